import { perObject } from '../../../core/faces/basics.js';
import { ValidationError, type Catalog, type View } from '../../../core/index.js';
import { PROBLEM_TYPE, type ProblemType } from '../../../openapi/problem-type.js';
import type { Exchange } from '../exchange.js';
import type { Next } from '../framework.js';
import { reportMismatch } from '../report.js';
import { declaredFor } from '../respond/declared.js';
import { projectFor } from '../respond/project-for.js';
import { ResponseFilter } from '../respond/response-filter.js';
import { errorOf } from './errors.js';
import { HttpProblem } from './http-problem.js';
import { issuesOf, problemOf, statusOf } from './invalid-input.js';
import { reportMissingParser } from './missing-parser.js';
import { detailsOf } from './problem-body.js';
import type { ProblemDetails } from './problem.js';
import { Rejection } from './rejection.js';
import { sendProblem, withhold } from './send-problem.js';

/** A failure whose response demarc sends itself. */
export type Cause = Rejection | ValidationError | HttpProblem;

const filterOf = perObject((data: View) => new ResponseFilter({ body: data }));

/** Whether the app threw an error for demarc to handle. */
export function isCause(error: unknown): error is ValidationError | HttpProblem {
  return error instanceof ValidationError || error instanceof HttpProblem;
}

/**
 * Responds to a failure in the client's language, or forwards it if the app wants that.
 * `expected` is what a route declares whose validator has not let the request in.
 */
export function reject(
  exchange: Exchange,
  cause: Cause,
  forward: Next,
  expected?: readonly ProblemType[],
): void {
  const { app } = exchange;
  if (cause instanceof HttpProblem) checkDeclared(exchange, cause[PROBLEM_TYPE], expected);
  if (app.forward && isCause(cause)) {
    // A 401 without its challenge is no valid response, and an app's error handler would not think of it.
    if (cause instanceof HttpProblem) exchange.framework.setHeaders(exchange.response, cause.headers);
    return forward(cause);
  }
  if (cause instanceof Rejection && cause.accepted) {
    sayAccepted(exchange, cause.accepted);
    reportMissingParser(exchange, cause);
  }
  const messages = chooseLanguage(exchange);
  if (cause instanceof HttpProblem) return sendThrown(exchange, cause, messages);
  const status = statusOf(cause, app.status);
  if (app.forward) return forward(new ValidationError([...issuesOf(cause, messages)], status));
  sendProblem(exchange, problemOf(cause, status, messages));
}

/** Sends a thrown problem, and hands anything else to the framework's error handling. */
export function fail(
  exchange: Exchange,
  thrown: unknown,
  next: Next,
  expected?: readonly ProblemType[],
): void {
  if (thrown instanceof HttpProblem) reject(exchange, thrown, next, expected);
  else next(errorOf(thrown));
}

/** RFC 9110, section 15.5.16, and RFC 5789, section 2.2. */
function sayAccepted({ framework, request, response }: Exchange, types: readonly string[]): void {
  const accept = types.join(', ');
  framework.setHeaders(
    response,
    request.method === 'PATCH' ? { accept, 'accept-patch': accept } : { accept },
  );
}

function chooseLanguage({ framework, request, response, app }: Exchange): readonly Catalog[] | undefined {
  const language = app.languages?.choose(request.headers['accept-language']);
  if (language === undefined) return undefined;
  framework.setHeaders(response, { 'content-language': language.tag });
  framework.vary(response, 'Accept-Language');
  return language.messages;
}

function sendThrown(
  exchange: Exchange,
  problem: HttpProblem,
  messages: readonly Catalog[] | undefined,
): void {
  let data: unknown;
  try {
    data = dataOf(exchange, problem);
  } catch (error) {
    return withhold(exchange, error);
  }
  sendProblem(exchange, detailsOf(problem, data, messages), problem.headers);
}

function dataOf(exchange: Exchange, problem: HttpProblem): unknown {
  const { data: view, code } = problem[PROBLEM_TYPE];
  return view && projectFor(exchange, filterOf(view), problem.data, `the data of the problem "${code}"`);
}

/** What a failure says once the response's headers have left. Throws if a problem's data cannot be projected. */
export function lateProblemOf(exchange: Exchange, cause: ValidationError | HttpProblem): ProblemDetails {
  const { app, request } = exchange;
  const messages = app.languages?.choose(request.headers['accept-language']).messages;
  if (cause instanceof ValidationError) return problemOf(cause, cause.status, messages);
  checkDeclared(exchange, cause[PROBLEM_TYPE], undefined);
  return detailsOf(cause, dataOf(exchange, cause), messages);
}

function checkDeclared(
  exchange: Exchange,
  type: ProblemType,
  expected: readonly ProblemType[] | undefined,
): void {
  const { request, app } = exchange;
  // No document speaks of a route that no validator has seen.
  if (expected === undefined && !request.valid) return;
  if ([expected, app.problems, declaredFor(request)?.problems].some((types) => types?.includes(type))) return;
  reportMismatch(
    exchange,
    `the problem "${type.code}" is thrown, but not declared, so the document lacks it. Add its class to the route's errors.`,
  );
}
