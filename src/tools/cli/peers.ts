import { createRequire } from 'node:module';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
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

/** Loads an optional peer, for a purpose such as `'to format the classes'`. */
export async function loadPeer<Module>(name: string, purpose: string): Promise<Module> {
  const loaded = await import(pathToFileURL(requirePeer(name, purpose)).href);
  // A CommonJS package shows all its exports only on `default`.
  return { ...loaded.default, ...loaded };
}
