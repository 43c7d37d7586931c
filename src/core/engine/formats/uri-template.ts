import { BAD_PERCENT_ESCAPE, PRIVATE_CHARACTERS, UCS_CHARACTERS } from './uri.js';

// A "{" is no literal, so this also finds where an expression starts.
const NOT_LITERAL = new RegExp(`[^!#-;=?-[\\]_a-z~${UCS_CHARACTERS}${PRIVATE_CHARACTERS}]`, 'gu');
const OPENING = /\{[+#./;?&=,!@|]?/y;
// Stops at a dot, a comma or the closing brace: a repeated group could exhaust V8's backtracking stack.
const NAME_PART = /[\w%]+(?:\.|(?::[1-9]\d{0,3}|\*)?[,}])/y;

/** Where the next match of a sticky or global regex ends, or 0 if there is none. */
function endOf(pattern: RegExp, text: string, from: number): number {
  pattern.lastIndex = from;
  return pattern.test(text) ? pattern.lastIndex : 0;
}

/** An RFC 6570 template, of any level. */
export function isUriTemplate(text: string): boolean {
  let at = 0;
  while ((at = endOf(NOT_LITERAL, text, at)) > 0) {
    at = endOf(OPENING, text, at - 1);
    while (at > 0 && text[at - 1] !== '}') at = endOf(NAME_PART, text, at);
    if (at === 0) return false;
  }
  return !BAD_PERCENT_ESCAPE.test(text);
}
