import type { CronPattern } from 'croner';
import isBase64 from 'validator/lib/isBase64.js';
import isBoolean from 'validator/lib/isBoolean.js';
import isDecimal from 'validator/lib/isDecimal.js';
import isFloat, { type FloatLocale } from 'validator/lib/isFloat.js';
import isHexadecimal from 'validator/lib/isHexadecimal.js';
import isInt from 'validator/lib/isInt.js';
import isISO8601 from 'validator/lib/isISO8601.js';
import isJSON from 'validator/lib/isJSON.js';
import isNumeric from 'validator/lib/isNumeric.js';
import { expecting, FLAG, NUMBER, settings, type Accepted } from '../arguments.js';
import { textRule } from './catalog-rule.js';
import { localeOf } from './locale.js';

// The locale is checked at run time. Our types leave it a string so that users need no types of validator.js.
const LOCALE = localeOf((locale) => isDecimal('1', { locale }));
type WithLocale<Options> = Options & { locale?: FloatLocale };

const NUMERIC = settings({ no_symbols: FLAG, locale: LOCALE });

/** Digits, with an optional sign and fraction. */
export const IsNumeric = textRule(
  'isNumeric',
  [NUMERIC],
  (options?: Accepted<typeof NUMERIC>) => (text) => isNumeric(text, options as WithLocale<typeof options>),
);

const DECIMAL = settings({
  force_decimal: FLAG,
  decimal_digits: expecting<string>("a count or a range, such as '2', '1,3' or '1,'", (given) => {
    const match = typeof given === 'string' && /^(\d+)(?:,(\d*))?$/.exec(given);
    return Boolean(match && (!match[2] || Number(match[1]) <= Number(match[2])));
  }),
  locale: LOCALE,
});

/** A decimal number, with no exponent. */
export const IsDecimal = textRule(
  'isDecimal',
  [DECIMAL],
  (options?: Accepted<typeof DECIMAL>) => (text) => isDecimal(text, options as WithLocale<typeof options>),
);

const BOUNDS = { min: 'at least', gt: 'greater than', max: 'at most', lt: 'less than' };
const RANGE = { min: NUMBER, gt: NUMBER, max: NUMBER, lt: NUMBER };

function rangeWording(
  noun: string,
  options: Record<string, unknown> = {},
): { message: string; params: Record<string, unknown> } {
  const given = Object.entries(BOUNDS).filter(([name]) => name in options);
  const range = given.map(([name, words]) => `${words} {${name}}`).join(' and ');
  return {
    message: `{property} must be ${noun}${range && ` that is ${range}`}`,
    params: Object.fromEntries(given.map(([name]) => [name, options[name]])),
  };
}

const FLOAT = settings({ ...RANGE, locale: LOCALE });

/** A number, with an optional exponent, within the given bounds. */
export const IsFloatString = textRule('isFloatString', [FLOAT], (options?: Accepted<typeof FLOAT>) => ({
  // validator.js accepts "e5" and "-.", which have no digits to read.
  test: (text) => /^[+-]?[^e]?\d/i.test(text) && isFloat(text, options as WithLocale<typeof options>),
  ...rangeWording('a number', options),
}));

const INTEGER = settings({ ...RANGE, allow_leading_zeroes: FLAG });

/** An integer within the given bounds. */
export const IsIntString = textRule('isIntString', [INTEGER], (options?: Accepted<typeof INTEGER>) => ({
  test: (text) => isInt(text, options),
  schema: { pattern: '^[+-]?[0-9]+$' },
  ...rangeWording('an integer', options),
}));

const BOOLEAN = settings({ loose: FLAG });

/** `true`, `false`, `1` or `0`. With `loose`, also `yes` and `no`, and any case. */
export const IsBooleanString = textRule(
  'isBooleanString',
  [BOOLEAN],
  (options?: Accepted<typeof BOOLEAN>) => ({
    test: (text) => isBoolean(text, options),
    message: options?.loose ? '{property} must be true, false, 1, 0, yes or no' : undefined,
    schema: options?.loose ? {} : { pattern: '^(?:true|false|1|0)$' },
  }),
);

/** Hexadecimal digits, after an optional `0x` or `0h`. */
export const IsHexadecimal = textRule('isHexadecimal', [], () => ({
  test: isHexadecimal,
  schema: { pattern: '^(?:0[xXhH])?[0-9A-Fa-f]+$' },
}));

const BASE64 = settings({ urlSafe: FLAG, padding: FLAG });

/** Base64 text: padded, or with `urlSafe` unpadded, unless `padding` says otherwise. */
export const IsBase64 = textRule('isBase64', [BASE64], (options?: Accepted<typeof BASE64>) => ({
  // One character left over holds less than a byte, which validator.js overlooks in unpadded text.
  test: (text) => text.length % 4 !== 1 && isBase64(text, options),
  schema: { pattern: `^[A-Za-z0-9${options?.urlSafe ? '_-' : '+/'}]*={0,2}$` },
}));

const JSON_TEXT = settings({ allow_primitives: FLAG, allow_any_value: FLAG });

/** JSON text of an object or an array. The options admit other values. */
export const IsJSON = textRule(
  'isJSON',
  [JSON_TEXT],
  (options?: Accepted<typeof JSON_TEXT>) => (text) => isJSON(text, options),
);

const ISO = settings({ strict: FLAG, strictSeparator: FLAG });

/** Any ISO 8601 date, or date and time. With `strict`, the day must also be in the calendar. */
export const IsISO8601 = textRule(
  'isISO8601',
  [ISO],
  (options?: Accepted<typeof ISO>) => (text) => isISO8601(text, options),
);

const MILITARY_TIME = /^(?:[01][0-9]|2[0-3]):?[0-5][0-9]$/;

/** A 24-hour time: `23:59` or `2359`. */
export const IsMilitaryTime = textRule('isMilitaryTime', [], () => ({
  test: (text) => MILITARY_TIME.test(text),
  schema: { pattern: MILITARY_TIME.source },
}));

const CRON = settings({
  /** True demands the field for seconds, and false rejects it. */
  seconds: FLAG,
});

/** Room for every value of every field, listed one by one. */
const LONGEST_CRON = 1000;

/** Admits `0/5`, which most schedulers run. */
const STEPS_FROM_A_NUMBER = { sloppyRanges: true };

/** A cron expression of five fields, or of six with the seconds first, as Croner reads it. */
export const IsCron = textRule('isCron', [CRON], (options: Accepted<typeof CRON> = {}) => {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- loaded on first use, and synchronously
  const Pattern: typeof CronPattern = require('croner').CronPattern;
  const counts = options.seconds === undefined ? [5, 6] : [options.seconds ? 6 : 5];
  return (text) => {
    if (text.length > LONGEST_CRON || !/^[\w*?#/, \t-]+$/.test(text)) return false;
    // The constructor throws on a bad expression, which fails the rule.
    return (
      counts.includes(text.trim().split(/\s+/).length) &&
      Boolean(new Pattern(text, undefined, STEPS_FROM_A_NUMBER))
    );
  };
});
