import { isObject } from '../base/objects.js';
import type { Types } from '../schema/json-types.js';
import type { Layout } from '../schema/layout.js';
import { dateIn, dayOf } from './dates.js';
import { exactNumber } from './exact-number.js';
import { isoStringOf } from './iso-date.js';
import { mismatch, refuse } from './notes.js';
import type { Run } from './run.js';

const takesNumbers = (types: Types): boolean => types.has('integer') || types.has('number');

const wantsNumber = ({ types }: Layout): boolean =>
  types !== undefined && !types.has('string') && takesNumbers(types);

/** Whether a string, a number, a boolean or null has one of the declared types. */
export function hasType(value: unknown, types: Types | undefined): boolean {
  if (typeof value === 'number') {
    if (!types || types.has('number')) return Number.isFinite(value);
    return types.has('integer') && Number.isInteger(value);
  }
  return !types || types.has(value === null ? 'null' : typeof value === 'string' ? 'string' : 'boolean');
}

/** Lets a scalar out as it is, and notes that it has none of the declared types. */
export function wrongType<T>(value: T, types: Types | undefined, run: Run): T {
  if (typeof value === 'number' && !Number.isFinite(value))
    return mismatch(run, 'is not a finite number', value);
  if (value === null) return mismatch(run, 'is null, but not nullable', value);
  const declared = [...(types ?? [])].join(' or ') || 'nothing';
  return mismatch(run, `is a ${typeof value}, but ${declared} is declared`, value);
}

/** Writes anything that is no object. */
export function writePrimitive(value: unknown, layout: Layout | undefined, run: Run): unknown {
  if (value === undefined || typeof value === 'function' || typeof value === 'symbol') return undefined;
  if (typeof value === 'bigint') return writeBigInt(value, layout, run);
  const types = layout?.types;
  if (hasType(value, types)) return value;
  if (typeof value !== 'string' || !types || !takesNumbers(types)) return wrongType(value, types, run);
  // Drivers give decimal and bigint columns as text.
  const number = exactNumber(value);
  if (number !== undefined && hasType(number, types)) return number;
  const kind = types.has('number') ? 'number' : 'integer';
  return mismatch(run, `is a string that no JSON ${kind} equals exactly`, value);
}

function writeBigInt(value: bigint, layout: Layout | undefined, run: Run): unknown {
  if (!layout || !wantsNumber(layout)) return writePrimitive(String(value), layout, run);
  if (Number.isSafeInteger(Number(value))) return Number(value);
  return refuse(run, "is a BigInt too large for a JSON number. Declare the field as { type: 'string' }");
}

const isTime = (format: string | undefined): boolean => format === 'time' || format === 'iso-time';

export function writeDate(date: Date, layout: Layout | undefined, run: Run, origin?: unknown): unknown {
  const time = date.getTime();
  if (Number.isNaN(time)) return mismatch(run, 'is an invalid date', null);
  if (layout?.types?.has('string') === false) {
    if (wantsNumber(layout)) return time;
    return mismatch(run, 'is a date, but none is declared', isoStringOf(time));
  }
  if (layout?.format === 'date') return dayOf(date, origin);
  const text = isoStringOf(time);
  return isTime(layout?.format) ? text.slice(text.indexOf('T') + 1) : text;
}

export function writeBytes(view: ArrayBufferView): string {
  const bytes = new Uint8Array(view.buffer, view.byteOffset, view.byteLength);
  let binary = '';
  for (let start = 0; start < bytes.length; start += 8192)
    binary += String.fromCharCode(...bytes.subarray(start, start + 8192));
  return btoa(binary);
}

/** Whether a field takes scalars only, so that an object there must stand for one. */
export const isScalar = ({ types }: Layout): boolean =>
  types !== undefined && !types.has('object') && !types.has('array');

/** The date, bytes or text that a library's object stands for. `json` is what its `toJSON` gave. */
export function scalarIn(json: unknown, origin: unknown, layout: Layout): unknown {
  // A library's own text keeps its offset and precision. Only Temporal's `[Europe/Berlin]` is no part of a date-time.
  const takesOwnText = !wantsNumber(layout) && layout.format !== 'date' && !isTime(layout.format);
  if (typeof json === 'string' && takesOwnText && !json.endsWith(']')) return json;
  return dateIn(origin) ?? unboxed(json);
}

/** Whether an object is a scalar on the wire, although it has no `toJSON` that says so. */
export const standsForScalar = (json: unknown): boolean =>
  ArrayBuffer.isView(json) || unboxed(json) !== json || dateIn(json) !== undefined;

function unboxed(json: unknown): unknown {
  if (json instanceof ArrayBuffer) return new Uint8Array(json);
  if (!isObject(json)) return json;
  if (typeof json.$numberDecimal === 'string') return json.$numberDecimal;
  if (json._bsontype === 'Long' && typeof json.toBigInt === 'function') return json.toBigInt();
  return json.type === 'Buffer' && Array.isArray(json.data) ? Uint8Array.from(json.data) : json;
}
