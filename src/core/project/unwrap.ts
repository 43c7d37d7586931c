import { isDate, isObject, type Dictionary } from '../base/objects.js';
import { markHandled } from './promises.js';

/** What `toJSON` makes of a value, as `JSON.stringify` would ask. A Set is a list. Dates and bytes stay, for the schema to decide. */
export function unwrapped(value: object): unknown {
  if (value instanceof Set) return [...value];
  const { toJSON } = value as { toJSON?: unknown }; // Any object may have one.
  if (typeof toJSON !== 'function' || isDate(value) || ArrayBuffer.isView(value)) return value;
  if (isUnloaded(value)) return undefined;
  const json: unknown = toJSON.call(value, '');
  // It may have read lazy relations that the view lacks.
  if (isObject(json) && json !== value)
    for (const key of Object.keys(json)) markHandled(Object.getOwnPropertyDescriptor(json, key)?.value);
  return json;
}

export const isIterable = (value: unknown): value is Iterable<unknown> =>
  typeof value === 'object' && value !== null && Symbol.iterator in value && !(value instanceof Map);

const isLoadable = (value: unknown): value is Dictionary & { isInitialized(): unknown } =>
  isObject(value) && typeof value.isInitialized === 'function';

/** A MikroORM collection that was not loaded. Its `toJSON` would pass it off as empty. */
export const isUnloaded = (value: unknown): boolean =>
  isLoadable(value) && isIterable(value) && value.isInitialized() === false;

/** The entity behind a MikroORM reference that is loaded, and any other value itself. */
export function dereferenced(value: unknown): unknown {
  return isLoadable(value) && typeof value.unwrap === 'function' && value.isInitialized()
    ? value.unwrap()
    : value;
}
