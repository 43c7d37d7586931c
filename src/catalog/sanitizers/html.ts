import type sanitizeHtml from 'sanitize-html';
import escape from 'validator/lib/escape.js';
import { badArgument, listOf, settings, WORD, type Accepted, type Expectation } from '../arguments.js';
import { textSanitizer } from './catalog-sanitizer.js';

const NAMES = listOf(WORD, 0);

const NAMES_BY_TAG: Expectation<Readonly<Record<string, readonly string[]>>> = (given, where) => {
  if (typeof given !== 'object' || given === null)
    throw badArgument(where, "must be an object such as { a: ['href'] }");
  return Object.fromEntries(
    Object.entries(given).map(([tag, names]) => [tag, NAMES(names, `${where}.${tag}`)]),
  );
};

const ALLOWED = settings({
  allowedTags: NAMES,
  allowedAttributes: NAMES_BY_TAG,
  allowedClasses: NAMES_BY_TAG,
  allowedSchemes: NAMES,
});

/** The parser's work for each tag grows with the number of tags that are open. */
const MAX_DEPTH = 256;

/** It grows with these tags too, which the parser may go on counting as open after they have been closed. */
const FOREIGN_TAG = /^(svg|math|m[inos]|mtext|annotation-xml|foreignobject|desc|title)$/i;
const MAX_FOREIGN_TAGS = 5000;

class TooDeep extends Error {}

/** Removes unsafe HTML with sanitize-html. An option replaces that library's default list. */
export const Secure = textSanitizer('Secure', [ALLOWED], (options?: Accepted<typeof ALLOWED>) => {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- loaded on first use, and synchronously
  const clean: typeof sanitizeHtml = require('sanitize-html');
  const allowed = options as sanitizeHtml.IOptions | undefined; // It does not change the lists.
  return (html) => {
    let depth = 0;
    let foreignTags = 0;
    const onOpenTag = (tag: string): void => {
      if (FOREIGN_TAG.test(tag)) foreignTags++;
      if (++depth > MAX_DEPTH || foreignTags > MAX_FOREIGN_TAGS) throw new TooDeep();
    };
    try {
      return clean(html, { ...allowed, onOpenTag, onCloseTag: () => void depth-- });
    } catch (error) {
      if (!(error instanceof TooDeep)) throw error;
      return escape(html);
    }
  };
});
