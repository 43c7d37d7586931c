import type { SecuritySchemeObject } from 'openapi3-ts/oas31';
import { checkOptionNames } from '../../../core/faces/basics.js';
import { TERMS, type AuthGuard, type GuardTerms, type GuardTools } from '../../../openapi/auth.js';
import { problemTypesOf, type ProblemList } from '../../../openapi/problem-type.js';
import { badOption } from '../plan/bad-option.js';
import { Forbidden, Unauthorized } from '../problem/ready-made.js';
import { readerOf, type CredentialsOf, type CredentialsReader, type Scheme } from './credentials.js';

type Falsy = false | 0 | '' | null | undefined | void;

/** What {@link guard} takes. */
export interface GuardOptions<S extends Scheme = Scheme, Result = unknown> {
  /** Its key in the document's `securitySchemes`. */
  name: string;
  /** Any OpenAPI security scheme. It says where the credentials are. */
  scheme: S;
  /** Gives the caller, or a falsy value for a 401. A thrown problem is sent, and any other throw is a server error. */
  verify: (credentials: CredentialsOf<S>, tools: GuardTools) => Result;
  /** The caller's scopes, as a list or as text with spaces between them. Only `.scopes()` needs it. */
  scopesOf?: (caller: Exclude<Awaited<Result>, Falsy>) => Scopes | PromiseLike<Scopes>;
  /** The problems that `verify` or an `only` test can throw. */
  errors?: ProblemList;
}

type Scopes = Iterable<string> | null | undefined;

/** What all the guards that derive from one `guard()` call share. It runs once for a request. */
export interface Verifier {
  readonly read: CredentialsReader;
  verify(credentials: unknown, tools: GuardTools): unknown;
  scopesOf?(caller: unknown): Scopes | PromiseLike<Scopes>;
}

/** A guard, as the gate runs it. */
export interface GuardPlan extends GuardTerms {
  readonly verifier: Verifier;
  readonly tests: readonly ((caller: never, tools: GuardTools) => unknown)[];
}

const NAME = /^[\w.-]+$/;
/** RFC 6749's scope token, which a challenge can quote as it is. */
const SCOPE = /^[!#-[\]-~]+$/;

/** A guard for a route's `auth`. demarc finds the credentials where `scheme` says, and `verify` decides whose they are. */
export function guard<const S extends Scheme, Result>(
  options: GuardOptions<S, Result>,
): AuthGuard<Exclude<Awaited<Result>, Falsy>> {
  checkOptionNames('guard()', options, ['name', 'scheme', 'verify', 'scopesOf', 'errors']);
  const { name, scheme, verify, scopesOf, errors } = { ...options };
  if (typeof name !== 'string' || !NAME.test(name)) {
    throw badOption('guard() needs a name of ASCII letters, digits, ".", "-" and "_", such as "bearer".');
  }
  if (typeof verify !== 'function' || (scopesOf !== undefined && typeof scopesOf !== 'function')) {
    throw badOption(`The guard "${name}": verify and scopesOf must be functions.`);
  }
  return guardOf({
    name,
    verifier: { read: readerOf(scheme, name), verify, scopesOf },
    scheme: structuredClone(scheme) as SecuritySchemeObject, // openapi3-ts does not list mutualTLS.
    scopes: [],
    tests: [],
    isOptional: false,
    isRestricted: false,
    problems: [...problemTypesOf([Unauthorized]), ...problemTypesOf(errors)],
  });
}

function guardOf<Caller>(plan: GuardPlan): AuthGuard<Caller> & { readonly [TERMS]: GuardPlan } {
  const narrowed = (method: string, change: Partial<GuardPlan>): AuthGuard<Caller> => {
    if (plan.isOptional) {
      throw badOption(
        `The guard "${plan.name}": .optional().${method}() does not say whether a request without credentials may pass. Write .${method}(…).optional() if it may, and leave .optional() out if it may not.`,
      );
    }
    return guardOf({ ...plan, ...change, problems: [...plan.problems, ...problemTypesOf([Forbidden])] });
  };
  return {
    [TERMS]: plan,
    optional: () => guardOf({ ...plan, isOptional: true }),

    scopes(...scopes) {
      if (plan.verifier.scopesOf === undefined) {
        throw badOption(`The guard "${plan.name}" cannot check scopes. Give it scopesOf: (caller) => ….`);
      }
      if (scopes.length === 0 || !scopes.every((scope) => typeof scope === 'string' && SCOPE.test(scope))) {
        throw badOption(
          `The guard "${plan.name}": .scopes() takes one or more names of ASCII without spaces or quotes, such as .scopes('read', 'write').`,
        );
      }
      return narrowed('scopes', { scopes: [...new Set([...plan.scopes, ...scopes])] });
    },

    only(test) {
      if (typeof test !== 'function') {
        throw badOption(
          `The guard "${plan.name}": .only() takes a function, such as (caller) => caller.isAdmin.`,
        );
      }
      return narrowed('only', { tests: [...plan.tests, test], isRestricted: true });
    },
  };
}
