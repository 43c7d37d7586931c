import { remember } from '../../base/memo.js';
import { isPlainObject, readKey, writeKey, type Dictionary } from '../../base/objects.js';

/**
 * Nests one level of bracket keys: `a[b][c]` becomes the key `b[c]` under `a`, and `a[]` a value of `a`.
 * Deeper levels wait until the schema asks for them, so the work is bounded by the schema and not by the key.
 * A key in `literal` is a wire name, and stays whole.
 */
export function nestBrackets(flat: Dictionary, literal?: ReadonlySet<string>): Dictionary {
  const keys = Object.keys(flat);
  if (!keys.some((key) => key.endsWith(']'))) return flat;

  const values = new Map<string, unknown[]>();
  const lists = new Set<string>();
  const children = new Map<string, Dictionary>();
  const add = (name: string, value: unknown): void => void remember(values, name, () => []).push(value);

  for (const key of keys) {
    const open = key.indexOf('[');
    const close = key.indexOf(']', open);
    const tail = key.slice(close + 1);
    if (open < 1 || !key.endsWith(']') || (tail !== '' && !tail.startsWith('[')) || literal?.has(key)) {
      add(key, flat[key]);
      continue;
    }
    const [name, inner] = [key.slice(0, open), key.slice(open + 1, close)];
    if (inner === '' && tail === '') {
      lists.add(name);
      add(name, flat[key]);
      continue;
    }
    let child = children.get(name);
    if (!child) {
      children.set(name, (child = {}));
      add(name, child);
    }
    // `a[][b]` does not say which item `b` belongs to, so it is kept as a key that no list has.
    writeKey(child, inner === '' ? `[]${tail}` : inner + tail, flat[key]);
  }

  const nested: Dictionary = {};
  for (const [name, list] of values)
    writeKey(nested, name, list.length > 1 || lists.has(name) ? list.flat() : list[0]);
  return nested;
}

/** The items of `a[0]=x&a[7]=y` in order of index, without the gaps. Undefined if a key is no index. */
export function indexedItems(object: Dictionary): unknown[] | undefined {
  const nested = nestBrackets(object);
  const keys = Object.keys(nested);
  if (keys.length === 0 || !keys.every((key) => /^(0|[1-9]\d{0,14})$/.test(key))) return undefined;
  return keys.sort((a, b) => Number(a) - Number(b)).map((key) => readKey(nested, key));
}

/** Nests every level, for a value that no schema describes. `room` bounds the depth. */
export function nestAll(value: unknown, room: number): unknown {
  if (!isPlainObject(value) || room < 0) return value;
  const entries = Object.entries(nestBrackets(value));
  return Object.fromEntries(entries.map(([key, child]) => [key, nestAll(child, room - 1)]));
}
