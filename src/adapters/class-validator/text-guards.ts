import { isObject, readKey } from '../../core/faces/basics.js';
import type { Sanitizer } from '../../core/faces/models.js';
import type { Transformation } from './transformer.js';

/** A property in some groups. */
export interface Guarded {
  readonly transformation: Transformation;
  readonly groups: readonly string[];
  /** Whether class-validator is sure to reject a value. */
  isRefused(value: unknown): boolean;
}

const sentFor = (object: unknown, key: string): unknown =>
  isObject(object) ? readKey(object, key) : undefined;

/**
 * Keeps the text `null` from becoming the null that `@IsOptional` lets past, unless a `@Transform` says so.
 * NaN is of no type, so it is rejected as the wrong one.
 */
export function nullTextGuard({
  transformation: { key, transforms },
  groups,
  isRefused,
}: Guarded): Sanitizer {
  // What a `@Transform` returns is yet to be decoded.
  const run: Sanitizer['run'] =
    transforms.length > 0
      ? (value) => (value === 'null' && isRefused(value) ? NaN : value)
      : (value, { object }) => (value === null && sentFor(object, key) === 'null' ? NaN : value);
  return { run, groups, runsOnAbsent: true };
}

const isBlank = (value: unknown): boolean =>
  Array.isArray(value)
    ? value.length > 0 && value.every(isBlank)
    : typeof value === 'string' && !value.trim();

/**
 * An initialiser makes a key optional, but does not replace what a `@Transform` has made of a value that was sent.
 * Where that would read as absent, this gives a value that is rejected.
 */
export function lostValueGuard({ transformation: { key }, groups, isRefused }: Guarded): Sanitizer {
  const rejected = isRefused(null) ? null : NaN;
  return {
    run(value, { object }) {
      const isLost = value === undefined || (isBlank(value) && isRefused(value));
      return isLost && sentFor(object, key) !== undefined ? rejected : value;
    },
    groups,
    runsOnAbsent: true,
  };
}
