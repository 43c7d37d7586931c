import fs from 'node:fs';
import { createRequire, register } from 'node:module';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { Failure, messageOf } from '../command.js';
import { readText, shown } from '../inputs.js';
import type { Answer, Job } from './run-job.js';
import { isProjectCode, sourceOf } from './sources.js';
import { inStep, loading, noteSteps } from './steps.js';

const requireFile = createRequire(__filename);

/** Makes this process the worker of `runJob`. It exits once it has sent its result, whatever is still open. */
export function serveJob<Input, Result>(work: (job: Job<Input>) => Promise<Result>): void {
  const answer = (demarc: Answer<Result>): void => void process.send?.({ demarc }, () => process.exit());
  const fail = (error: unknown): void => answer({ failure: explain(error) });
  process.on('uncaughtException', fail);
  process.once('message', (job: Job<Input>) => {
    hookSources(job)
      .then(() => work(job))
      .then((result) => answer({ result }), fail);
  });
}

async function hookSources({ scratch, tsx }: Job): Promise<void> {
  noteSteps(scratch);
  register(pathToFileURL(requireFile.resolve('./sources.js')), { data: { scratch } });
  // CommonJS has no hook for a file's text on Node 20: Node and tsx both read it with this call.
  const { readFileSync } = fs;
  Object.assign(fs, {
    readFileSync: (...args: Parameters<typeof readFileSync>) => {
      const [file, encoding] = args;
      const isCode =
        typeof file === 'string' && encoding === 'utf8' && isProjectCode(file) && isReadByLoader();
      return isCode ? sourceOf(file, { scratch }, 'commonjs') : readFileSync(...args);
    },
  });
  if (tsx) await import(pathToFileURL(tsx).href);
}

/** An app may read a script as text, such as a code sample for its document. */
function isReadByLoader(): boolean {
  const [, , , caller = ''] = new Error().stack?.split('\n') ?? [];
  return !caller || /node:internal|[\\/]tsx[\\/]dist[\\/]/.test(caller);
}

/** The message, and the place in the user's code. */
function explain(error: unknown): string {
  if (error instanceof Failure || !(error instanceof Error)) return messageOf(error);
  const places = [
    ...(error.stack ?? '').matchAll(/(?:^|\(|at (?:async )?)(?:file:\/\/)?((?:\/|\w:\\).*?):(\d+)/gm),
  ];
  const [, file, line] = places.find((place) => isProjectCode(place[1] ?? '')) ?? [];
  return file && !error.message.includes(file) ? `${error.message} (${shown(file)}:${line})` : error.message;
}

function isEsModule(file: string): boolean {
  if (/\.[cm][jt]s$/.test(file)) return /\.m[jt]s$/.test(file);
  for (let folder = path.dirname(file); ; folder = path.dirname(folder)) {
    const manifest = path.join(folder, 'package.json');
    if (fs.existsSync(manifest)) return JSON.parse(readText(manifest)).type === 'module';
    if (folder === path.dirname(folder)) return false;
  }
}

/** The exports of one of the user's files, loaded as the project's other files load it. */
export function loadExports(file: string): Promise<Map<string, unknown>> {
  return inStep(loading(file), () => exportsOf(file));
}

async function exportsOf(file: string): Promise<Map<string, unknown>> {
  try {
    if (isEsModule(file)) return new Map(Object.entries(await import(pathToFileURL(file).href)));
    const exported = requireFile(file);
    const isWhole = typeof exported === 'function' || typeof exported?.ready === 'function';
    return new Map(isWhole ? [['default', exported]] : Object.entries(exported ?? {}));
  } catch (error) {
    throw new Failure(`Cannot load ${shown(file)}: ${explain(error)}`);
  }
}

/**
 * A module of the demarc that the user's files have loaded, which need not be the one that runs this command.
 * `loaded` is a module that shows its use, and `wanted` defaults to it. Both are paths such as `'core/index'`.
 */
export function usersDemarc<Module>(loaded: string, wanted: string = loaded): Module | undefined {
  const copies = Object.keys(requireFile.cache).flatMap((file) => {
    const extension = path.extname(file);
    const tail = path.join(path.sep, loaded + extension);
    const root = file.slice(0, -tail.length);
    const isOurs = file.endsWith(tail) && fs.existsSync(path.join(root, `core/faces/models${extension}`));
    return isOurs ? [path.join(root, wanted + extension)] : [];
  });
  if (copies.length > 1)
    throw new Failure(
      `Your files load several copies of demarc: ${copies.map(shown).join(', ')}. Run npm dedupe.`,
    );
  return copies[0] === undefined ? undefined : requireFile(copies[0]);
}
