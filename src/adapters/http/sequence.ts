// A request from top to bottom. Each step has a folder, and any failure goes to `problem`.
//
//   plan → guard → read → validate → the app's handler → respond

import type { Framework, HttpRequest, Next } from './framework.js';
import type { AppSettings } from './plan/app-settings.js';
import { markRoute } from './plan/route-mark.js';
import { RoutePlan } from './plan/route-plan.js';
import type { Validate, ValidatorKind } from './plan/validate-signature.js';
import { errorOf } from './problem/errors.js';
import { reject } from './problem/reject.js';
import type { Rejection } from './problem/rejection.js';
import { readBody } from './read/body.js';
import { validateParts, type Admission } from './validate/validate-parts.js';

/** The `validate` of one framework. */
export function validateOn<Request extends HttpRequest, Response, Kind extends ValidatorKind>(
  framework: Framework<Request, Response>,
): Validate<Kind> {
  // Plan, when the route is defined.
  const validate = (...args: unknown[]): unknown => validatorOf(framework, new RoutePlan(args));
  return validate as Validate<Kind>; // What sets a Validator apart exists only in types.
}

function validatorOf<Request extends HttpRequest, Response>(
  framework: Framework<Request, Response>,
  route: RoutePlan,
): (request: Request, response: Response, next: Next) => void {
  function validate(request: Request, response: Response, next: Next): void {
    const app = framework.settingsOf(request);
    let result: Admission;
    try {
      result = admit(request, app);
    } catch (error) {
      return next(errorOf(error));
    }
    if (!(result instanceof Promise)) return conclude(result, app, request, response, next);
    result
      .then((rejection) => conclude(rejection, app, request, response, next))
      .catch((error: unknown) => next(errorOf(error)));
  }

  function admit(request: Request, app: AppSettings): Admission {
    const plan = route.planFor(request.method);
    // Guard: the app's own middleware or hooks, which stand ahead of this one.
    // Read.
    const body = readBody(framework, request, plan);
    // Validate.
    return body instanceof Promise
      ? body.then((form) => validateParts(framework, request, plan, app, form))
      : validateParts(framework, request, plan, app, body);
  }

  function conclude(
    rejection: Rejection | undefined,
    app: AppSettings,
    request: Request,
    response: Response,
    next: Next,
  ): void {
    if (rejection !== undefined) {
      // Problem.
      if (!app.forward) framework.discardUploads?.(request);
      return reject(framework, rejection, app, request, response, next);
    }
    // Respond: whatever the handler sends from here on passes through the route's views.
    if (route.responses !== undefined || app.responses !== undefined) {
      framework.filterResponses(response, route.responses, app);
    }
    next();
  }

  markRoute(validate, route.specFor);
  return validate;
}
