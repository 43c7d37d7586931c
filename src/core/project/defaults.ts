import { copyDeep, isPlainObject, readKey, writeKey } from '../base/objects.js';
import type { Layout } from '../schema/layout.js';
import { alternativesOf } from '../schema/layout-graph.js';
import { ENDLESS } from './run.js';

/** A copy of a default as it leaves. It is in its wire form already, but may lean on the defaults inside it. */
export function completed(value: unknown, layout: Layout | undefined, room: number): unknown {
  if (typeof value !== 'object' || value === null) return value;
  if (room <= 0) throw ENDLESS;
  const shapes = layout ? alternativesOf(layout).filter(({ object, array }) => object ?? array) : [];
  const { object, array } = (shapes.length === 1 && shapes[0]) || {};
  if (array && Array.isArray(value))
    return value.map((item, index) => completed(item, array.prefix[index] ?? array.rest, room - 1));
  const out = copyDeep(value);
  if (!object || !isPlainObject(out)) return out;
  for (const { key, required, layout: child } of object.slots) {
    const given = readKey(out, key);
    const inner = given === undefined && required ? child.default?.value : given;
    if (child.writeOnly) delete out[key];
    else if (inner !== undefined) writeKey(out, key, completed(inner, child, room - 1));
  }
  return out;
}
