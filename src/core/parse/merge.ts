import { perObject } from '../base/memo.js';
import { isObject, readKey, writeKey, type Dictionary } from '../base/objects.js';
import type { Layout, ObjectLayout } from '../schema/layout.js';
import { alternativesOf, layoutOfExtra } from '../schema/layout-graph.js';

/**
 * RFC 7396 on two values in wire form, of which it changes neither. The layout settles what the RFC cannot know:
 * which null is a value, which object is a codec's and so one value, and which keys a new tag leaves behind.
 */
export function merged(layout: Layout | undefined, stored: unknown, patch: unknown): unknown {
  const result = patch === undefined ? stored : patch;
  if (!isObject(result)) return patch === undefined ? withinList(layout, stored) : patch;
  const options = layout && optionsFor(layout, result);
  if (layout?.codec || options?.every((option) => option.codec)) return result;

  const before = isObject(stored) ? stored : {};
  const change = isObject(patch) ? patch : {};
  const out: Dictionary = {};
  for (const key of new Set([...Object.keys(before), ...Object.keys(change)])) {
    const member = options && memberOf(options, key);
    const given = readKey(change, key);
    if (options && !member && given === undefined) continue;
    const value = merged(member?.layout, readKey(before, key), given);
    const takesNull = member?.layout?.types?.has('null') !== false;
    // A database has null where an optional field is absent.
    const isAbsent = value === null && !(takesNull && (given === undefined || member?.required));
    if (!isAbsent && value !== undefined) writeKey(out, key, value);
  }
  return out;
}

/** The items of a stored list have such nulls too. */
function withinList(layout: Layout | undefined, stored: unknown): unknown {
  if (!layout || layout.codec || !Array.isArray(stored)) return stored;
  const array = optionsFor(layout, stored).find((option) => option.array && !option.codec)?.array;
  return stored.map((item, index) => merged(array?.prefix[index] ?? array?.rest, item, undefined));
}

/** The branches that a value may belong to. */
function optionsFor(layout: Layout, value: object): Layout[] {
  const { union } = layout;
  const branch = union?.branches[union.dispatch?.pick(value) ?? -1];
  if (branch) return branch.codec ? [branch] : optionsFor(branch, value);
  const type = Array.isArray(value) ? 'array' : 'object';
  const options = alternativesOf(layout).filter(({ types }) => types?.has(type) !== false);
  return options.length > 0 ? options : [layout];
}

interface Member {
  readonly layout?: Layout | undefined;
  readonly required?: boolean;
}

/** What the branches say of a key. Undefined where none admits it. */
function memberOf(options: readonly Layout[], key: string): Member | undefined {
  const members = options.flatMap(({ object }): Member[] => {
    if (!object) return [{}];
    if (object.named.has(key)) return slotsOf(object).get(key) ?? [];
    const layout = layoutOfExtra(object, key);
    return object.closed && !layout ? [] : [{ layout }];
  });
  // Where the branches disagree, the RFC alone decides.
  return members.every(({ layout }) => layout === members[0]?.layout) ? members[0] : {};
}

const slotsOf = perObject(({ slots }: ObjectLayout) => new Map(slots.map((slot) => [slot.key, [slot]])));
