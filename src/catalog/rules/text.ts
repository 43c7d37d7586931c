import contains from 'validator/lib/contains.js';
import isAlpha from 'validator/lib/isAlpha.js';
import isAlphanumeric from 'validator/lib/isAlphanumeric.js';
import isAscii from 'validator/lib/isAscii.js';
import isByteLength from 'validator/lib/isByteLength.js';
import isFullWidth from 'validator/lib/isFullWidth.js';
import isHalfWidth from 'validator/lib/isHalfWidth.js';
import isLowercase from 'validator/lib/isLowercase.js';
import isMultibyte from 'validator/lib/isMultibyte.js';
import isSurrogatePair from 'validator/lib/isSurrogatePair.js';
import isUppercase from 'validator/lib/isUppercase.js';
import isVariableWidth from 'validator/lib/isVariableWidth.js';
import type { NamedRule } from '../../core/index.js';
import {
  badArgument,
  COUNT,
  FLAG,
  oneOrSeveral,
  optional,
  settings,
  WORD,
  type Accepted,
} from '../arguments.js';
import { CHARACTERS, escapePattern, everyMatchOf } from '../characters.js';
import { textRule } from './catalog-rule.js';
import { localeOf } from './locale.js';

const SEARCH = settings({ ignoreCase: FLAG });

/** The text must contain this one. */
export const Contains = textRule(
  'containsText',
  [WORD, SEARCH],
  (text: string, options?: Accepted<typeof SEARCH>) => ({
    test: (value) => contains(value, text, options),
    params: { text },
    schema: options?.ignoreCase ? {} : { pattern: escapePattern(text) },
  }),
);

/** The text must not contain this one. */
export const NotContains = textRule(
  'notContains',
  [WORD, SEARCH],
  (text: string, options?: Accepted<typeof SEARCH>) => ({
    test: (value) => !contains(value, text, options),
    params: { text },
    // Without the type, `not` would reject the null of a nullable field.
    schema: { not: { type: 'string', pattern: escapePattern(text) } },
  }),
);

/** The text must start with the prefix, or with one of several. */
export const StartsWith = textRule(
  'startsWith',
  [oneOrSeveral(WORD)],
  (prefix: string | readonly string[]) => {
    const prefixes = [prefix].flat();
    return {
      test: (value) => prefixes.some((one) => value.startsWith(one)),
      params: { prefixes },
      message: prefixes.length > 1 ? '{property} must start with one of {prefixes}' : undefined,
      schema: { pattern: `^(?:${prefixes.map(escapePattern).join('|')})` },
    };
  },
);

const IGNORING = settings({ ignore: CHARACTERS });

function alphabetRule<Locale extends string>(
  code: 'isAlpha' | 'isAlphanumeric',
  test: (text: string, locale?: Locale) => boolean,
  pattern: string,
): NamedRule<[locale?: string, options?: Accepted<typeof IGNORING>]> {
  return textRule(
    code,
    [optional(localeOf((locale) => test('a', locale))), IGNORING],
    (locale: string = 'en-US', options?: Accepted<typeof IGNORING>) => {
      // validator.js's own `ignore` reads an "s" as white space, and a RegExp without `g` as one occurrence.
      const ignored = everyMatchOf(options?.ignore ?? '');
      return {
        test: (value) => test(value.replace(ignored, ''), locale as Locale), // `localeOf` has checked it.
        schema: locale === 'en-US' && !options?.ignore ? { pattern } : {},
      };
    },
  );
}

/** Only letters of the locale's alphabet, `'en-US'` by default, and what `ignore` names. */
export const IsAlpha = alphabetRule('isAlpha', isAlpha, '^[A-Za-z]+$');

/** Only letters and digits of the locale, `'en-US'` by default, and what `ignore` names. */
export const IsAlphanumeric = alphabetRule('isAlphanumeric', isAlphanumeric, '^[0-9A-Za-z]+$');

/** From `min` to `max` bytes in UTF-8. */
export const IsByteLength = textRule(
  'isByteLength',
  [COUNT, optional(COUNT)],
  (min: number, max?: number) => {
    if (max !== undefined && max < min)
      throw badArgument('The rule "isByteLength": max', 'must not be less than min');
    return {
      test: (value) => isByteLength(value, { min, max }),
      // The translations mention both bounds.
      params: { min, max: max ?? '∞' },
      message: max === undefined ? '{property} must be at least {min} bytes long' : undefined,
      schema: max === undefined ? {} : { maxLength: max },
    };
  },
);

/** One or more ASCII characters. */
export const IsAscii = textRule('isAscii', [], () => ({
  test: isAscii,
  schema: { pattern: '^[\\x00-\\x7F]+$' },
}));

/** No upper-case letter. */
export const IsLowercase = textRule('isLowercase', [], () => isLowercase);

/** No lower-case letter. */
export const IsUppercase = textRule('isUppercase', [], () => isUppercase);

/** At least one character beyond ASCII. */
export const IsMultibyte = textRule('isMultibyte', [], () => isMultibyte);

/** At least one full-width character. */
export const IsFullWidth = textRule('isFullWidth', [], () => isFullWidth);

/** At least one half-width character. */
export const IsHalfWidth = textRule('isHalfWidth', [], () => isHalfWidth);

/** Both full-width and half-width characters. */
export const IsVariableWidth = textRule('isVariableWidth', [], () => isVariableWidth);

/** At least one character beyond the Basic Multilingual Plane. */
export const IsSurrogatePair = textRule('isSurrogatePair', [], () => isSurrogatePair);
