// A value with `toJSON` is read twice over: from that JSON form first, and then from its origin, the object that the
// app holds. An ORM's `toJSON` turns nested entities into plain objects too, so each is paired with its own origin.

import { descriptorOf, isDate, isObject, isPlainObject, type Dictionary } from '../base/objects.js';
import { isBufferJson } from './boxed.js';
import { readRelation } from './lazy-relation.js';
import { markHandled } from './promises.js';
import { dereferenced, isIterable, isUnloaded, unwrapped } from './unwrap.js';

/** A part of a `toJSON` result, with the object that it was made from. */
export class Converted {
  constructor(
    readonly json: object,
    readonly origin: object,
  ) {}
}

const member = (holder: object, key: string): unknown =>
  holder instanceof Map ? holder.get(key) : readRelation(holder, key);

/** An object on a prototype is the ORM's and not the row's, as a Mongoose document's `db` and `schema` are. */
const isShared = (origin: object, key: string): boolean =>
  !(origin instanceof Map) && !Object.hasOwn(origin, key) && isObject(descriptorOf(origin, key)?.value);

/** A key of a value's JSON form, or where that lacks it, of the value itself. */
export function readField(json: object, origin: unknown, key: string): unknown {
  const converted = member(json, key);
  if (origin === json || typeof origin !== 'object' || origin === null) return converted;
  if (converted === undefined) return isShared(origin, key) ? undefined : member(origin, key);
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

function withOrigin(json: unknown, held: unknown): unknown {
  markHandled(held);
  // Mongoose reads a UUID as text, and writes it as bytes.
  if (typeof held === 'string' && isBufferJson(json)) return held;
  const origin = dereferenced(held);
  if (json === origin || typeof origin !== 'object' || origin === null) return json;
  if (Array.isArray(json))
    return isIterable(origin) && !isUnloaded(origin) ? new Converted(json, origin) : json;
  const isCopy = isPlainObject(json) && typeof json.toJSON !== 'function' && isMadeFrom(json, origin);
  return isCopy ? new Converted(json, origin) : json;
}

/**
 * `toJSON` may have sorted a list, or put a stand-in for an object. So the two must have the same id, or else share
 * a value and differ in none.
 */
function isMadeFrom(json: Dictionary, origin: object): boolean {
  if (['_id', 'id'].some((key) => isSameId(json[key], origin, key))) return true;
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

function isSameId(id: unknown, origin: object, key: string): boolean {
  const ours = comparable(id);
  return typeof ours === 'string' && ours === comparable(member(origin, key));
}

const NESTED = Symbol('nested');

function comparable(value: unknown): unknown {
  if (typeof value === 'number' || typeof value === 'bigint') return String(value);
  if (typeof value !== 'object' || value === null) return value;
  markHandled(value);
  if (isDate(value)) return value.toJSON();
  return '_bsontype' in value && value._bsontype === 'ObjectId' ? unwrapped(value) : NESTED;
}
