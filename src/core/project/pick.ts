import { readCode, writeCode } from '../base/key-code.js';
import { readKey, writeKey, type Dictionary } from '../base/objects.js';
import type { Layout, Slot } from '../schema/layout.js';
import { at } from './scalars.js';

/** Projects one value. `room` is how many more levels may open. Undefined leaves the key out. */
export type Project = (value: unknown, room: number) => unknown;

/** A union of several kinds of object or list, which no string, number or boolean matches. */
export function isChoiceOfContainers({ union, types }: Layout): boolean {
  const kinds = union?.branches.filter((branch) => !branch.types?.has('null')) ?? [];
  const isNested = kinds.some(isChoiceOfContainers);
  return (
    (kinds.length > 1 || isNested) &&
    types !== undefined &&
    [...types].every((type) => /object|array|null/.test(type))
  );
}

const notScalar = (value: string): string =>
  ['string', 'number', 'boolean'].map((type) => `&& typeof ${value} !== '${type}'`).join(' ');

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
        ({ property, layout }, value, index) => `${value} = ${readCode('source', property)};
        if (${value} !== undefined ${isChoiceOfContainers(layout) ? '' : notScalar(value)}) {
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
