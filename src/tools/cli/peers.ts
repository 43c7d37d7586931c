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

/** Loads an optional peer. `purpose` ends the sentence "The package is needed …": `'to format the classes'`. */
export async function loadPeer<Module>(name: string, purpose: string): Promise<Module> {
  const file = findPeer(name);
  if (file === undefined) {
    throw new Failure(
      `The package "${name}" is needed ${purpose}. Install it: npm install --save-dev ${name}`,
    );
  }
  const loaded = await import(pathToFileURL(file).href);
  // A CommonJS package shows all its exports only on `default`.
  return { ...loaded.default, ...loaded };
}
