import type { ErrorRequestHandler, Request, RequestHandler } from 'express';
import type { AppOptions } from '../http/plan/app-options.js';
import { settingsFrom } from '../http/plan/app-settings.js';
import { keepOriginal } from '../http/plan/original.js';
import type { Validate } from '../http/plan/validate-signature.js';
import { sendOtherError } from '../http/problem/catch-all.js';
import { isCause, reject } from '../http/problem/reject.js';
import { parserRejection } from '../http/read/parser-failure.js';
import { validateOn } from '../http/sequence.js';
import { documentation, wrapsDocumentation } from './documentation.js';
import { express } from './framework.js';
import type { ExpressKind } from './handler-typing.js';
import { makeHashTable } from './hash-table.js';
import { scopeOf, settingsOf } from './settings.js';

/** The options of {@link demarc}. */
export interface DemarcOptions extends AppOptions<Request> {
  /** What to add to the `context` of rules, such as the signed-in user. */
  context?: AppOptions<Request>['context'];
}

/** Middleware that guards a route, validates its requests and filters its responses. A wrong declaration throws here. */
export const validate: Validate<ExpressKind> = validateOn(express);

/** Middleware that gives an app its settings, and serves its OpenAPI document and Swagger UI. */
export function demarc(options: DemarcOptions = {}): RequestHandler {
  const settings = settingsFrom(options);
  const serveDocumentation = documentation(options);
  const middleware: RequestHandler = (request, response, next) => {
    makeHashTable(request, 'complete');
    enter(request);
    return serveDocumentation(request, response, next);
  };
  keepOriginal(middleware);
  const enter = scopeOf(middleware, settings);
  wrapsDocumentation(middleware, serveDocumentation);
  return middleware;
}

/** Error middleware that sends the response for a thrown problem, a `ValidationError` or a body parser's failure, and with `catchAll` for any error. */
export function problemHandler(): ErrorRequestHandler {
  return (error: unknown, request, response, next) => {
    if (response.headersSent) return next(error);
    const exchange = { framework: express, request, response, app: settingsOf(request) };
    const cause = isCause(error) ? error : parserRejection(error, request);
    if (cause !== undefined) reject(exchange, cause, next);
    else if (exchange.app.catchAll) sendOtherError(exchange, error);
    else next(error);
  };
}
