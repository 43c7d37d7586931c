import type sanitizeHtml from 'sanitize-html';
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

class TooDeep extends Error {}

/** Removes unsafe HTML with sanitize-html. An option replaces that library's default list. */
export const Secure = textSanitizer('Secure', [ALLOWED], (options?: Accepted<typeof ALLOWED>) => {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- loaded on first use, and synchronously
  const clean: typeof sanitizeHtml = require('sanitize-html');
  const allowed = options as sanitizeHtml.IOptions | undefined; // It does not change the lists.
  return (html) => {
    let depth = 0;
    const onOpenTag = (): void => {
      if (++depth > MAX_DEPTH) throw new TooDeep();
    };
    try {
      return clean(html, { ...allowed, onOpenTag, onCloseTag: () => void depth-- });
    } catch (error) {
      if (!(error instanceof TooDeep)) throw error;
      return clean(html.replaceAll('<', '&lt;'));
    }
  };
});
