import type { IncomingMessage } from 'node:http';
import { remember } from '../../../core/faces/basics.js';
import type { Container } from '../../../core/index.js';
import { termsOf, type Auth, type GuardTools } from '../../../openapi/auth.js';
import type { ProblemType } from '../../../openapi/problem-type.js';
import type { HttpRequest } from '../framework.js';
import { badOption } from '../plan/bad-option.js';
import { HttpProblem } from '../problem/http-problem.js';
import { Forbidden, Unauthorized } from '../problem/ready-made.js';
import { challengeOf, type Denial } from './challenge.js';
import { guardThrew } from './guard-error.js';
import type { GuardPlan } from './guard.js';

/** What a request has been through: each gate that it passed with the caller, and each verifier with its result. */
const SEEN = Symbol('demarc.guards');
type Guarded = HttpRequest & { [SEEN]?: Map<object, unknown> };

const NO_CONTAINER: Container = {
  get() {
    throw badOption('A guard asked for the container, but the app has none. Give demarc() a container.');
  },
};

/** Whether any of our guards has seen a request. Otherwise a `caller` on it is the app's own. */
export function hasMetGuard(request: Guarded): boolean {
  return request[SEEN] !== undefined;
}

/** The guards of one `auth`, of which any one may let a request in. */
export class Gate {
  readonly problems: readonly ProblemType[];
  readonly #guards: readonly GuardPlan[];

  constructor(auth: Auth | undefined) {
    this.#guards = termsOf(auth) as GuardPlan[]; // `guard` is all that makes terms.
    this.problems = this.#guards.flatMap(({ problems }) => problems);
  }

  /** Sets the request's `caller`. The promise, if there is one, rejects with a problem or a server error. */
  pass(request: Guarded, raw: IncomingMessage, container = NO_CONTAINER): Promise<void> | undefined {
    const seen = (request[SEEN] ??= new Map());
    if (!seen.has(this)) {
      return this.#callerOf(request, raw, container, seen).then((caller) => {
        seen.set(this, (request.caller = caller));
      });
    }
    request.caller = seen.get(this);
    return undefined;
  }

  async #callerOf(
    request: HttpRequest,
    raw: IncomingMessage,
    container: Container,
    seen: Map<object, unknown>,
  ): Promise<unknown> {
    const tools = { request, container };
    const denials = new Map<GuardPlan, Denial | HttpProblem>();
    for (const guard of this.#guards) {
      const { verifier } = guard;
      const found = verifier.read(request, raw);
      if (typeof found === 'string') {
        denials.set(guard, found === 'absent' ? 'absent' : 'invalid');
        continue;
      }
      try {
        const caller = await remember(seen, verifier, async () => verifier.verify(found.value, tools));
        const denial = caller ? await denialOf(guard, caller, tools) : 'invalid';
        if (denial === undefined) return caller;
        denials.set(guard, denial);
      } catch (thrown) {
        if (!(thrown instanceof HttpProblem)) throw guardThrew(guard.name, thrown, found.secrets);
        denials.set(guard, thrown);
      }
    }
    const sentNothing = [...denials.values()].every((denial) => denial === 'absent');
    if (sentNothing && this.#guards.some(({ isOptional }) => isOptional)) return undefined;
    throw problemOf(denials);
  }
}

/** Why a known caller may not pass, if there is a reason. */
async function denialOf(
  { scopes, tests, verifier }: GuardPlan,
  caller: unknown,
  tools: GuardTools,
): Promise<Denial | undefined> {
  if (scopes.length > 0) {
    const given = await verifier.scopesOf?.(caller);
    const held = new Set(typeof given === 'string' ? given.split(' ') : given);
    if (!scopes.every((scope) => held.has(scope))) return 'scope';
  }
  // The test was typed with the caller when `only` took it.
  for (const test of tests) if (!(await test(caller as never, tools))) return 'forbidden';
  return undefined;
}

/** The most telling of the denials: a thrown problem, then a 403, since that caller is known, then a 401. */
function problemOf(denials: ReadonlyMap<GuardPlan, Denial | HttpProblem>): HttpProblem {
  const all = [...denials.values()];
  const isKnown = (denial: unknown): boolean => denial === 'scope' || denial === 'forbidden';
  const problem =
    all.find((denial) => denial instanceof HttpProblem) ??
    (all.some(isKnown) ? new Forbidden() : new Unauthorized());
  if (problem.status !== 401 && problem.status !== 403) return problem;

  const challenges = [...denials]
    .filter(([, denial]) => isKnown(denial) === (problem.status === 403))
    .flatMap(([guard, denial]) => challengeOf(guard, typeof denial === 'string' ? denial : 'invalid') ?? []);
  if (challenges.length > 0) problem.headers['www-authenticate'] ??= [...new Set(challenges)].join(', ');
  return problem;
}
