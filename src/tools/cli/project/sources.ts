import { appendFileSync, existsSync, readFileSync } from 'node:fs';
import type { InitializeHook, LoadHook } from 'node:module';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { readText } from '../inputs.js';
import { reportingSteps } from './steps.js';

/** Where a job keeps what tsc emitted, and its list of loaded files. Node's hooks run in another thread. */
export interface Sources {
  readonly scratch: string;
}

/** The files that can be loaded. */
export const CODE_EXTENSIONS = ['.ts', '.mts', '.cts', '.tsx', '.js', '.mjs', '.cjs'];

const listOf = ({ scratch }: Sources): string => path.join(scratch, 'loaded');
const PACKAGE_CODE = path.join(__dirname, '../../..', path.sep);

/** Whether a file is code of the user's project. */
export function isProjectCode(file: string): boolean {
  return (
    /\.[cm]?[jt]sx?$/.test(file) &&
    !file.split(path.sep).includes('node_modules') &&
    !file.startsWith(PACKAGE_CODE)
  );
}

/** The code to run for one of the user's files. Notes the file as loaded. */
export function sourceOf(file: string, sources: Sources, format: 'commonjs' | 'module'): string {
  appendFileSync(listOf(sources), `${file}\0`);
  const relative = path.relative(path.parse(file).root, file).replace(/\.([cm]?)tsx?$/, '.$1js');
  const emitted = path.join(sources.scratch, 'emitted', relative);
  return reportingSteps(readText(existsSync(emitted) ? emitted : file), file, format);
}

/** The user's files that have been loaded so far, sorted. */
export function loadedFiles(sources: Sources): string[] {
  const list = existsSync(listOf(sources)) ? readFileSync(listOf(sources), 'utf8') : '';
  return [...new Set(list.split('\0').filter(Boolean))].sort();
}

let hooked: Sources;

/** Node's hook. */
export const initialize: InitializeHook<Sources> = (sources) => void (hooked = sources);

/** Node's hook for ES modules. It runs before tsx sees the code. */
export const load: LoadHook = async (url, context, next) => {
  const loaded = await next(url, context);
  const file = url.startsWith('file:') ? fileURLToPath(url) : '';
  return loaded.source && isProjectCode(file)
    ? { ...loaded, source: sourceOf(file, hooked, 'module') }
    : loaded;
};
