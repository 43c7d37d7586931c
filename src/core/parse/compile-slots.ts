import { readCode, writeCode } from '../base/key-code.js';
import { readKey, writeKey, type Dictionary } from '../base/objects.js';
import type { Preparing } from './preparation.js';

/** Prepares one key. It gets undefined for a key that was not sent, and returns undefined for one to leave out. */
export type SlotStep = (value: unknown, run: Preparing, object: Dictionary) => unknown;

export interface CompiledSlots {
  /** Whether the object has a key that is no slot. */
  hasOthers(object: Dictionary): boolean;
  /** A new object of the prepared slots alone. Unless `always`, the same object if none changed. */
  prepare(object: Dictionary, run: Preparing, always: boolean): Dictionary;
}

/** Generated code gives each key an inline cache of its own and lets V8 inline its step, where a loop would share one. */
export function compileSlots(slots: readonly { key: string; step: SlotStep | undefined }[]): CompiledSlots {
  const lines = (line: (key: string, index: number, hasStep: boolean) => string): string =>
    slots.map(({ key, step }, index) => line(key, index, step !== undefined)).join('\n');
  const body = `return {
    hasOthers(object) {
      for (const key in object) if (true ${lines((key) => `&& key !== ${JSON.stringify(key)}`)}) return true;
      return false;
    },
    prepare(object, run, always) {
      ${lines((key, n, hasStep) => (hasStep ? `const given${n} = ${readCode('object', key)}, value${n} = step${n}(given${n}, run, object);` : ''))}
      if (!always ${lines((_, n, hasStep) => (hasStep ? `&& value${n} === given${n}` : ''))}) return object;
      ${lines((key, n, hasStep) => (hasStep ? '' : `const value${n} = ${readCode('object', key)};`))}
      const out = {};
      ${lines((key, n) => `if (value${n} !== undefined) ${writeCode('out', key, `value${n}`)};`)}
      return out;
    },
  }`;
  const names = slots.map((_, index) => `step${index}`);
  return new Function('readKey', 'writeKey', ...names, body)(
    readKey,
    writeKey,
    ...slots.map(({ step }) => step),
  );
}
