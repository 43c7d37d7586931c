import type { SecuritySchemeObject } from 'openapi3-ts/oas31';
import { isObject } from '../core/faces/basics.js';
import { DemarcError, type Container } from '../core/index.js';
import type { ProblemType } from './problem-type.js';

/** The second argument of `verify`, and of an `only` test. */
export interface GuardTools {
  /** The framework's own request. Nothing in it has been validated yet. */
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- a guard does not know which framework will run it
  readonly request: any;
  /** The `container` of the app's `demarc()`. */
  readonly container: Container;
}

/** Decides who may call a route, and documents it. `Caller` is what its `verify` returns. */
export interface AuthGuard<out Caller = unknown> {
  /** Lets a request without credentials in, with `caller` undefined. Bad credentials are still a 401. Call it last. */
  optional(): AuthGuard<Caller | undefined>;
  /** A 403 unless the guard's `scopesOf` gives all of these. They reach the document. */
  scopes(...scopes: readonly string[]): AuthGuard<Caller>;
  /** A 403 unless `test` returns true. */
  only(
    test: (caller: Caller, tools: GuardTools) => boolean | undefined | PromiseLike<boolean | undefined>,
  ): AuthGuard<Caller>;
}

/** A guard, or several of which any one may pass. */
export type Auth = AuthGuard | readonly AuthGuard[];

/** What a guard asks of a caller, as far as a document can say it. */
export interface GuardTerms {
  readonly name: string;
  readonly scheme: SecuritySchemeObject;
  readonly scopes: readonly string[];
  readonly isOptional: boolean;
  /** Whether it has an `only` test. */
  readonly isRestricted: boolean;
  /** Every problem that it can send, its own 401 and 403 included. */
  readonly problems: readonly ProblemType[];
}

/** The member of a guard that holds its {@link GuardTerms}. */
export const TERMS = Symbol('demarc.terms');

/** Checks an `auth` option, and gives the terms of each of its guards. */
export function termsOf(auth: Auth | undefined): GuardTerms[] {
  const terms: unknown[] = [auth].flat().map((each) => isObject(each) && Reflect.get(each, TERMS));
  if (terms.length > 0 && terms.every(isObject)) return terms as object[] as GuardTerms[]; // Only `guard` sets the member.
  // Taking any of these for "no guard" would open the route in silence.
  throw new DemarcError(
    'DEMARC_BAD_OPTION',
    'auth must be a guard from guard(), or a list of one or more. If it is undefined, look for a circular import. For an open route, leave the key out.',
  );
}

/** The word that starts the `Authorization` header under a scheme, or undefined if it uses no such word. */
export function authorizationWordOf({ type, scheme = '' }: SecuritySchemeObject): string | undefined {
  if (type === 'oauth2' || type === 'openIdConnect') return 'Bearer';
  return type === 'http' ? scheme.charAt(0).toUpperCase() + scheme.slice(1) : undefined;
}
