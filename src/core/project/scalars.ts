import type { Types } from '../schema/json-types.js';
import type { Layout } from '../schema/layout.js';
import { dayOf, isTime } from './dates.js';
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
