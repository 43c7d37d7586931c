// A request from top to bottom. Each step has a folder, and any failure goes to `problem`.
//
//   plan → guard → read → validate → handle → respond

import type { Exchange } from './exchange.js';
import type { Framework, HttpRequest, Next } from './framework.js';
import { passGates, withLaterGuards } from './guard/pass-gates.js';
import { readRawBody } from './media/read-raw-body.js';
import { markRoute } from './plan/route-mark.js';
import { RoutePlan } from './plan/route-plan.js';
import type { Validate, ValidatorKind } from './plan/validate-signature.js';
import { errorOf } from './problem/errors.js';
import { HttpProblem } from './problem/http-problem.js';
import { fail, reject } from './problem/reject.js';
import type { Rejection } from './problem/rejection.js';
import { readBody } from './read/body.js';
import { reportMissingParams } from './read/missing-params.js';
import { earlierParts } from './read/parsed-parts.js';
import { declare } from './respond/declared.js';
import { validateParts, type Admission } from './validate/validate-parts.js';

/** Express middleware, or a Fastify hook. */
export type Middleware<Request, Response> = (request: Request, response: Response, next: Next) => void;

/** The `validate` of one framework. */
export function validateOn<Request extends HttpRequest, Response, Kind extends ValidatorKind>(
  framework: Framework<Request, Response>,
): Validate<Kind> {
  // Plan, when the route is defined.
  const validate = (...args: unknown[]): unknown => validatorOf(framework, new RoutePlan(args));
  return validate as Validate<Kind>; // What sets a Validator apart exists only in types.
}

/** Every step up to the handler. `next` is the app's own, or the one in `handle`. */
export function validatorOf<Request extends HttpRequest, Response>(
  framework: Framework<Request, Response>,
  route: RoutePlan,
): Middleware<Request, Response> {
  framework.watchBodies?.();
  const own = [route];
  function validate(request: Request, response: Response, next: Next): void {
    const exchange: Exchange = { framework, request, response, app: framework.settingsOf(request) };
    const plans = withLaterGuards(exchange, route) ?? own;
    let result: Admission;
    try {
      framework.checkDocumented(request, route);
      // Guard.
      const passing = passGates(exchange, plans);
      result = passing ? passing.then(() => admit(exchange, route)) : admit(exchange, route);
    } catch (error) {
      return stop(exchange, plans, error, next);
    }
    if (!(result instanceof Promise)) return conclude(exchange, route, result, next);
    result
      .then(
        (rejection) => conclude(exchange, route, rejection, next),
        (error: unknown) => stop(exchange, plans, error, next),
      )
      .catch((error: unknown) => next(errorOf(error)));
  }

  markRoute(validate, own);
  return validate;
}

/** The guard step alone, to stand ahead of a parser or of the app's middleware. A validator does not repeat it. */
export function guardOf<Request extends HttpRequest, Response>(
  framework: Framework<Request, Response>,
  plans: readonly RoutePlan[],
): Middleware<Request, Response> {
  return function guard(request, response, next) {
    const exchange: Exchange = { framework, request, response, app: framework.settingsOf(request) };
    Promise.resolve(passGates(exchange, plans))
      .then(
        () => next(),
        (error: unknown) => stop(exchange, plans, error, next),
      )
      .catch((error: unknown) => next(errorOf(error)));
  };
}

function admit(exchange: Exchange, route: RoutePlan): Admission {
  const { framework, request, app } = exchange;
  const plan = route.planFor(request.method);
  const sendsChoice = route.needsContext || app.needsContext;
  // Read.
  const { rawBody } = plan;
  const isRaw = rawBody !== undefined && rawBody.takes(request) && earlierParts(request, 'body').length === 0;
  const body = isRaw ? readRawBody(exchange, plan, rawBody) : readBody(framework, request, plan);
  // Validate.
  return body instanceof Promise
    ? body.then((form) => validateParts(exchange, plan, form, sendsChoice))
    : validateParts(exchange, plan, body, sendsChoice);
}

function conclude(exchange: Exchange, route: RoutePlan, rejection: Rejection | undefined, next: Next): void {
  if (rejection !== undefined) {
    // Problem.
    reportMissingParams(exchange, rejection);
    discardUploads(exchange);
    return reject(exchange, rejection, next);
  }
  // Respond: whatever the handler sends from here on passes through the route's views.
  declare(exchange, route.responses, route.problems);
  // Handle.
  next();
}

/** A guard, a rule or a `context` function threw. */
function stop(exchange: Exchange, plans: readonly RoutePlan[], thrown: unknown, next: Next): void {
  if (thrown instanceof HttpProblem) discardUploads(exchange);
  fail(
    exchange,
    thrown,
    next,
    plans.flatMap(({ problems }) => problems),
  );
}

/** An app that handles failures itself may still want the files. */
function discardUploads({ framework, request, app }: Exchange): void {
  if (!app.forward) framework.discardUploads?.(request);
}
