import path from 'node:path';
import { defineCommand, UsageError } from '../cli/command.js';
import { expandInputs } from '../cli/inputs.js';
import { hasBanner, writeOutputs, WRITING_OPTIONS } from '../cli/outputs.js';
import { runJob } from '../cli/project/run-job.js';
import { CODE_EXTENSIONS } from '../cli/project/sources.js';
import { changesBetween, describeChanges } from './changes.js';
import { writeReport, type Claim } from './report.js';

/** `demarc exposure`. */
export const command = defineCommand({
  usage: `Usage: demarc exposure <module> [--out FILE] [--check]

Writes who can read and who can write each field of an Express, Fastify or Nest app, as Markdown.
The module exports the app, or a function that makes it.

  --out FILE        The file to write. Default: stdout
  --export NAME     The export to take, where the module has several
  --tsconfig FILE   Default: the tsconfig.json nearest to the module
  --check           Write nothing, and fail with what changed if the file is stale
  --force           Overwrite a file that this command did not write`,
  options: {
    out: { type: 'string' },
    export: { type: 'string' },
    tsconfig: { type: 'string' },
    ...WRITING_OPTIONS,
  },
  async run(positionals, { out, tsconfig, check, force, ...input }) {
    if (check && out === undefined) throw new UsageError('--check needs --out, the file to check.');
    const files = expandInputs(positionals, CODE_EXTENSIONS);
    if (files.length !== 1) throw new UsageError('Name one module, which exports the app.');

    const worker = path.join(__dirname, `worker${path.extname(__filename)}`);
    const text = writeReport(await runJob<Claim[]>(worker, { files, tsconfig, input }));
    if (out === undefined) return void process.stdout.write(text);
    const explain = (old: string): string => describeChanges(changesBetween(old, text));
    writeOutputs([{ path: out, text, explain }], { isGenerated: hasBanner('exposure'), check, force });
  },
});
