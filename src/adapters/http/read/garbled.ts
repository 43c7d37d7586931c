import { Rejection } from '../problem/rejection.js';
import type { BodyKind } from './media-type.js';
import { sentBodyOf } from './sent-body.js';

const REPLACED = /\uFFFD/;
/** A form's parser leaves the escapes that it cannot decode. */
const REPLACED_OR_ESCAPED = /\uFFFD|%[89a-f][\da-f]/i;

/** The 400 for a body that is not UTF-8. */
export function wrongEncoding(): Rejection {
  return Rejection.ofBody(400, 'malformed', { variant: 'malformed.encoding' });
}

/** Whether a parser lost characters of a body that is not UTF-8. One that knows the client's code page loses none. */
export function isGarbled(request: object, kind: BodyKind, body: unknown): boolean {
  if (sentBodyOf(request)?.mayBeGarbled !== true) return false;
  const signs = kind === 'form' ? REPLACED_OR_ESCAPED : REPLACED;
  // The loop also visits what it adds, so neither depth nor a cycle can hurt.
  const values = new Set([body]);
  for (const value of values) {
    if (typeof value === 'string' && signs.test(value)) return true;
    if (typeof value !== 'object' || value === null || ArrayBuffer.isView(value)) continue;
    for (const [key, member] of Object.entries(value)) values.add(key).add(member);
  }
  return false;
}
