import { BAD_PERCENT_ESCAPE } from './uri.js';

const BAD_TILDE_ESCAPE = /~(?![01])/;
const LEVELS_UP = /^(?:0|[1-9]\d*)/;
const FRAGMENT = /^#[\w.~!$&'()*+,;=:@/?%-]*$/;
const ESCAPED_ASCII = /%([0-7][\da-f])/gi;

/** An RFC 6901 pointer. */
export function isJsonPointer(text: string): boolean {
  return text === '' || (text.startsWith('/') && !BAD_TILDE_ESCAPE.test(text));
}

/** A count of levels, then a pointer or "#". */
export function isRelativeJsonPointer(text: string): boolean {
  const rest = text.replace(LEVELS_UP, '');
  return rest.length < text.length && (rest === '#' || isJsonPointer(rest));
}

/** A pointer written as a URI fragment: RFC 6901, section 6. */
export function isJsonPointerFragment(text: string): boolean {
  if (!FRAGMENT.test(text) || BAD_PERCENT_ESCAPE.test(text)) return false;
  // Only ASCII has a meaning in a pointer's syntax, so the other escapes can stay as they are.
  const decode = (_escape: string, hex: string): string => String.fromCharCode(parseInt(hex, 16));
  return isJsonPointer(text.slice(1).replace(ESCAPED_ASCII, decode));
}
