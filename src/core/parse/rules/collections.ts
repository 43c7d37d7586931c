import { isPlainObject, mapValues } from '../../base/objects.js';

/** The members that `each` applies to, with their path keys. Undefined for a value that is no collection. */
export function membersOf(value: unknown): Iterable<readonly [string | number, unknown]> | undefined {
  if (Array.isArray(value)) return value.entries();
  if (value instanceof Set) return [...value].entries();
  if (value instanceof Map)
    return [...value].map(([key, item]) => [typeof key === 'number' ? key : String(key), item]);
  return isPlainObject(value) ? Object.entries(value) : undefined;
}

/** A new collection of the same kind. A value that is no collection is mapped itself, so that nothing slips by. */
export function mapMembers(value: unknown, map: (member: unknown) => unknown): unknown {
  if (Array.isArray(value)) return value.map((item) => map(item));
  if (value instanceof Set) return new Set([...value].map((item) => map(item)));
  if (value instanceof Map) return new Map([...value].map(([key, item]) => [key, map(item)]));
  return isPlainObject(value) ? mapValues(value, (item) => map(item)) : map(value);
}
