import path from 'node:path';
import { defineCommand, UsageError } from '../cli/command.js';
import { expandInputs } from '../cli/inputs.js';
import { banner, hasBanner, writeOutputs, WRITING_OPTIONS } from '../cli/outputs.js';
import { runJob } from '../cli/project/run-job.js';
import { CODE_EXTENSIONS } from '../cli/project/sources.js';
import type { Choice } from './worker.js';

/** JSON has no comments, so there an extension marks the file as ours. */
const MARK = 'x-generated-by';

/** `demarc openapi`. */
export const command = defineCommand({
  usage: `Usage: demarc openapi <module> [--out FILE] [--document NAME] [--check]

Writes the OpenAPI document of an Express, Fastify or Nest app, which need not listen.
The module exports the app, or a function that makes it.

  --out FILE        A .json, .yaml or .yml file. Default: JSON on stdout
  --document NAME   One of openapi.documents. Default: the main one
  --export NAME     The export to take, where the module has several
  --tsconfig FILE   Default: the tsconfig.json nearest to the module
  --check           Write nothing, and fail if the file is stale
  --force           Overwrite a file that this command did not write`,
  options: {
    out: { type: 'string' },
    document: { type: 'string' },
    export: { type: 'string' },
    tsconfig: { type: 'string' },
    ...WRITING_OPTIONS,
  },
  async run(positionals, { out, tsconfig, check, force, ...choice }) {
    if (out !== undefined && !/\.(json|ya?ml)$/i.test(out))
      throw new UsageError('--out must end in .json, .yaml or .yml.');
    if (check && out === undefined) throw new UsageError('--check needs --out, the file to check.');
    const files = expandInputs(positionals, CODE_EXTENSIONS);
    if (files.length !== 1) throw new UsageError('Name one module, which exports the app.');

    const worker = path.join(__dirname, `worker${path.extname(__filename)}`);
    const document = await runJob<object>(worker, { files, tsconfig, input: choice satisfies Choice });
    if (out === undefined) return void process.stdout.write(json(document));
    const text = /\.json$/i.test(out)
      ? json({ ...document, [MARK]: 'demarc openapi' })
      : await yaml(document);
    const isGenerated = (old: string): boolean =>
      hasBanner('openapi')(old) || old.includes(`"${MARK}": "demarc openapi"`);
    writeOutputs([{ path: out, text }], { isGenerated, check, force });
  },
});

function json(document: object): string {
  return `${JSON.stringify(document, null, 2)}\n`;
}

async function yaml(document: object): Promise<string> {
  const { stringify } = await import('yaml');
  // Many readers follow YAML 1.1, where a bare `no` or `2020-01-01` is not text.
  return `# ${banner('openapi')} Do not edit.\n${stringify(document, { compat: 'yaml-1.1', lineWidth: 0 })}`;
}
