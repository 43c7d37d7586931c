import { authorizationWordOf, type GuardTerms } from '../../../openapi/auth.js';

/** Why a guard did not pass. */
export type Denial = 'absent' | 'invalid' | 'scope' | 'forbidden';

/** A guard's entry in `WWW-Authenticate` (RFC 9110, 7617 and 6750), or undefined if it has none for this denial. */
export function challengeOf({ name, scheme, scopes }: GuardTerms, denial: Denial): string | undefined {
  const word = authorizationWordOf(scheme);
  const isBearer = word?.toLowerCase() === 'bearer';
  if (denial === 'scope' && isBearer) return `Bearer error="insufficient_scope", scope="${scopes.join(' ')}"`;
  if (word === undefined || denial === 'scope' || denial === 'forbidden') return undefined;
  if (word.toLowerCase() === 'basic') return `Basic realm="${name}", charset="UTF-8"`;
  return isBearer && denial === 'invalid' ? 'Bearer error="invalid_token"' : word;
}
