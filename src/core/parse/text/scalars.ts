const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?$/;
const WHOLE = /^[+-]?\d+(?:\.0*)?$/;

const BOOLEANS = new Map([
  ...['true', '1', 'on', 'yes'].map((word) => [word, true] as const),
  ...['false', '0', 'off', 'no'].map((word) => [word, false] as const),
]);

/**
 * The usual form, digits with at most one point, read without a regular expression. Negative for anything else.
 * Up to 15 digits both sides of the division are exact, so the result is the one that `Number` gives.
 */
function readDigits(text: string, integerOnly: boolean): number {
  if (text.length === 0 || text.length > 15) return -1;
  let value = 0;
  let divisor = 0;
  for (let index = 0; index < text.length; index++) {
    const digit = text.charCodeAt(index) - 48;
    if (digit >= 0 && digit <= 9) {
      value = value * 10 + digit;
      divisor *= 10;
    } else if (text[index] === '.' && divisor === 0 && index > 0 && !integerOnly) {
      divisor = 1;
    } else {
      return -1;
    }
  }
  return divisor === 0 ? value : value / divisor;
}

/** The number that decimal text stands for, unless reading it would change it into another. */
export function decodeNumber(text: string, integerOnly: boolean): number | undefined {
  const digits = readDigits(text, integerOnly);
  if (digits >= 0) return digits;
  const trimmed = text.trim();
  // `1.000` is a thousand in much of the world, so an integer takes no fraction that looks like a separator.
  if (integerOnly ? !WHOLE.test(trimmed) || /\.\d{3}$/.test(trimmed) : !DECIMAL.test(trimmed))
    return undefined;
  const value = Number(trimmed) + 0;
  const isExact = integerOnly
    ? Number.isSafeInteger(value)
    : Number.isFinite(value) && !losesDigits(trimmed, value);
  return isExact ? value : undefined;
}

/** A long run of digits is usually an id, and its rounded neighbour is another id. */
function losesDigits(text: string, value: number): boolean {
  if (Number.isSafeInteger(value) || !/^[+-]?\d+$/.test(text)) return false;
  return text.replace(/^[+-]?0*/, '') !== String(Math.abs(value));
}

export function isWholeNumber(text: string): boolean {
  return /^[+-]?\d+$/.test(text.trim());
}

export function decodeBoolean(text: string): boolean | undefined {
  if (text === 'true' || text === 'false') return text === 'true';
  return BOOLEANS.get(text.trim().toLowerCase());
}

/** The object, list or string that JSON text parses to. */
export function decodeJson(text: string): object | string | undefined {
  if (!/^\s*[[{"]/.test(text)) return undefined;
  try {
    return JSON.parse(text.trim());
  } catch {
    return undefined;
  }
}
