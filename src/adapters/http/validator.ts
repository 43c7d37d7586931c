import type { AppSettings } from './app-settings.js';
import type { Framework, HttpRequest, Next } from './framework.js';
import { judge, type Verdict } from './judge.js';
import type { Refusal } from './refusal.js';
import { refuse } from './refuse.js';
import { markRoute } from './route-mark.js';
import { RoutePlan } from './route-plan.js';
import type { Validate, ValidatorKind } from './validate-signature.js';

/** The `validate` of one framework. */
export function validateOn<Request extends HttpRequest, Response, Kind extends ValidatorKind>(
  framework: Framework<Request, Response>,
): Validate<Kind> {
  const validate = (...args: unknown[]): unknown => validatorOf(framework, args);
  return validate as Validate<Kind>; // What sets a Validator apart exists only in types.
}

/** Makes the middleware or hook for the arguments of one `validate()` call. */
function validatorOf<Request extends HttpRequest, Response>(
  framework: Framework<Request, Response>,
  args: readonly unknown[],
): (request: Request, response: Response, next: Next) => void {
  const route = new RoutePlan(args);

  function conclude(
    refusal: Refusal | undefined,
    app: AppSettings,
    request: Request,
    response: Response,
    next: Next,
  ): void {
    if (refusal !== undefined) {
      if (!app.forward) framework.discardUploads?.(request);
      return refuse(framework, refusal, app, request, response, next);
    }
    if (route.responses !== undefined || app.responses !== undefined) {
      framework.filterResponses(response, route.responses, app);
    }
    next();
  }

  function wait(
    verdict: Promise<Refusal | undefined>,
    app: AppSettings,
    request: Request,
    response: Response,
    next: Next,
  ): void {
    verdict
      .then((refusal) => conclude(refusal, app, request, response, next))
      .catch((error: unknown) => next(errorOf(error)));
  }

  function validate(request: Request, response: Response, next: Next): void {
    const app = framework.settingsOf(request);
    let verdict: Verdict;
    try {
      verdict = judge(framework, request, route.planFor(request.method), app);
    } catch (error) {
      return next(errorOf(error));
    }
    if (verdict instanceof Promise) wait(verdict, app, request, response, next);
    else conclude(verdict, app, request, response, next);
  }

  markRoute(validate, route.specFor);
  return validate;
}

/** `next(undefined)` and `next('route')` would carry on as if all were well. */
export function errorOf(thrown: unknown): Error {
  // Frameworks take any object for an error.
  return typeof thrown === 'object' && thrown !== null ? (thrown as Error) : new Error(String(thrown));
}
