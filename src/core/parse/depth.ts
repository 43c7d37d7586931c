import { perObject } from '../base/memo.js';
import { isFile, isObject, readKey, type Dictionary } from '../base/objects.js';
import type { RawIssue } from '../messages/issue.js';
import type { Layout } from '../schema/layout.js';
import { anywhere, isFreeForm, isRecursive } from '../schema/layout-graph.js';
import { anyWithin } from '../schema/subschemas.js';

/** Returns the path, last key first, to a container that lies deeper than `room` levels. */
export type DepthGuard = (value: unknown, room: number) => (string | number)[] | undefined;

/** `uniqueItems` compares whole items, whatever their schema says. */
const comparesItems = anyWithin((node) => node.uniqueItems);

const isBottomless = (layout: Layout): boolean =>
  isFreeForm(layout) || isRecursive(layout) || comparesItems(layout.node);

export const isUnbounded = anywhere(isBottomless);

/** Measures all of a value. */
export const anyValue: DepthGuard = (value, room) => {
  if (typeof value !== 'object' || value === null) return undefined;
  if (room <= 0) return isFile(value) ? undefined : [];
  if (Array.isArray(value)) return items(value, room, anyValue);
  for (const key in value) {
    const path = anyValue((value as Dictionary)[key], room - 1); // Not null or an array.
    if (path) return [...path, key];
  }
  return undefined;
};

/** How many levels a value has, or Infinity beyond `room`. With `known`, no part of it is measured twice. */
export function heightOf(value: unknown, room: number, known: Map<unknown, number>): number {
  if (typeof value !== 'object' || value === null) return 0;
  let height = known.get(value);
  if (height !== undefined) return height;
  if (room <= 0) return Infinity;
  height = 1;
  for (const child of Object.values(value)) {
    height = Math.max(height, 1 + heightOf(child, room - 1, known));
    if (height === Infinity) return height;
  }
  known.set(value, height);
  return height;
}

function items(list: unknown[], room: number, guard: DepthGuard): ReturnType<DepthGuard> {
  for (let index = 0; index < list.length; index++) {
    const path = guard(list[index], room - 1);
    if (path) return [...path, index];
  }
  return undefined;
}

/** Measures only where the schema sets no bound, so a view with no such place has no guard. */
export const depthGuardOf = perObject((layout: Layout): DepthGuard | undefined => {
  if (!isUnbounded(layout)) return undefined;
  if (isBottomless(layout)) return anyValue;
  const { object, array } = layout;
  const item = array?.rest && array.prefix.length === 0 && !object ? depthGuardOf(array.rest) : undefined;
  if (item) return (value, room) => (Array.isArray(value) ? items(value, room, item) : undefined);
  if (!object?.closed || object.patterns.length > 0 || array) return anyValue;

  const slots = object.slots.flatMap(({ key, layout: child }) => {
    const guard = depthGuardOf(child);
    return guard ? [{ key, guard }] : [];
  });
  return (value, room) => {
    if (!isObject(value)) return undefined;
    for (const { key, guard } of slots) {
      const path = guard(readKey(value, key), room - 1);
      if (path) return [...path, key];
    }
    return undefined;
  };
});

export function tooDeep(reversedPath: (string | number)[], limit: number): RawIssue {
  return { path: reversedPath.reverse(), code: 'maxDepth', params: { limit } };
}
