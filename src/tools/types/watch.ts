import { statSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { messageOf } from '../cli/command.js';

const POLL_MS = 300;

/**
 * Runs `pass` now, and again after any change to the inputs or to what they load. It never ends.
 * Polling sees new files in a glob, editors that save by renaming, and mounted folders alike.
 */
export async function watch(
  inputs: () => string[],
  pass: (onLoaded: (files: string[]) => void) => Promise<void>,
): Promise<never> {
  const loaded = new Set<string>();
  const snapshot = (): Map<string, string> =>
    new Map([...orNone(inputs), ...loaded].map((file) => [file, stampOf(file)]));
  for (;;) {
    const before = snapshot();
    await pass((files) => {
      for (const file of files) {
        loaded.add(file);
        if (!before.has(file)) before.set(file, stampOf(file));
      }
    }).catch((error: unknown) => process.stderr.write(`demarc types: ${messageOf(error)}\n`));
    process.stderr.write('Watching for changes.\n');
    const isSame = (now: Map<string, string>): boolean =>
      now.size === before.size && [...now].every(([file, stamp]) => before.get(file) === stamp);
    while (isSame(snapshot())) await setTimeout(POLL_MS);
  }
}

function stampOf(file: string): string {
  const entry = statSync(file, { throwIfNoEntry: false });
  return `${entry?.mtimeMs} ${entry?.size}`;
}

function orNone(inputs: () => string[]): string[] {
  try {
    return inputs();
  } catch {
    return []; // The pass reports it.
  }
}
