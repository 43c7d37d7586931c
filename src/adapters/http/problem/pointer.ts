import { clip } from '../../../core/faces/basics.js';
import type { Path } from '../../../core/faces/messages.js';

const LONGEST_KEY = 100;
const LONGEST_POINTER = 1000;

/** Keys come from the client, so a huge one must not make a huge response. */
export function clipPath(path: Path): (string | number)[] {
  return path.map((key) => (typeof key === 'string' ? clip(key, LONGEST_KEY) : key));
}

/** A path as an RFC 6901 pointer, of bounded length. */
export function pointerOf(path: Path): string {
  const keys = clipPath(path).map((key) => `/${String(key).replaceAll('~', '~0').replaceAll('/', '~1')}`);
  return clip(keys.join(''), LONGEST_POINTER);
}
