import { lstatSync } from 'node:fs';
import path from 'node:path';
import { defineCommand, Failure, UsageError, warn } from '../cli/command.js';
import { expandInputs, shown } from '../cli/inputs.js';
import { hasBanner, writeOutputs, WRITING_OPTIONS } from '../cli/outputs.js';
import { generate } from './generate.js';

/** `demarc import`: classes from JSON Schema, Swagger 2 and OpenAPI 3. */
export const command = defineCommand({
  usage: `Usage: demarc import <files…> --out DIR [--routes] [--root-name NAME] [--check] [--force]

Writes @Field classes for JSON Schema (draft-04 to 2020-12), Swagger 2 and OpenAPI 3.0 and 3.1.
Takes JSON and YAML files, folders and globs. Nothing is fetched from the network.

  --out DIR         The folder to write to
  --routes          Also write each operation as a spec, in routes.ts
  --root-name NAME  The name for the root of a JSON Schema file, instead of its title
  --check           Write nothing, and fail if a file is missing or stale
  --force           Overwrite files that this command did not write`,
  options: {
    out: { type: 'string' },
    routes: { type: 'boolean' },
    'root-name': { type: 'string' },
    ...WRITING_OPTIONS,
  },
  run(positionals, { out, routes, 'root-name': rootName, check, force }) {
    if (positionals.length === 0) throw new UsageError('Name the files to import.');
    if (!out) throw new UsageError('Name the folder to write to with --out.');
    const { files, summary } = generate(expandInputs(positionals, ['.json', '.yaml', '.yml']), {
      rootName,
      routes,
    });
    const outputs = [...files].map(([file, text]) => ({ path: pathInside(out, file), text }));
    summary.forEach(warn);
    writeOutputs(outputs, { isGenerated: hasBanner('import'), check, force });
  },
});

/** `file` has no `..`, so only a link could lead out of the folder. */
function pathInside(folder: string, file: string): string {
  let current = path.resolve(folder);
  for (const segment of file.split('/')) {
    if (lstatSync(current, { throwIfNoEntry: false })?.isFile())
      throw new Failure(`Cannot write into ${shown(current)}: it is a file.`);
    current = path.join(current, segment);
    if (lstatSync(current, { throwIfNoEntry: false })?.isSymbolicLink())
      throw new Failure(`${shown(current)} is a symbolic link, and could lead out of --out. Remove it.`);
  }
  return current;
}
