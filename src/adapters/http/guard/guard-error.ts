import { isObject } from '../../../core/faces/basics.js';
import { DemarcError } from '../../../core/index.js';

const HIDDEN = '[credentials]';
/** A shorter run of characters says too little of a secret, and is too often part of one by chance. */
const PIECE = /[\w+/=~-]{6,}/g;

/**
 * The server error for what a guard threw. Frameworks log an error whole, and libraries put the token in its message or
 * its members. So the cause is a copy, with only a name, a message, a code and a stack.
 */
export function guardThrew(name: string, thrown: unknown, secrets: readonly string[]): DemarcError {
  const hide = (text: unknown): string =>
    secrets
      .reduce((rest, secret) => (secret === '' ? rest : rest.replaceAll(secret, HIDDEN)), String(text))
      .replace(PIECE, (piece) => (secrets.some((secret) => secret.includes(piece)) ? HIDDEN : piece));

  const given: Record<string, unknown> = isObject(thrown) ? thrown : { message: thrown };
  const cause = new Error();
  for (const key of ['name', 'message', 'code', 'stack']) {
    const text = given[key];
    if (typeof text === 'string')
      Object.defineProperty(cause, key, { value: hide(text), enumerable: key === 'code' });
  }
  return new DemarcError(
    'DEMARC_GUARD_THREW',
    `The guard "${name}" threw; see the cause. For bad credentials, catch the error in verify and return undefined.`,
    { cause },
  );
}
