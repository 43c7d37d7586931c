import { isInheritedName, readKey, writeKey, type Dictionary } from '../data/objects.js';
import type { Slot } from '../schema/layout.js';
import { Misfit } from './scalars.js';

/** Projects one value. `room` is how many more levels may open. Undefined leaves the key out. */
export type Project = (value: unknown, room: number) => unknown;

/**
 * Compiles the copying of an object's declared keys. Generated code gives each key an inline cache of its own, where a
 * loop would share one. Names enter the code only as JSON strings.
 */
export function compilePick(
  slots: readonly Slot[],
  projectorOf: (slot: Slot) => Project,
): (source: object, room: number) => Dictionary {
  const lines = slots.map(({ key, property, layout }, index) => {
    const [from, to] = [JSON.stringify(property), JSON.stringify(key)];
    const read = isInheritedName(property) ? `readKey(source, ${from})` : `source[${from}]`;
    const write = key === '__proto__' ? `writeKey(out, ${to}, value)` : `out[${to}] = value`;
    // Strings, numbers and booleans go out as they are, unless a union must first say that they fit.
    const isScalar = layout.union
      ? 'false'
      : "typeof value === 'string' || typeof value === 'number' || typeof value === 'boolean'";
    return `key = ${to}; value = ${read};
      if (${isScalar} || (value !== undefined && (value = project${index}(value, room)) !== undefined)) ${write};`;
  });
  const body = `return function pick(source, room) {
    const out = {};
    let key, value;
    try { ${lines.join('\n')} } catch (error) {
      if (error instanceof Misfit) error.keys.push(key);
      throw error;
    }
    return out;
  }`;
  const names = slots.map((_, index) => `project${index}`);
  return new Function('readKey', 'writeKey', 'Misfit', ...names, body)(
    readKey,
    writeKey,
    Misfit,
    ...slots.map(projectorOf),
  );
}
