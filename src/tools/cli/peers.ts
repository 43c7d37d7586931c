import { createRequire } from 'node:module';
import path from 'node:path';
import { Failure } from './command.js';

/** Where a package is, as the user's project sees it, or else as demarc does. */
export function findPeer(name: string, from: string = process.cwd()): string | undefined {
  for (const base of [path.join(from, 'package.json'), __filename]) {
    try {
      return createRequire(base).resolve(name);
    } catch {
      continue;
    }
  }
  return undefined;
}

/** As {@link findPeer}, but fails without it. `purpose` ends the sentence "The package is needed …". */
export function requirePeer(name: string, purpose: string, from?: string): string {
  const file = findPeer(name, from);
  if (file !== undefined) return file;
  throw new Failure(`The package "${name}" is needed ${purpose}. Install it: npm install --save-dev ${name}`);
}
