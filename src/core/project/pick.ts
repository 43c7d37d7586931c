import { readCode, writeCode } from '../data/key-code.js';
import { readKey, writeKey, type Dictionary } from '../data/objects.js';
import type { Slot } from '../schema/layout.js';
import { Misfit } from './scalars.js';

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
  const lines = slots.map(({ key, property }, index) => {
    const isScalar = "typeof value === 'string' || typeof value === 'number' || typeof value === 'boolean'";
    return `at = ${index}; value = ${readCode('source', property)};
      if (${isScalar} || (value !== undefined && (value = project${index}(value, room)) !== undefined)) ${writeCode('out', key, 'value')};`;
  });
  const body = `return function pick(source, room) {
    const out = {};
    let at, value;
    try { ${lines.join('\n')} } catch (error) {
      if (error instanceof Misfit) error.keys.push(slots[at].key);
      throw error;
    }
    return out;
  }`;
  const names = slots.map((_, index) => `project${index}`);
  return new Function('readKey', 'writeKey', 'Misfit', 'slots', ...names, body)(
    readKey,
    writeKey,
    Misfit,
    slots,
    ...slots.map(projectorOf),
  );
}
