import escape from 'validator/lib/escape.js';
import isEmail from 'validator/lib/isEmail.js';
import normalizeEmail from 'validator/lib/normalizeEmail.js';
import stripLow from 'validator/lib/stripLow.js';
import type { NamedSanitizer } from '../../core/index.js';
import { FLAG, oneOrSeveral, optional, settings, WORD, type Accepted } from '../arguments.js';
import { CHARACTERS, everyMatchOf, type Characters } from '../characters.js';
import { textSanitizer } from './catalog-sanitizer.js';

type Trimmer = NamedSanitizer<[characters?: string | readonly string[]]>;

// A scan, because validator.js's `/[chars]+$/` is quadratic, and reads `a-z` as a range.
function trimmer(name: string, method: 'trim' | 'trimStart' | 'trimEnd'): Trimmer {
  return textSanitizer(name, [optional(oneOrSeveral(WORD))], (characters?: string | readonly string[]) => {
    if (characters === undefined) return (text) => text[method]();
    const unwanted = new Set([characters].flat().join(''));
    const isKept = (character: string): boolean => !unwanted.has(character);
    return (text) => {
      const all = [...text];
      const first = all.findIndex(isKept);
      if (first < 0) return '';
      const end = method === 'trimStart' ? all.length : all.findLastIndex(isKept) + 1;
      return all.slice(method === 'trimEnd' ? 0 : first, end).join('');
    };
  });
}

/** Removes white space, or the given characters, from both ends. */
export const Trim = trimmer('Trim', 'trim');

/** Removes white space, or the given characters, from the start. */
export const Ltrim = trimmer('Ltrim', 'trimStart');

/** Removes white space, or the given characters, from the end. */
export const Rtrim = trimmer('Rtrim', 'trimEnd');

/** Removes the given characters, or every match of a RegExp. For a range, give a RegExp: `/[0-9]/`. */
export const Blacklist = textSanitizer('Blacklist', [CHARACTERS], (characters: Characters) => {
  const pattern = everyMatchOf(characters);
  return (text) => text.replace(pattern, '');
});

/** Keeps only the given characters, or the matches of a RegExp. For a range, give a RegExp: `/[a-z]/`. */
export const Whitelist = textSanitizer('Whitelist', [CHARACTERS], (characters: Characters) => {
  const pattern = everyMatchOf(characters);
  return (text) => text.match(pattern)?.join('') ?? '';
});

/** Replaces `<`, `>`, `&`, quotes, backticks and slashes with HTML entities. */
export const Escape = textSanitizer('Escape', [], () => (text) => escape(text));

/** Removes ASCII control characters. */
export const StripLow = textSanitizer(
  'StripLow',
  [optional(FLAG)],
  (keepNewLines?: boolean) => (text) => stripLow(text, keepNewLines),
);

/** Changes text to lower case, whatever the server's locale. */
export const ToLowerCase = textSanitizer('ToLowerCase', [], () => (text) => text.toLowerCase());

/** Changes text to upper case, whatever the server's locale. */
export const ToUpperCase = textSanitizer('ToUpperCase', [], () => (text) => text.toUpperCase());

const NORMALIZING = settings({
  all_lowercase: FLAG,
  gmail_lowercase: FLAG,
  gmail_remove_dots: FLAG,
  gmail_remove_subaddress: FLAG,
  gmail_convert_googlemaildotcom: FLAG,
  outlookdotcom_lowercase: FLAG,
  outlookdotcom_remove_subaddress: FLAG,
  yahoo_lowercase: FLAG,
  yahoo_remove_subaddress: FLAG,
  yandex_lowercase: FLAG,
  yandex_convert_yandexru: FLAG,
  icloud_lowercase: FLAG,
  icloud_remove_subaddress: FLAG,
});

/** Gives an email address its canonical form, with validator.js's options. Other text is left alone. */
export const NormalizeEmail = textSanitizer(
  'NormalizeEmail',
  [NORMALIZING],
  (options?: Accepted<typeof NORMALIZING>) => (text) => {
    // `isEmail` throws on a lone surrogate, and `normalizeEmail` would put an @ into any text.
    const isAddress = !/\p{Surrogate}/u.test(text) && isEmail(text, { require_tld: false });
    return (isAddress && normalizeEmail(text, options)) || text;
  },
);
