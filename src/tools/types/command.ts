import path from 'node:path';
import { defineCommand, UsageError } from '../cli/command.js';
import { expandInputs } from '../cli/inputs.js';
import { hasBanner, writeOutputs, WRITING_OPTIONS } from '../cli/outputs.js';
import { runJob } from '../cli/project/run-job.js';
import { CODE_EXTENSIONS } from '../cli/project/sources.js';
import { checkOutName } from './out-name.js';
import { watch } from './watch.js';

const NO_MODELS = /\.(d|test|spec)\.[cm]?[jt]sx?$/;

/** `demarc types`. */
export const command = defineCommand({
  usage: `Usage: demarc types <files…> --out src/demarc-types.ts [--check] [--watch]

Writes the exact type of every group of the classes in the files, folders or globs.
It runs those files, so name your models and not the file that starts the server.

  --out FILE        The file to write, in a place that your tsconfig.json includes
  --tsconfig FILE   Default: the tsconfig.json nearest to the first file
  --check           Write nothing, and fail if the file is stale
  --watch           Write again whenever a file changes
  --force           Overwrite a file that this command did not write`,
  options: {
    out: { type: 'string' },
    tsconfig: { type: 'string' },
    watch: { type: 'boolean' },
    ...WRITING_OPTIONS,
  },
  async run(patterns, { out, tsconfig, check, force, watch: watching }) {
    if (patterns.length === 0) throw new UsageError('Name the files that hold your classes.');
    if (!out || !/\.[cm]?ts$/.test(out))
      throw new UsageError('--out must name a TypeScript file, such as src/demarc-types.ts.');
    if (check && watching) throw new UsageError('Choose one of --check and --watch.');

    const target = path.resolve(out);
    checkOutName(target);
    const inputs = (): string[] =>
      expandInputs(patterns, CODE_EXTENSIONS, NO_MODELS).filter(
        (file) => file !== target && !/\.d\.[cm]?ts$/.test(file),
      );
    const pass = async (onLoaded?: (files: string[]) => void): Promise<void> => {
      const worker = path.join(__dirname, `worker${path.extname(__filename)}`);
      const text = await runJob<string>(worker, { files: inputs(), tsconfig, input: target, onLoaded });
      writeOutputs([{ path: target, text }], { isGenerated: hasBanner('types'), check, force });
    };
    await (watching ? watch(inputs, pass) : pass());
  },
});
