import { existsSync, realpathSync } from 'node:fs';
import path from 'node:path';
import { globSync } from 'tinyglobby';
import { remember } from '../../core/faces/basics.js';
import { readText } from '../cli/inputs.js';
import { specifier } from './references.js';

interface Package {
  readonly folder: string;
  readonly name: string;
}

/** How a generated file stands among the packages of a monorepo. */
export interface Packages {
  /** Starts the key of each entry, since the files of all packages add to one `Models`. */
  readonly prefix: string;
  /** The generated file that lists the classes of `file`, where that belongs to another package. */
  listingOf(file: string): string | undefined;
}

export function packagesAround(out: string): Packages {
  const own = packageOf(out);
  const listings = new Map<string, [string, string][]>();
  return {
    // tsc does not copy a .d.ts file to its output, so one reaches no other package.
    prefix: own && !/\.d\.[cm]?ts$/.test(out) ? `${own.name}/` : '',
    listingOf(file) {
      const home = packageOf(file);
      if (!home || home.folder === own?.folder) return undefined;
      return remember(listings, home.folder, () => listingsIn(home)).find(([listing, text]) =>
        text.includes(` from ${specifier(file, listing)};`),
      )?.[0];
    },
  };
}

/** The nearest package.json with a name. One without may only set the type of a folder's modules. */
function packageOf(file: string): Package | undefined {
  const folder = path.dirname(file);
  if (folder === file) return undefined;
  const manifest = path.join(folder, 'package.json');
  const name: unknown = existsSync(manifest) ? JSON.parse(readText(manifest)).name : undefined;
  return typeof name === 'string' ? { folder: realpathSync(folder), name } : packageOf(folder);
}

/** A package's generated files and their compiled declarations, each with its text. */
function listingsIn({ folder, name }: Package): [string, string][] {
  return globSync('**/*.{ts,mts,cts}', { cwd: folder, absolute: true, ignore: ['**/node_modules/**'] })
    .sort()
    .map((file): [string, string] => [path.resolve(file), readText(file)])
    .filter(([, text]) => text.includes("declare module 'demarc'") && text.includes(`'${name}/`));
}
