import { isDate } from '../base/objects.js';
import type { Layout } from '../schema/layout.js';
import { isoStringOf } from './iso-date.js';

/** Thrown where a value does not have its declared shape. `keys` grows, innermost first, as it passes each level. */
export class CannotProject {
  readonly keys: (string | number)[] = [];
  constructor(readonly why: string) {}
}

/** Notes on a passing error the key that it came from. */
export function at(key: string | number, error: unknown): unknown {
  if (error instanceof CannotProject) error.keys.push(key);
  return error;
}

/** What `toJSON` makes of a value, as `JSON.stringify` would ask. A Set is a list. Dates and bytes stay, for the schema to decide. */
export function unwrapped(value: object): unknown {
  if (value instanceof Set) return [...value];
  const { toJSON } = value as { toJSON?: unknown }; // Any object may have one.
  return typeof toJSON !== 'function' || isDate(value) || ArrayBuffer.isView(value)
    ? value
    : toJSON.call(value, '');
}

const wantsNumber = ({ types }: Layout): boolean =>
  types !== undefined && !types.has('string') && (types.has('integer') || types.has('number'));

export function writeDate(date: Date, layout: Layout | undefined): string | number | null {
  const time = date.getTime();
  if (Number.isNaN(time)) return null;
  if (layout && wantsNumber(layout)) return time;
  const text = isoStringOf(time);
  if (layout?.format === 'date') return text.slice(0, text.indexOf('T'));
  return layout?.format === 'time' || layout?.format === 'iso-time'
    ? text.slice(text.indexOf('T') + 1)
    : text;
}

export function writeBigInt(value: bigint, layout: Layout | undefined): string | number {
  if (!layout || !wantsNumber(layout)) return String(value);
  if (Number.isSafeInteger(Number(value))) return Number(value);
  throw new CannotProject("is a BigInt too large for a JSON number. Declare the field as { type: 'string' }");
}

export function writeBytes(view: ArrayBufferView): string {
  const bytes = new Uint8Array(view.buffer, view.byteOffset, view.byteLength);
  let binary = '';
  for (let start = 0; start < bytes.length; start += 8192)
    binary += String.fromCharCode(...bytes.subarray(start, start + 8192));
  return btoa(binary);
}
