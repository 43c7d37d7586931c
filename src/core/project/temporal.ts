import { isObject } from '../base/objects.js';
import { isTime } from './dates.js';

/** A moment or a day of Temporal. Only a moment has the `epoch` members. */
interface Temporal {
  readonly epochMilliseconds?: number;
  readonly epochNanoseconds?: bigint;
  toInstant?(): Temporal;
  toString(options: { calendarName: 'never' }): string;
}

const TAGS: ReadonlySet<unknown> = new Set(
  ['Instant', 'ZonedDateTime', 'PlainDate', 'PlainDateTime'].map((name) => `Temporal.${name}`),
);

/** Its tag is the same in the language and in the polyfills. */
export const isTemporal = (value: unknown): value is Temporal =>
  isObject(value) && TAGS.has(Reflect.get(value, Symbol.toStringTag));

/**
 * What a Temporal value is in a field of this format. Undefined where its own text will do, or nothing else is exact.
 * That text may end in a zone or a calendar, which no date format allows, and a `Date` would lose its nanoseconds.
 */
export function scalarOfTemporal(
  value: Temporal,
  takesText: boolean,
  format: string | undefined,
): Date | string | undefined {
  const { epochMilliseconds, epochNanoseconds = 0n } = value;
  const date = epochMilliseconds === undefined ? undefined : new Date(epochMilliseconds);
  if (!takesText) return epochNanoseconds % 1_000_000n === 0n ? date : undefined;
  const text = (value.toInstant?.() ?? value).toString({ calendarName: 'never' });
  const [day, time] = text.split('T');
  if (format === 'date') return date ?? day;
  if (isTime(format)) return time;
  return format === 'date-time' || format === 'iso-date-time' ? text : undefined;
}
