import { STATUS_CODES } from 'node:http';
import type { Exchange } from '../exchange.js';
import { reportError } from '../report.js';
import { sendProblem } from './send-problem.js';

/** Responds to an error that is not demarc's. Only its status leaves, since its message may hold anything. */
export function sendOtherError(exchange: Exchange, error: unknown): void {
  const status = statusOf(error);
  if (status >= 500) reportError(exchange, error, 'The request failed');
  sendProblem(exchange, { type: 'about:blank', title: STATUS_CODES[status] ?? 'Error', status });
}

/** Frameworks and plugins set `statusCode`. A bare `status` is more often another server's, as on an error of axios. */
function statusOf(error: unknown): number {
  const { statusCode, status: bare }: Record<string, unknown> = Object(error);
  // Express 5's router gives a broken escape only a `status`.
  const status = statusCode ?? (error instanceof URIError ? bare : undefined);
  return typeof status === 'number' && Number.isInteger(status) && status >= 400 && status < 600
    ? status
    : 500;
}
