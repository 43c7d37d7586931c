import { once, perObject } from '../base/memo.js';
import { isDate, writeKey, type Dictionary } from '../base/objects.js';
import { isUnbounded } from '../parse/depth.js';
import type { ArrayLayout, Layout, ObjectLayout } from '../schema/layout.js';
import { isRecursive, layoutOfExtra } from '../schema/layout-graph.js';
import { compilePick, type Project } from './pick.js';
import { at, CannotProject, unwrapped, writeBigInt, writeBytes, writeDate } from './scalars.js';
import { unionProjector } from './union.js';

/** Thrown where a value goes on past the depth limit, as a cyclic one does. */
export const ENDLESS = Symbol('endless');

/** The projector for a layout. It runs on a value whose `toJSON` has been applied already. */
type ProjectUnwrapped = Project;

export const projectorFor = perObject((layout: Layout): Project => withUnwrapping(bareProjectorFor(layout)));

const bareProjectorFor = perObject((layout: Layout): ProjectUnwrapped => {
  if (!isRecursive(layout)) return build(layout);
  const built = once(() => build(layout));
  return (value, room) => built()(value, room);
});

function withUnwrapping(project: ProjectUnwrapped): Project {
  return (value, room) =>
    project(typeof value === 'object' && value !== null ? unwrapped(value) : value, room);
}

/** Keeps a value whole, in its JSON form. */
const whole: Project = withUnwrapping(valueProjector(undefined));

function build(layout: Layout): ProjectUnwrapped {
  return layout.union ? unionProjector(layout, layout.union, bareProjectorFor) : valueProjector(layout);
}

function valueProjector(layout: Layout | undefined): ProjectUnwrapped {
  const types = layout?.types;
  const object = types?.has('object') === false || layout?.file ? undefined : objectProjector(layout?.object);
  // A schema that describes an object's keys is not meant for a list of such objects, even if it names no type.
  const takesList = types ? types.has('array') : !layout?.object || layout.array !== undefined;
  const list = takesList ? listProjector(layout?.array) : undefined;
  const takesObject = types !== undefined || !layout?.array || layout.object !== undefined;
  const limited = !layout || isUnbounded(layout);

  return (value, room) => {
    if (typeof value !== 'object' || value === null) {
      if (typeof value === 'bigint') return writeBigInt(value, layout);
      return typeof value === 'function' || typeof value === 'symbol' ? undefined : value;
    }
    if (isDate(value)) return writeDate(value, layout);
    if (ArrayBuffer.isView(value) && types?.has('string') !== false) return writeBytes(value);
    if (room <= 0 && limited) throw ENDLESS;
    if (Array.isArray(value)) {
      if (list) return list(value, room - 1);
      throw new CannotProject('is a list, but none is declared');
    }
    if (object && takesObject) {
      if (value instanceof Promise) throw new CannotProject('is a promise. Await it first');
      return object(value instanceof Map ? Object.fromEntries(value) : value, room - 1);
    }
    // An ORM's own collection class.
    if (list && Symbol.iterator in value && !(value instanceof Map))
      return list(value as Iterable<unknown>, room - 1);
    throw new CannotProject('is an object, but none is declared');
  };
}

function listProjector(
  array: ArrayLayout | undefined,
): (items: Iterable<unknown>, room: number) => unknown[] {
  const prefix = array?.prefix.map(projectorFor) ?? [];
  const rest = array?.rest && projectorFor(array.rest);
  // What follows a tuple's declared items is undeclared, unless `items` describes it.
  const length = array && (!array.rest || array.rest.node.$always === false) ? prefix.length : Infinity;
  return (iterable, room) => {
    const items = Array.isArray(iterable) ? iterable : [...iterable];
    const out: unknown[] = [];
    try {
      while (out.length < items.length && out.length < length) {
        const project = (out.length < prefix.length ? prefix[out.length] : rest) ?? whole;
        out.push(project(items[out.length], room) ?? null);
      }
    } catch (error) {
      throw at(out.length, error);
    }
    return out;
  };
}

function objectProjector(object: ObjectLayout | undefined): (source: object, room: number) => Dictionary {
  const slots = object?.slots.filter(({ layout }) => !layout.writeOnly) ?? [];
  const pick =
    slots.length > 0 ? compilePick(slots, ({ layout }) => projectorFor(layout)) : (): Dictionary => ({});
  if (object && !object.rest && object.patterns.length === 0) return pick;

  const declared = new Set([...(object?.named ?? []), ...(object?.slots.map((slot) => slot.property) ?? [])]);
  return (source, room) => {
    const out = pick(source, room);
    for (const [key, value] of Object.entries(source)) {
      const layout = object && layoutOfExtra(object, key);
      if (object && (declared.has(key) || !layout || layout.writeOnly || layout.node.$always === false))
        continue;
      try {
        const result = (layout ? projectorFor(layout) : whole)(value, room);
        if (result !== undefined) writeKey(out, key, result);
      } catch (error) {
        throw at(key, error);
      }
    }
    return out;
  };
}
