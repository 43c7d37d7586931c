// What a worker is doing. It goes through a file, since code that never yields could send no message.

import { appendFileSync, existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { shown } from '../inputs.js';
import { visible } from '../quoting.js';

const HOOK = 'demarc.step';

/** A step starts, a step ends, or all have ended. */
type Sign = '+' | '-' | '=';

const logIn = (scratch: string): string => path.join(scratch, 'steps');

let note: (sign: Sign, step: string) => void = () => {};

/** Makes this process note its steps, and those of the modules from {@link reportingSteps}. */
export function noteSteps(scratch: string): void {
  note = (sign, step) => appendFileSync(logIn(scratch), `${sign}${visible(step)}\n`);
  Object.assign(globalThis, { [Symbol.for(HOOK)]: note });
}

/** Runs `work` as a step. `step` ends the sentence "It is still …". */
export async function inStep<T>(step: string, work: () => T): Promise<Awaited<T>> {
  note('+', step);
  try {
    return await work();
  } finally {
    note('=', ''); // A module that returns early, or throws, never notes its end.
  }
}

export const loading = (file: string): string => `loading ${shown(file)}`;

/** The code of a module, which now notes when it starts and ends. Its lines keep their numbers. */
export function reportingSteps(code: string, file: string, format: 'commonjs' | 'module'): string {
  const call = (sign: Sign): string =>
    `;globalThis[Symbol.for('${HOOK}')]?.('${sign}', ${JSON.stringify(loading(file))});`;
  // CommonJS runs as soon as it is read, and nothing may stand ahead of its 'use strict'.
  if (format === 'commonjs') note('+', loading(file));
  const start = format === 'module' && !code.startsWith('#!') ? call('+') : '';
  return `${start}${code}\n${call('-')}\n`;
}

/** The steps so far, a line for each start and end. */
export function stepsSoFar(scratch: string): string {
  return existsSync(logIn(scratch)) ? readFileSync(logIn(scratch), 'utf8') : '';
}

/** The last step that has started and not ended. */
export function currentStep(scratch: string): string | undefined {
  const open = new Set<string>();
  for (const line of stepsSoFar(scratch).split('\n')) {
    if (line === '=') open.clear();
    open.delete(line.slice(1));
    if (line.startsWith('+')) open.add(line.slice(1));
  }
  return [...open].at(-1);
}
