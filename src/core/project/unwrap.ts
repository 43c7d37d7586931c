import { isDate, isObject, isPlainObject, readKey, type Dictionary } from '../base/objects.js';
import { markHandled } from './promises.js';

/** What `toJSON` makes of a value, as `JSON.stringify` would ask. A Set is a list. Dates and bytes stay, for the schema to decide. */
export function unwrapped(value: object): unknown {
  if (value instanceof Set) return [...value];
  const { toJSON } = value as { toJSON?: unknown }; // Any object may have one.
  if (typeof toJSON !== 'function' || isDate(value) || ArrayBuffer.isView(value)) return value;
  const json: unknown = toJSON.call(value, '');
  // It may have read lazy relations that the view lacks.
  if (isObject(json) && json !== value)
    for (const key of Object.keys(json)) markHandled(Object.getOwnPropertyDescriptor(json, key)?.value);
  return json;
}

/**
 * A part of a `toJSON` result, with the object that it was made from. An ORM's `toJSON` turns nested entities into plain
 * objects too, which lack their getters and virtuals.
 */
export class Converted {
  constructor(
    readonly json: object,
    readonly origin: object,
  ) {}
}

const member = (holder: object, key: string): unknown =>
  holder instanceof Map ? holder.get(key) : readKey(holder as Dictionary, key); // Any object has string keys.

/** A key of a value's JSON form, or where that lacks it, of the value itself. */
export function readField(json: object, origin: unknown, key: string): unknown {
  const converted = member(json, key);
  if (origin === json || typeof origin !== 'object' || origin === null) return converted;
  if (converted === undefined) return member(origin, key);
  return isPlainObject(converted) || Array.isArray(converted)
    ? withOrigin(converted, member(origin, key))
    : converted;
}

/** The items of a list's JSON form, each with the object that it was made from. */
export function readItems(json: readonly unknown[], origin: unknown): readonly unknown[] {
  if (origin === json || !isIterable(origin)) return json;
  const origins = [...origin];
  return origins.length === json.length ? json.map((item, index) => withOrigin(item, origins[index])) : json;
}

export const isIterable = (value: unknown): value is Iterable<unknown> =>
  typeof value === 'object' && value !== null && Symbol.iterator in value && !(value instanceof Map);

function withOrigin(json: unknown, origin: unknown): unknown {
  markHandled(origin);
  if (json === origin || typeof origin !== 'object' || origin === null) return json;
  if (Array.isArray(json)) return isIterable(origin) ? new Converted(json, origin) : json;
  const isCopy = isPlainObject(json) && typeof json.toJSON !== 'function' && isMadeFrom(json, origin);
  return isCopy ? new Converted(json, origin) : json;
}

/** `toJSON` may have sorted a list, or put a stand-in for an object. Then the two differ in a scalar, or share nothing. */
function isMadeFrom(json: Dictionary, origin: object): boolean {
  let shares = false;
  for (const key of Object.keys(json)) {
    const ours = comparable(json[key]);
    if (ours === undefined) continue;
    const theirs = comparable(member(origin, key));
    if (theirs === undefined) continue;
    // An ORM writes a relation that is not loaded as its key.
    if (theirs === NESTED || ours === NESTED) shares ||= theirs === ours;
    else if (ours === theirs) shares = true;
    else return false;
  }
  return shares;
}

const NESTED = Symbol('nested');

function comparable(value: unknown): unknown {
  if (typeof value === 'number' || typeof value === 'bigint') return String(value);
  if (typeof value !== 'object' || value === null) return value;
  markHandled(value);
  if (isDate(value)) return value.toJSON();
  return '_bsontype' in value && value._bsontype === 'ObjectId' ? unwrapped(value) : NESTED;
}
