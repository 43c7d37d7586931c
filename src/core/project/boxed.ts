import { isObject } from '../base/objects.js';
import type { Layout } from '../schema/layout.js';
import { dateIn, isTime } from './dates.js';
import { isTemporal, scalarOfTemporal } from './temporal.js';

/** Whether a field takes scalars only, so that an object there must stand for one. */
export const isScalar = ({ types }: Layout): boolean =>
  types !== undefined && !types.has('object') && !types.has('array');

/** The date, bytes, number or text that a library's object stands for. `json` is what its `toJSON` gave. */
export function scalarIn(json: unknown, origin: unknown, { types, format }: Layout): unknown {
  const takesText = types?.has('string') !== false;
  if (isTemporal(origin)) return scalarOfTemporal(origin, takesText, format) ?? json;
  if (format !== 'byte' && isBinaryUuid(origin)) return String(origin.toUUID());
  // A library's own text keeps its offset.
  if (typeof json === 'string' && takesText && !isPartOfMoment(format)) return json;
  return dateIn(origin) ?? unboxed(json);
}

const isPartOfMoment = (format: string | undefined): boolean => format === 'date' || isTime(format);

/** Whether an object is a scalar on the wire, although it has no `toJSON` that says so. */
export const standsForScalar = (json: unknown): boolean =>
  ArrayBuffer.isView(json) || unboxed(json) !== json || dateIn(json) !== undefined;

export const isBufferJson = (json: unknown): json is { data: number[] } =>
  isObject(json) && json.type === 'Buffer' && Array.isArray(json.data);

const isBinaryUuid = (value: unknown): value is { toUUID(): unknown } =>
  isObject(value) && value._bsontype === 'Binary' && value.sub_type === 4;

function unboxed(json: unknown): unknown {
  if (json instanceof ArrayBuffer) return new Uint8Array(json);
  if (!isObject(json)) return json;
  if (typeof json.$numberDecimal === 'string') return json.$numberDecimal;
  if (json._bsontype === 'Long' && typeof json.toBigInt === 'function') return json.toBigInt();
  return isBufferJson(json) ? Uint8Array.from(json.data) : json;
}
