import { expecting } from '../arguments.js';

/** Reads a property of any value, without mistaking a member of `Object.prototype` for data. */
export function readProperty(holder: unknown, key: string | number): unknown {
  if (typeof holder !== 'object' || holder === null) return undefined;
  return key in Object.prototype && !Object.hasOwn(holder, key) ? undefined : Reflect.get(holder, key);
}

export const isGiven = (value: unknown): boolean => value !== undefined && value !== null;

const EVERY_ITEM = Symbol('[*]');

/** A property, an index, or every item. */
export type Step = string | number | typeof EVERY_ITEM;

export const KEY_PATH = expecting<string>(
  "a path such as 'child.items[*].key'",
  (given) => typeof given === 'string' && /^[^.[\]]+(?:\.[^.[\]]+|\[(?:\*|\d+)\])*$/.test(given),
);

export function stepsOf(path: string): Step[] {
  return (path.match(/\[[^\]]+\]|[^.[]+/g) ?? []).map((step) => {
    if (step === '[*]') return EVERY_ITEM;
    return step.startsWith('[') ? Number(step.slice(1, -1)) : step;
  });
}

/** Where a path leads. */
export interface Place {
  readonly path: readonly (string | number)[];
  readonly value: unknown;
  /** The object that has, or lacks, the last key. */
  readonly holder: unknown;
}

/** Every place that the steps reach. A list that is missing has no items; another missing parent leads to a missing value. */
export function placesOf(value: unknown, steps: readonly Step[]): Place[] {
  let places: Place[] = [{ path: [], value, holder: undefined }];
  for (const step of steps) {
    places = places.flatMap(({ path, value: holder }) => {
      const keys = step !== EVERY_ITEM ? [step] : Array.isArray(holder) ? [...holder.keys()] : [];
      return keys.map((key) => ({ path: [...path, key], value: readProperty(holder, key), holder }));
    });
  }
  return places;
}
