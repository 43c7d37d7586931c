import { isDate, isObject } from '../base/objects.js';
import { isoStringOf } from './iso-date.js';

const DAY = 86_400_000;
const MINUTE = 60_000;

export const isTime = (format: string | undefined): boolean => format === 'time' || format === 'iso-time';

/** The moment in a date object such as those of Day.js, Moment and Luxon. */
export function dateIn(value: unknown): Date | undefined {
  if (!isObject(value)) return undefined;
  const convert = value.toDate ?? value.toJSDate;
  const date: unknown = typeof convert === 'function' ? convert.call(value) : undefined;
  return isDate(date) ? date : undefined;
}

/** How far ahead of UTC a date object is that has a zone of its own. */
function offsetIn(value: unknown): number | undefined {
  if (!isObject(value)) return undefined;
  if (typeof value.offsetNanoseconds === 'number') return value.offsetNanoseconds / 1e6;
  const minutes: unknown = typeof value.utcOffset === 'function' ? value.utcOffset() : value.offset;
  return typeof minutes === 'number' ? minutes * MINUTE : undefined;
}

function utcDayOf(time: number): string {
  const text = isoStringOf(time);
  return text.slice(0, text.indexOf('T'));
}

/** Database drivers hand over a day as its local midnight. Any other moment gives its day in UTC. */
export function dayOf(date: Date, origin: unknown): string {
  const time = date.getTime();
  const offset = offsetIn(origin);
  if (offset !== undefined && (time + offset) % DAY === 0) return utcDayOf(time + offset);
  // Where the clocks skip midnight, the day starts at 01:00.
  if (new Date(time).setHours(0, 0, 0, 0) !== time) return utcDayOf(time);
  return utcDayOf(new Date(0).setUTCFullYear(date.getFullYear(), date.getMonth(), date.getDate()));
}
