const HYPHEN = 0x2d;

// An entry for every UTF-16 unit, so that no look-up needs a test of its range.
const IS_HEX = new Uint8Array(0x10000);
for (const digit of '0123456789abcdefABCDEF') IS_HEX[digit.charCodeAt(0)] = 1;

/**
 * A UUID of any version, in RFC 9562's hyphenated form.
 *
 * Unrolled and free of branches: whether a digit is a letter is random, which defeats a processor's prediction
 * in a regex.
 */
export function isUuid(text: string): boolean {
  if (text.length !== 36) return false;
  const hex = IS_HEX;
  const allHex =
    hex[text.charCodeAt(0)]! &
    hex[text.charCodeAt(1)]! &
    hex[text.charCodeAt(2)]! &
    hex[text.charCodeAt(3)]! &
    hex[text.charCodeAt(4)]! &
    hex[text.charCodeAt(5)]! &
    hex[text.charCodeAt(6)]! &
    hex[text.charCodeAt(7)]! &
    hex[text.charCodeAt(9)]! &
    hex[text.charCodeAt(10)]! &
    hex[text.charCodeAt(11)]! &
    hex[text.charCodeAt(12)]! &
    hex[text.charCodeAt(14)]! &
    hex[text.charCodeAt(15)]! &
    hex[text.charCodeAt(16)]! &
    hex[text.charCodeAt(17)]! &
    hex[text.charCodeAt(19)]! &
    hex[text.charCodeAt(20)]! &
    hex[text.charCodeAt(21)]! &
    hex[text.charCodeAt(22)]! &
    hex[text.charCodeAt(24)]! &
    hex[text.charCodeAt(25)]! &
    hex[text.charCodeAt(26)]! &
    hex[text.charCodeAt(27)]! &
    hex[text.charCodeAt(28)]! &
    hex[text.charCodeAt(29)]! &
    hex[text.charCodeAt(30)]! &
    hex[text.charCodeAt(31)]! &
    hex[text.charCodeAt(32)]! &
    hex[text.charCodeAt(33)]! &
    hex[text.charCodeAt(34)]! &
    hex[text.charCodeAt(35)]!;
  const notHyphens =
    (text.charCodeAt(8) ^ HYPHEN) |
    (text.charCodeAt(13) ^ HYPHEN) |
    (text.charCodeAt(18) ^ HYPHEN) |
    (text.charCodeAt(23) ^ HYPHEN);
  return allHex === 1 && notHyphens === 0;
}
