import { isThenable } from '../../../core/faces/basics.js';
import { DemarcError } from '../../../core/index.js';
import type { Exchange } from '../exchange.js';
import type { CheckedHeaders } from '../headers.js';
import { reportError } from '../report.js';
import { projectFor } from '../respond/project-for.js';
import type { FormatPlan } from './error-format.js';
import { errorOf } from './errors.js';
import { SERVER_PROBLEM, type ProblemDetails } from './problem.js';

const PROBLEM_JSON = 'application/problem+json; charset=utf-8';

/** Sends a failure, in the app's own format if it has one. */
export function sendProblem(exchange: Exchange, problem: ProblemDetails, headers?: CheckedHeaders): void {
  const { framework, response, app } = exchange;
  const body = textOfProblem(exchange, problem);
  if (body === undefined) return framework.sendAsIs(response, 500, undefined);
  if (headers !== undefined) framework.setHeaders(response, headers);
  framework.sendAsIs(response, problem.status, {
    body,
    contentType: app.errorFormat?.contentType ?? PROBLEM_JSON,
  });
}

/** The JSON of a failure. If the app's format gives none, that is reported. */
export function textOfProblem(exchange: Exchange, problem: ProblemDetails): string | undefined {
  const { errorFormat } = exchange.app;
  try {
    return JSON.stringify(errorFormat ? formatted(exchange, errorFormat, problem) : problem);
  } catch (cause) {
    const message = 'errorFormat gave no body, so the response was a bare 500; see the cause.';
    reportError(exchange, new DemarcError('DEMARC_BAD_RESPONSE', message, { cause }));
    return undefined;
  }
}

function formatted(exchange: Exchange, { map, filter }: FormatPlan, problem: ProblemDetails): unknown {
  // The option was typed with this framework's request when `demarc()` took it.
  const mapped = map(problem, { request: exchange.request as never });
  if (mapped !== undefined && !isThenable(mapped)) return projectFor(exchange, filter, mapped, 'errorFormat');
  Promise.resolve(mapped).catch(() => undefined);
  throw new DemarcError('DEMARC_BAD_RESPONSE', 'errorFormat.map must return the body, and cannot be async.');
}

/** Sends a 500 in place of a body that cannot safely leave, or forwards the error if the app wants that. */
export function withhold(exchange: Exchange, error: unknown): void {
  const { framework, request, response, app } = exchange;
  if (app.forward && framework.forward(request, response, errorOf(error))) return;
  reportError(exchange, error);
  sendProblem(exchange, SERVER_PROBLEM);
}
