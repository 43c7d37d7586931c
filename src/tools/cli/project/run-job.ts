import { fork, spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { getTsconfig, parseTsconfig, type TsConfigResult } from 'get-tsconfig';
import { Failure, messageOf } from '../command.js';
import { shown } from '../inputs.js';
import { findPeer, requirePeer } from '../peers.js';
import { showProgress } from '../progress.js';
import { loadedFiles, type Sources } from './sources.js';
import { currentStep } from './steps.js';
import { watchSteps } from './watch-steps.js';

/** What the process that loads the user's files is told. */
export interface Job<Input = unknown> extends Sources {
  readonly files: readonly string[];
  /** The path of tsx, where there is TypeScript to load. */
  readonly tsx: string | undefined;
  readonly input: Input;
}

/** What that process sends back. */
export type Answer<Result> = { readonly result: Result } | { readonly failure: string };

interface Request {
  readonly files: readonly string[];
  readonly input: unknown;
  readonly tsconfig: string | undefined;
  /** Hears which files were read, even if the job failed. */
  readonly onLoaded?: (files: string[]) => void;
}

/**
 * Runs a worker (see `serveJob`) in a fresh process. The user's code can then log, hold handles or exit
 * without touching the command: its stdout is our stderr.
 */
export async function runJob<Result>(worker: string, request: Request): Promise<Result> {
  const { files, input } = request;
  const typed = files.find((file) => /\.[cm]?tsx?$/.test(file));
  const home = path.dirname(typed ?? '.');
  const tsx = typed && requirePeer('tsx', 'to load TypeScript files', path.resolve(home));
  const project = typed ? projectOf(home, request.tsconfig) : null;
  const scratch = mkdtempSync(path.join(tmpdir(), 'demarc-'));
  try {
    if (project?.config.compilerOptions?.emitDecoratorMetadata) emit(project.path, files, scratch);
    const env = { ...process.env, ...(project && { TSX_TSCONFIG_PATH: widened(project, scratch) }) };
    const child = fork(worker, { env, stdio: ['ignore', 2, 2, 'ipc'] });
    child.send({ files, tsx, input, scratch } satisfies Job);
    return await new Promise<Result>((resolve, reject) => {
      let answer: Answer<Result> | undefined;
      const stop = watchSteps(scratch, (failure) => {
        answer ??= { failure };
        child.kill('SIGKILL'); // Code that never yields handles no other signal.
      });
      child.on('error', stop).on('close', stop);
      // An app may send messages of its own, as for a process manager.
      child.on('message', (message: { demarc?: Answer<Result> } | null) => (answer ??= message?.demarc));
      child.on('error', reject).on('close', (code, signal) => {
        if (answer && 'result' in answer) return resolve(answer.result);
        const step = currentStep(scratch);
        const early = `Your code ended the process (${signal ?? `exit code ${code}`}), or awaits something that never comes.${step ? ` It was ${step}.` : ''}`;
        reject(new Failure(answer?.failure ?? early));
      });
    });
  } finally {
    request.onLoaded?.([...loadedFiles({ scratch }), ...(project ? [project.path] : [])]);
    rmSync(scratch, { recursive: true, force: true });
  }
}

function projectOf(folder: string, named: string | undefined): TsConfigResult | null {
  try {
    return named === undefined
      ? getTsconfig(folder)
      : { path: path.resolve(named), config: parseTsconfig(named) };
  } catch (error) {
    throw new Failure(`Cannot read ${named ?? `the tsconfig.json of ${shown(folder)}`}: ${messageOf(error)}`);
  }
}

/** tsx applies a configuration only to the files that it includes, and tsc to all that those import. */
function widened(project: TsConfigResult, scratch: string): string {
  const file = path.join(scratch, 'tsx.json');
  const { root } = path.parse(project.path);
  const include = [root, path.dirname(project.path)].map((folder) =>
    path.join(path.relative(scratch, folder), '**/*'),
  );
  writeFileSync(file, JSON.stringify({ extends: project.path, include, exclude: [] }));
  return file;
}

/** Only tsc knows `design:type`. Its command, unlike its API, is in every version. */
function emit(tsconfig: string, files: readonly string[], scratch: string): void {
  const home = path.dirname(tsconfig);
  const manifest =
    findPeer('typescript/package.json', home) ?? requirePeer('typescript', 'for emitDecoratorMetadata', home);
  const tsc = path.join(path.dirname(manifest), JSON.parse(readFileSync(manifest, 'utf8')).bin.tsc);
  const outDir = path.join(scratch, 'emitted');
  const off = [
    'noEmit',
    'noEmitOnError',
    'emitDeclarationOnly',
    'declaration',
    'declarationMap',
    'composite',
    'incremental',
    'sourceMap',
    'inlineSourceMap',
    'inlineSources',
  ];
  const compilerOptions = {
    ...Object.fromEntries(off.map((option) => [option, false])),
    outDir,
    rootDir: path.parse(tsconfig).root,
    skipLibCheck: true,
    types: [],
  };
  const config = path.join(scratch, 'tsc.json');
  writeFileSync(config, JSON.stringify({ extends: tsconfig, compilerOptions, files, include: [] }));
  showProgress('compiling with tsc', { isSlow: true });
  // Type errors are no obstacle: the stale output of this very command may cause them.
  const { stdout, stderr } = spawnSync(process.execPath, [tsc, '-p', config, '--pretty', 'false'], {
    encoding: 'utf8',
    maxBuffer: Infinity,
  });
  if (!existsSync(outDir))
    throw new Failure(`tsc emitted nothing for ${shown(tsconfig)}:\n${stdout}${stderr}`);
  // tsc repairs bad syntax and emits all the same.
  const broken = stdout
    .split('\n')
    .filter((line) => /: error TS1(00\d|10\d|12[68]|16[01]|43[45]):/.test(line));
  if (broken.length > 0) throw new Failure(broken.join('\n'));
}
