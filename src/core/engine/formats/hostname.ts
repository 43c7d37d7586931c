// eslint-disable-next-line @typescript-eslint/triple-slash-reference -- An ambient module cannot be imported.
/// <reference path="./punycode.d.ts" />
import { decode, encode } from 'punycode.js';
import { isUnicodeLabel, satisfiesBidiRule } from './idna.js';

// Lengths are tested first, which bounds the work of every regex here, and of Punycode, which is quadratic.
const MAX_LABEL = 63;
const MAX_NAME = 253;
const PUNYCODE_PREFIX = 'xn--';

// No two hyphens in a row, so no Punycode.
const COMMON_HOSTNAME = /^[a-z0-9]+(?:[.-][a-z0-9]+)*$/;
const ASCII_LABEL = /^(?!-)[a-z0-9-]+(?<!-)$/;
const NOT_ASCII = /[\x80-\uffff]/;
// RFC 3490, section 3.1.
const DOT = /[.\u3002\uff0e\uff61]/;

function decodeLabel(label: string): string | undefined {
  try {
    const decoded = decode(label.slice(PUNYCODE_PREFIX.length));
    return PUNYCODE_PREFIX + encode(decoded) === label ? decoded : undefined;
  } catch {
    // Throwing is how the library rejects malformed Punycode.
    return undefined;
  }
}

function isName(text: string): boolean {
  // DNS ignores the case of ASCII letters only: toLowerCase() would also turn the Kelvin sign into "k".
  const labels = text.replace(/[A-Z]+/g, (letters) => letters.toLowerCase()).split(DOT);
  const unicodeLabels: string[] = [];
  let length = labels.length - 1;
  let international = false;
  for (const label of labels) {
    const ascii = NOT_ASCII.test(label) ? PUNYCODE_PREFIX + encode(label) : label;
    length += ascii.length;
    if (ascii.length > MAX_LABEL || length > MAX_NAME || !ASCII_LABEL.test(ascii)) return false;
    if (ascii.startsWith(PUNYCODE_PREFIX)) {
      const unicode = ascii === label ? decodeLabel(label) : label;
      if (unicode === undefined || !isUnicodeLabel(unicode)) return false;
      unicodeLabels.push(unicode);
      international = true;
    } else {
      unicodeLabels.push(label);
    }
  }
  return !international || satisfiesBidiRule(unicodeLabels);
}

/** `isHostname` without its fast path. */
export function isPlainHostname(text: string): boolean {
  return text.length <= MAX_NAME && !NOT_ASCII.test(text) && isName(text);
}

/** An RFC 1123 host name, whose `xn--` labels must be valid under IDNA2008. */
export function isHostname(text: string): boolean {
  return (text.length <= MAX_LABEL && COMMON_HOSTNAME.test(text)) || isPlainHostname(text);
}

/** A host name that may also hold the Unicode labels of IDNA2008 (RFC 5890). */
export function isIdnHostname(text: string): boolean {
  // Each code point takes at most two UTF-16 units here, and at least one octet in DNS.
  return text.length <= 2 * MAX_NAME && isName(text);
}
