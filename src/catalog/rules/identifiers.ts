import isCreditCard from 'validator/lib/isCreditCard.js';
import isCurrency from 'validator/lib/isCurrency.js';
import isEmail from 'validator/lib/isEmail.js';
import isFQDN from 'validator/lib/isFQDN.js';
import isHexColor from 'validator/lib/isHexColor.js';
import isISBN from 'validator/lib/isISBN.js';
import isISIN from 'validator/lib/isISIN.js';
import isMobilePhone, { locales as phoneLocales } from 'validator/lib/isMobilePhone.js';
import isURL from 'validator/lib/isURL.js';
import isUUID from 'validator/lib/isUUID.js';
import type { NamedRule } from '../../core/index.js';
import {
  COUNT,
  expecting,
  FLAG,
  isRegExp,
  listOf,
  oneOf,
  oneOrSeveral,
  optional,
  settings,
  TEXT,
  WORD,
  type Accepted,
  type Expectation,
} from '../arguments.js';
import { textRule } from './catalog-rule.js';

/** Our arguments, already checked, as validator.js's types declare them: with mutable lists and unions of locales. */
const asTheirs = <Theirs>(argument: unknown): Theirs => argument as Theirs;

// With `g` or `y`, a RegExp would remember where the last request's host matched.
const HOST: Expectation<string | RegExp> = (given, where) =>
  isRegExp(given) ? new RegExp(given.source, given.flags.replace(/[gy]/g, '')) : WORD(given, where);
const HOST_LISTS = { host_blacklist: listOf(HOST, 0), host_whitelist: listOf(HOST) };

const EMAIL = settings({
  allow_display_name: FLAG,
  require_display_name: FLAG,
  allow_utf8_local_part: FLAG,
  require_tld: FLAG,
  allow_ip_domain: FLAG,
  allow_underscores: FLAG,
  domain_specific_validation: FLAG,
  ignore_max_length: FLAG,
  blacklisted_chars: TEXT,
  ...HOST_LISTS,
});

/** An email address, with validator.js's options. For a plain address, `format: 'email'` is enough. */
export const IsEmail = textRule('isEmail', [EMAIL], (options?: Accepted<typeof EMAIL>) => {
  // validator.js puts these into a character class as they are.
  const theirs = { ...options, blacklisted_chars: options?.blacklisted_chars?.replace(/[\\\]^-]/g, '\\$&') };
  return (text) => isEmail(text, asTheirs(theirs));
});

const URL_PARTS = settings({
  protocols: listOf(WORD),
  require_tld: FLAG,
  require_protocol: FLAG,
  require_host: FLAG,
  require_port: FLAG,
  require_valid_protocol: FLAG,
  allow_underscores: FLAG,
  allow_trailing_dot: FLAG,
  allow_numeric_tld: FLAG,
  allow_wildcard: FLAG,
  allow_protocol_relative_urls: FLAG,
  allow_fragments: FLAG,
  allow_query_components: FLAG,
  disallow_auth: FLAG,
  validate_length: FLAG,
  max_allowed_length: COUNT,
  ignore_max_length: FLAG,
  ...HOST_LISTS,
});

/** A URL, with validator.js's options. The protocol may be left out unless `require_protocol` is set. */
export const IsUrl = textRule(
  'isUrl',
  [URL_PARTS],
  (options?: Accepted<typeof URL_PARTS>) => (text) =>
    // A browser ends the host at a backslash and validator.js does not, so they would see different hosts.
    !/^[^?#]*\\/.test(text) && isURL(text, asTheirs(options)),
);

const DOMAIN = settings({
  require_tld: FLAG,
  allow_underscores: FLAG,
  allow_trailing_dot: FLAG,
  allow_numeric_tld: FLAG,
  allow_wildcard: FLAG,
  ignore_max_length: FLAG,
});

/** A fully qualified domain name, with validator.js's options. */
export const IsFQDN = textRule(
  'isFQDN',
  [DOMAIN],
  (options?: Accepted<typeof DOMAIN>) => (text) => isFQDN(text, options),
);

const UUID_VERSION = oneOf([
  1,
  2,
  3,
  4,
  5,
  6,
  7,
  8,
  '1',
  '2',
  '3',
  '4',
  '5',
  '6',
  '7',
  '8',
  'nil',
  'max',
  'loose',
  'all',
]);
// Written out, so that hovers and errors show its name instead of twenty members.
type UuidNumber = 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8;
type UuidVersion = UuidNumber | `${UuidNumber}` | 'nil' | 'max' | 'loose' | 'all';
type UuidVersions = UuidVersion | readonly UuidVersion[];

/** A UUID of the given version, or of one of several. */
export const IsUUID: NamedRule<[version?: UuidVersions]> = textRule(
  'isUUID',
  [optional(oneOrSeveral(UUID_VERSION))],
  (version: UuidVersions = 'all') => {
    const versions = [version].flat();
    const isAny = versions.includes('all') || versions.includes('loose');
    return {
      test: (text) => versions.some((one) => isUUID(text, asTheirs(one))),
      params: { versions },
      message: isAny ? undefined : '{property} must be a UUID of version {versions}',
      schema: { format: 'uuid' },
    };
  },
);

const CARD = settings({
  provider: oneOf(['amex', 'dinersclub', 'discover', 'jcb', 'mastercard', 'unionpay', 'visa']),
});

/** A card number with a right check digit. Spaces and hyphens may stand between its digits. */
export const IsCreditCard = textRule(
  'isCreditCard',
  [CARD],
  (options?: Accepted<typeof CARD>) => (text) =>
    // validator.js's pattern for Mastercard does not bound the length.
    /^\d{13,19}$/.test(text.replace(/[ -]/g, '')) && isCreditCard(text, options),
);

const SEPARATOR = expecting<string>(
  'one character that is no letter or digit',
  (given) => typeof given === 'string' && /^\W$/.test(given),
);

const MONEY = settings({
  symbol: WORD,
  require_symbol: FLAG,
  allow_space_after_symbol: FLAG,
  symbol_after_digits: FLAG,
  allow_negatives: FLAG,
  parens_for_negatives: FLAG,
  negative_sign_before_digits: FLAG,
  negative_sign_after_digits: FLAG,
  allow_negative_sign_placeholder: FLAG,
  thousands_separator: SEPARATOR,
  decimal_separator: SEPARATOR,
  allow_decimal: FLAG,
  require_decimal: FLAG,
  digits_after_decimal: listOf(COUNT),
  allow_space_after_digits: FLAG,
});

/** An amount of money, with validator.js's options. */
export const IsCurrency = textRule('isCurrency', [MONEY], (options: Accepted<typeof MONEY> = {}) => {
  // validator.js escapes only part of a symbol such as "S/.", so it gets the generic currency sign in its place.
  const { symbol = '$' } = options;
  const theirs = { ...options, symbol: '¤' };
  return (text) =>
    !text.replace(symbol, '').includes('¤') && isCurrency(text.replace(symbol, '¤'), asTheirs(theirs));
});

const COLOR = settings({ require_hashtag: FLAG });

/** A color of 3, 4, 6 or 8 hexadecimal digits, after an optional `#`. */
export const IsHexColor = textRule('isHexColor', [COLOR], (options?: Accepted<typeof COLOR>) => ({
  test: (text) => isHexColor(text) && (!options?.require_hashtag || text.startsWith('#')),
  schema: {
    pattern: `^#${options?.require_hashtag ? '' : '?'}(?:[0-9A-Fa-f]{3,4}|[0-9A-Fa-f]{6}|[0-9A-Fa-f]{8})$`,
  },
}));

const ISBN_VERSION = oneOf([10, 13, '10', '13']);

/** An ISBN with a right check digit, of either length unless one is given. */
export const IsISBN = textRule(
  'isISBN',
  [optional(ISBN_VERSION)],
  (version?: Accepted<typeof ISBN_VERSION>) => (text) => isISBN(text, version),
);

/** A securities identification number with a right check digit. */
export const IsISIN = textRule('isISIN', [], () => ({
  test: isISIN,
  schema: { pattern: '^[A-Z]{2}[0-9A-Z]{9}[0-9]$' },
}));

const PHONE = settings({ strictMode: FLAG });

/** Some of validator.js's patterns do not bound the length. */
const LONGEST_PHONE = 32;

/** A mobile number of the locale, of one of several, or of any. With `strictMode` it must start with `+`. */
export const IsMobilePhone = textRule(
  'isMobilePhone',
  [optional(oneOrSeveral(oneOf(['any', ...phoneLocales]))), PHONE],
  (locale: string | readonly string[] = 'any', options?: Accepted<typeof PHONE>) => {
    const locales = [locale].flat();
    return (text) =>
      text.length <= LONGEST_PHONE && locales.some((one) => isMobilePhone(text, asTheirs(one), options));
  },
);

// validator.js's own check lets "0x" count as two of the digits.
const OBJECT_ID = /^[0-9A-Fa-f]{24}$/;

/** A MongoDB ObjectId: 24 hexadecimal digits. */
export const IsMongoId = textRule('isMongoId', [], () => ({
  test: (text) => OBJECT_ID.test(text),
  schema: { pattern: OBJECT_ID.source },
}));
