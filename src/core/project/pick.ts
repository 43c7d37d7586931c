import { readCode, writeCode } from '../data/key-code.js';
import { readKey, writeKey, type Dictionary } from '../data/objects.js';
import type { Slot } from '../schema/layout.js';
import { at } from './scalars.js';

/** Projects one value. `room` is how many more levels may open. Undefined leaves the key out. */
export type Project = (value: unknown, room: number) => unknown;

/**
 * Compiles the copying of an object's declared keys. Generated code gives each key an inline cache of its own, where a
 * loop would share one.
 */
export function compilePick(
  slots: readonly Slot[],
  projectorOf: (slot: Slot) => Project,
): (source: object, room: number) => Dictionary {
  const each = (code: (slot: Slot, value: string, index: number) => string, joint = '\n'): string =>
    slots.map((slot, index) => code(slot, `value${index}`, index)).join(joint);
  // A literal is allocated at its full size, but would take `__proto__` for its prototype.
  const literal = slots.some(({ key }) => key === '__proto__')
    ? ''
    : `if (${each((_, value) => `${value} !== undefined`, ' && ')}) {
        return { ${each(({ key }, value) => `${JSON.stringify(key)}: ${value}`, ', ')} };
      }`;
  const body = `return function pick(source, room) {
    let index, ${each((_, value) => value, ', ')};
    try {
      ${each(
        ({ property }, value, index) => `${value} = ${readCode('source', property)};
        if (typeof ${value} !== 'string' && typeof ${value} !== 'number' && typeof ${value} !== 'boolean' && ${value} !== undefined) {
          index = ${index};
          ${value} = project${index}(${value}, room);
        }`,
      )}
    } catch (error) {
      throw at(slots[index]?.key, error);
    }
    ${literal}
    const out = {};
    ${each(({ key }, value) => `if (${value} !== undefined) ${writeCode('out', key, value)};`)}
    return out;
  }`;
  const names = slots.map((_, index) => `project${index}`);
  return new Function('readKey', 'writeKey', 'at', 'slots', ...names, body)(
    readKey,
    writeKey,
    at,
    slots,
    ...slots.map(projectorOf),
  );
}
