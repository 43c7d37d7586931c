import { isObject, readKey, type Dictionary } from '../../core/faces/basics.js';
import { Failure } from '../cli/command.js';
import { visible } from '../cli/quoting.js';

/** One parsed file. */
export interface Source {
  /** The path as messages show it. */
  readonly file: string;
  readonly url: string;
  readonly root: unknown;
  readonly isApi: boolean;
  /** Up to draft-07, Swagger 2 and OpenAPI 3.0, a `$ref` hides the keywords beside it. */
  readonly refHidesSiblings: boolean;
}

/** A value in a file. */
export interface Place {
  readonly source: Source;
  readonly path: readonly string[];
  readonly value: unknown;
}

export const rootOf = (source: Source): Place => ({ source, path: [], value: source.root });

export function inside(place: Place, ...keys: string[]): Place {
  const value = keys.reduce<unknown>(
    // An array is read by its keys too.
    (parent, key) => (typeof parent === 'object' && parent ? readKey(parent as Dictionary, key) : undefined),
    place.value,
  );
  return { source: place.source, path: [...place.path, ...keys], value };
}

export function childrenOf(place: Place): Place[] {
  const { value } = place;
  return isObject(value) || Array.isArray(value) ? Object.keys(value).map((key) => inside(place, key)) : [];
}

export const keyOf = (place: Place): string => place.path.at(-1) ?? '';

export function pointerOf({ path }: Place): string {
  return `#${path.map((key) => `/${key.replaceAll('~', '~0').replaceAll('/', '~1')}`).join('')}`;
}

export const located = (place: Place, message: string): string =>
  visible(`${place.source.file}${pointerOf(place)}: ${message}`);

export function fail(place: Place, message: string): never {
  throw new Failure(located(place, message));
}
