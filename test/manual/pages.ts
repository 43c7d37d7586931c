import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';

export const ROOT = path.join(__dirname, '../..');

/** The pages under docs/ and its folders, as paths from the repository's root. */
export const TOPICS = readdirSync(path.join(ROOT, 'docs'), { recursive: true, encoding: 'utf8' })
  .filter((name) => name.endsWith('.md'))
  .map((name) => `docs/${name.replaceAll(path.sep, '/')}`)
  .sort();

/** The tutorial's steps, in order. */
export const TUTORIAL = TOPICS.filter((page) => page.startsWith('docs/tutorial/'));

export interface Example {
  readonly page: string;
  /** The page's line that holds the first line of the code. */
  readonly line: number;
  readonly code: string;
}

export const readPage = (page: string): string => readFileSync(path.join(ROOT, page), 'utf8');

/** The manual's whole programs. A block marked `ts fragment` is an excerpt, and `ts file` is part of a project. */
export function examples(): Example[] {
  return ['README.md', ...TOPICS].flatMap((page) => {
    const text = readPage(page);
    return [...text.matchAll(/^```ts\r?\n(.*?)^```/gms)].map(({ 1: code = '', index }) => ({
      page,
      line: text.slice(0, index).split('\n').length + 1,
      code,
    }));
  });
}
