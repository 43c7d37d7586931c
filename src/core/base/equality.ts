import { isDate, isFile, type Dictionary } from './objects.js';

/** JSON equality. It calls no method of its arguments, so keys such as `valueOf` are only data. */
export function isEqual(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (typeof a !== 'object' || typeof b !== 'object' || a === null || b === null) return false;
  if (Array.isArray(a) || Array.isArray(b)) {
    if (!Array.isArray(a) || !Array.isArray(b) || a.length !== b.length) return false;
    return a.every((item, index) => isEqual(item, b[index]));
  }
  if (isDate(a) || isDate(b)) return isDate(a) && isDate(b) && a.getTime() === b.getTime();
  const keys = Object.keys(a);
  if (keys.length !== Object.keys(b).length) return false;
  // Neither is null, an array or a date.
  return keys.every(
    (key) => Object.hasOwn(b, key) && isEqual((a as Dictionary)[key], (b as Dictionary)[key]),
  );
}

/** The indices of the first repeated item and of its twin, in near-linear time. */
export function findDuplicate(items: readonly unknown[]): [number, number] | undefined {
  const seen = new Map<unknown, number>();
  const pieces = new Map<string, number>();
  for (let index = 0; index < items.length; index++) {
    const key = keyOf(items[index], pieces);
    const twin = seen.get(key);
    if (twin !== undefined) return [index, twin];
    seen.set(key, index);
  }
  return undefined;
}

/** V8 hashes a string longer than 16,383 characters by its length alone, which would make a Map quadratic. */
const LONGEST_HASHED = 16_000;

function keyOf(item: unknown, pieces: Map<string, number>): unknown {
  if (typeof item === 'string') return shorten(`'${item}`, pieces);
  return typeof item !== 'object' || item === null || isFile(item) ? item : shorten(canonical(item), pieces);
}

/** Encodes a long text as the numbers of its pieces. */
function shorten(text: string, pieces: Map<string, number>): string {
  if (text.length <= LONGEST_HASHED) return text;
  let short = '#';
  for (let start = 0; start < text.length; start += LONGEST_HASHED) {
    const piece = text.slice(start, start + LONGEST_HASHED);
    if (!pieces.has(piece)) pieces.set(piece, pieces.size);
    short += `${pieces.get(piece)},`;
  }
  return short;
}

function canonical(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value);
  if (typeof value !== 'object' || value === null) return String(value);
  if (Array.isArray(value)) return `[${value.map(canonical).join()}]`;
  if (isDate(value)) return `@${value.getTime()}`;
  const object = value as Dictionary; // Not null, an array or a date.
  const keys = Object.keys(object).sort();
  return `{${keys.map((key) => `${JSON.stringify(key)}:${canonical(object[key])}`).join()}}`;
}
