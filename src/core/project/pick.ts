import { writeCode } from '../base/key-code.js';
import { isInheritedName, readKey, writeKey, type Dictionary } from '../base/objects.js';
import type { Layout, Slot } from '../schema/layout.js';
import { isScalar } from './boxed.js';
import { readRelation } from './lazy-relation.js';
import { nest, take } from './notes.js';
import type { Project, Run } from './run.js';

export type Pick = (source: object, room: number, run: Run) => Dictionary;

/** Whether the app's own code has a say in a value, so that its type does not tell what leaves. */
export const asksApp = ({ codec, union }: Layout): boolean =>
  codec !== undefined || union?.choice !== undefined || union?.branches.some(asksApp) === true;

/**
 * Code that reads a field, whose name is in the variable `name`. One that only takes a scalar is no relation.
 *
 * V8 gives each result of `{ ...row, more }` a hidden class of its own. A read by a literal name then misses its cache
 * and calls the runtime, while a read by a variable searches the object. Both are as fast on rows of one class.
 */
function fieldCode({ layout, property }: Slot, name: string): string {
  if (!isScalar(layout) || asksApp(layout)) return `readRelation(source, ${name})`;
  return isInheritedName(property) ? `readKey(source, ${name})` : `source[${name}]`;
}

/** Code that tests whether a value leaves as it is. It must agree with `hasType`. */
function passesCode({ layout, required }: Slot, value: string): string {
  const tests = {
    string: `typeof ${value} === 'string'`,
    integer: `Number.isInteger(${value})`,
    number: `Number.isFinite(${value})`,
    boolean: `typeof ${value} === 'boolean'`,
    null: `${value} === null`,
  };
  const types: ReadonlySet<string> | undefined = asksApp(layout) ? new Set() : layout.types;
  const passing = Object.entries(tests).flatMap(([type, test]) => (types?.has(type) === false ? [] : test));
  return [...passing, required ? 'false' : `${value} === undefined`].join(' || ');
}

/**
 * Compiles the copying of an object's declared keys. Generated code gives each key an inline cache of its own, where a
 * loop would share one.
 */
export function compilePick(slots: readonly Slot[], projectorOf: (slot: Slot) => Project): Pick {
  if (slots.length === 0) return () => ({});
  const each = (code: (slot: Slot, value: string, index: number) => string, joint = '\n'): string =>
    slots.map((slot, index) => code(slot, `value${index}`, index)).join(joint);
  // A literal is allocated at its full size, but would take `__proto__` for its prototype.
  const literal = slots.some(({ key }) => key === '__proto__')
    ? ''
    : `if (${each((_, value) => `${value} !== undefined`, ' && ')}) {
        return { ${each(({ key }, value) => `${JSON.stringify(key)}: ${value}`, ', ')} };
      }`;
  const body = `${each(({ property }, _, index) => `const name${index} = ${JSON.stringify(property)};`)}
  return function pick(source, room, run) {
    let notes;
    ${each(
      (slot, value, index) => `let ${value} = ${fieldCode(slot, `name${index}`)};
      if (!(${passesCode(slot, value)})) {
        ${value} = project${index}(${value}, room, run);
        if (run.notes !== undefined) notes = nest(notes, ${JSON.stringify(slot.key)}, true, take(run));
      }`,
    )}
    run.notes = notes;
    ${literal}
    const out = {};
    ${each(({ key }, value) => `if (${value} !== undefined) ${writeCode('out', key, value)};`)}
    return out;
  }`;
  const projectors = Object.fromEntries(slots.map((slot, index) => [`project${index}`, projectorOf(slot)]));
  const scope = { readKey, readRelation, writeKey, nest, take, ...projectors };
  return new Function(...Object.keys(scope), body)(...Object.values(scope));
}
