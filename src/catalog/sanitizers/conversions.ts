import { expecting, FLAG, oneOf, optional, settings, WORD, type Accepted } from '../arguments.js';
import { instantOf, isDate } from '../instant.js';
import { catalogSanitizer, textSanitizer } from './catalog-sanitizer.js';

const STRICT_BOOLEANS = new Map<unknown, boolean>([
  ['true', true],
  ['1', true],
  [1, true],
  ['false', false],
  ['0', false],
  [0, false],
]);
const LOOSE_BOOLEANS = new Map([
  ...STRICT_BOOLEANS,
  ['yes', true],
  ['on', true],
  ['no', false],
  ['off', false],
]);

/** Reads true/false and 1/0. Unless `strict`, also yes/no and on/off, in any case and with spaces round them. */
export const ToBoolean = catalogSanitizer('ToBoolean', [optional(FLAG)], (strict?: boolean) => (value) => {
  if (strict) return STRICT_BOOLEANS.get(value) ?? value;
  return LOOSE_BOOLEANS.get(typeof value === 'string' ? value.trim().toLowerCase() : value) ?? value;
});

const RADIX = expecting<number>(
  'a whole number from 2 to 36',
  (given) => Number.isInteger(given) && Number(given) >= 2 && Number(given) <= 36,
);

/** Reads text that is wholly an integer of the safe range. `'12px'` and `'12.5'` are left alone. */
export const ToInt = textSanitizer('ToInt', [optional(RADIX)], (radix: number = 10) => {
  const whole = new RegExp(`^[+-]?[${'0123456789abcdefghijklmnopqrstuvwxyz'.slice(0, radix)}]+$`, 'i');
  return (text) => {
    // Adding 0 turns -0 into 0.
    const number = whole.test(text.trim()) ? parseInt(text, radix) + 0 : NaN;
    return Number.isSafeInteger(number) ? number : text;
  };
});

/** An integer beyond the safe range is usually an id, and its rounded neighbour is another id. */
const isRounded = (number: number): boolean => Math.abs(number) > Number.MAX_SAFE_INTEGER;

/** Reads text that is wholly a finite number in decimal notation. `'1,5'` and `'0x10'` are left alone. */
export const ToFloat = textSanitizer('ToFloat', [], () => (text) => {
  const number = /^[+-]?\.?\d[\d.e+-]*$/i.test(text.trim()) ? Number(text) + 0 : NaN;
  return Number.isFinite(number) && (/[.e]/i.test(text) || !isRounded(number)) ? number : text;
});

/** Writes a number, a boolean, a bigint or a `Date` as text. Objects, lists and numbers beyond the safe range are left alone. */
export const ToString = catalogSanitizer('ToString', [], () => (value) => {
  if (isDate(value)) return value.toJSON() ?? value;
  if (typeof value === 'number') return Number.isNaN(value) || isRounded(value) ? value : String(value);
  return typeof value === 'boolean' || typeof value === 'bigint' ? String(value) : value;
});

const DATE_OPTIONS = settings({
  /** The offset of text that states none: `'Z'` or `'+02:00'`. */
  offset: expecting<string>(
    "'Z' or an offset such as '+02:00'",
    (given) => typeof given === 'string' && /^(Z|[+-]([01]\d|2[0-3]):[0-5]\d)$/.test(given),
  ),
  /** Reads a number, or digits, as the time since 1970 in this unit. */
  epoch: oneOf(['seconds', 'milliseconds']),
});

/** Reads an ISO date, or an ISO date and time with its offset. What is ambiguous is left alone, unless the options settle it. */
export const ToDate = catalogSanitizer(
  'ToDate',
  [DATE_OPTIONS],
  (options: Accepted<typeof DATE_OPTIONS> = {}) =>
    (value) => {
      const given = typeof value === 'string' ? value.trim() : value;
      const isCount = typeof given === 'number' || (typeof given === 'string' && /^-?\d+$/.test(given));
      const unit = options.epoch === 'seconds' ? 1000 : 1;
      const date = new Date(
        options.epoch && isCount ? Math.round(Number(given) * unit) : instantOf(given, options.offset),
      );
      return Number.isNaN(date.getTime()) ? value : date;
    },
);

/** Splits text, or each text of a list, into one list. Empty text has no items. */
export const SplitString = catalogSanitizer('SplitString', [optional(WORD)], (separator: string = ',') => {
  const split = (item: unknown): unknown[] => {
    if (typeof item !== 'string') return [item];
    return item === '' ? [] : item.split(separator);
  };
  return (value) =>
    typeof value === 'string' || Array.isArray(value) ? [value].flat().flatMap(split) : value;
});
