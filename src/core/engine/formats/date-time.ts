import { fullFormats } from 'ajv-formats/dist/formats.js';

// The fast paths leave 29 February, leap seconds and a lower-case "t" or "z" to the plain checks.
const COMMON_DAY = String.raw`\d\d\d\d-(?:(?:0[1-9]|1[0-2])-(?:[01][1-9]|2[0-8]|10)|(?:0[13-9]|1[0-2])-(?:29|30)|(?:0[13578]|1[02])-31)`;
const COMMON_CLOCK = String.raw`(?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d(?:\.\d+)?(?:Z|[+-][01]\d:[0-5]\d)`;
const COMMON_DATE = new RegExp(`^${COMMON_DAY}$`);
const COMMON_TIME = new RegExp(`^${COMMON_CLOCK}$`);
const COMMON_DATE_TIME = new RegExp(`^${COMMON_DAY}T${COMMON_CLOCK}$`);

const TIME = /^(\d\d):(\d\d):(\d\d)(?:\.\d+)?(?:z|([+-])(\d\d):(\d\d))$/i;
const ISO_TIME = /^(\d\d):(\d\d):(\d\d)(?:\.\d+)?(?:z|([+-])(\d\d)(?::?(\d\d))?)?$/i;
const MINUTES_A_DAY = 24 * 60;

const DURATION_DATE = String.raw`(?:\d+Y(?:\d+M(?:\d+D)?)?|\d+M(?:\d+D)?|\d+D)`;
const DURATION_TIME = String.raw`(?:T(?:\d+H(?:\d+M(?:\d+S)?)?|\d+M(?:\d+S)?|\d+S))`;
const DURATION = new RegExp(`^P(?:${DURATION_DATE}${DURATION_TIME}?|${DURATION_TIME}|\\d+W)$`);

function isOnTheClock(match: RegExpExecArray | null): boolean {
  if (!match) return false;
  const part = (index: number): number => Number(match[index] ?? 0);
  const [hour, minute, second, offsetHour, offsetMinute] = [part(1), part(2), part(3), part(5), part(6)];
  if (hour > 23 || minute > 59 || second > 60 || offsetHour > 23 || offsetMinute > 59) return false;
  if (second < 60) return true;
  // A leap second can only end a UTC day.
  const offset = (match[4] === '-' ? -1 : 1) * (offsetHour * 60 + offsetMinute);
  return (hour * 60 + minute + 1 - offset) % MINUTES_A_DAY === 0;
}

function isDateThen(text: string, separators: string, time: RegExp): boolean {
  return (
    separators.includes(text.charAt(10)) &&
    isPlainDate(text.slice(0, 10)) &&
    isOnTheClock(time.exec(text.slice(11)))
  );
}

/** `isDate` without its fast path. */
// ajv-formats types every format as one wide union; its date is an object with a function.
export const isPlainDate = (fullFormats.date as { validate: (text: string) => boolean }).validate;

/** `isTime` without its fast path. */
export function isPlainTime(text: string): boolean {
  return isOnTheClock(TIME.exec(text));
}

/** `isDateTime` without its fast path. */
export function isPlainDateTime(text: string): boolean {
  return isDateThen(text, 'Tt', TIME);
}

/** RFC 3339's `full-date`. */
export function isDate(text: string): boolean {
  return COMMON_DATE.test(text) || isPlainDate(text);
}

/** RFC 3339's `full-time`, which needs an offset. */
export function isTime(text: string): boolean {
  return COMMON_TIME.test(text) || isPlainTime(text);
}

/** RFC 3339's `date-time`. */
export function isDateTime(text: string): boolean {
  return COMMON_DATE_TIME.test(text) || isPlainDateTime(text);
}

/** A time whose offset may be absent, or short of its colon or its minutes. */
export function isIsoTime(text: string): boolean {
  return isOnTheClock(ISO_TIME.exec(text));
}

/** A date, then "T" or a space, then what `isIsoTime` accepts. */
export function isIsoDateTime(text: string): boolean {
  return isDateThen(text, 'Tt ', ISO_TIME);
}

/** The `duration` of RFC 3339, appendix A. */
export function isDuration(text: string): boolean {
  return DURATION.test(text);
}
