import { readFileSync, statSync } from 'node:fs';
import path from 'node:path';
import { globSync } from 'tinyglobby';
import { Failure, messageOf } from './command.js';

/** A path as messages show it: from the working folder, with forward slashes. */
export function shown(file: string): string {
  return path.relative(process.cwd(), file).split(path.sep).join('/') || '.';
}

/**
 * The files that paths, folders and globs name: absolute, sorted, each once. A file that is named outright is
 * always taken. Folders and globs give only those with one of `extensions` (`'.json'`) that `skip` does not match.
 */
export function expandInputs(
  patterns: readonly string[],
  extensions: readonly string[],
  skip?: RegExp,
): string[] {
  const search = (glob: string, cwd: string): string[] =>
    globSync(glob, {
      cwd,
      absolute: true,
      ignore: glob.includes('node_modules') ? [] : ['**/node_modules/**'],
    })
      .filter((file) => extensions.includes(path.extname(file).toLowerCase()) && !skip?.test(file))
      .map((file) => path.resolve(file));

  const files = patterns.flatMap((pattern) => {
    const entry = statSync(pattern, { throwIfNoEntry: false });
    if (entry && !entry.isDirectory()) return [path.resolve(pattern)];
    const found = entry
      ? search('**/*', path.resolve(pattern))
      : search(pattern.split(path.sep).join('/'), process.cwd());
    if (found.length > 0) return found;
    throw new Failure(
      entry
        ? `${pattern} holds no file that ends in ${extensions.join(', ')}.`
        : `No file matches ${pattern}. Paths start at ${process.cwd()}.`,
    );
  });
  return [...new Set(files)].sort();
}

/** UTF-16 shows in its byte-order mark or, without one, in the zero byte of a first character that is ASCII. */
function encodingOf([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || first === 0) return 'utf-16be';
  return 'utf-8';
}

/** The text of a file in UTF-8 or UTF-16, with no byte-order mark and with `\n` for every line ending. */
export function readText(file: string): string {
  let bytes: Buffer;
  try {
    bytes = readFileSync(file);
  } catch (error) {
    throw new Failure(`Cannot read ${shown(file)}: ${messageOf(error)}`);
  }
  const decode = (fatal: boolean): string =>
    new TextDecoder(encodingOf(bytes), { fatal }).decode(bytes).replace(/\r\n?/g, '\n');
  try {
    return decode(true);
  } catch {
    const line = decode(false).split('\uFFFD', 1).join().split('\n').length;
    throw new Failure(`${shown(file)}:${line}: this is neither UTF-8 nor UTF-16. Save the file as UTF-8.`);
  }
}
