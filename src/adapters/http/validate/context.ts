import type { HttpRequest } from '../framework.js';
import { isForm } from '../read/form.js';
import type { PartReading } from '../read/parsed-parts.js';
import { merged, resultOf } from './commit.js';

/** The `context` of a request's rules: its parts as the handler will see them, over what the app adds. */
export function contextOf(request: HttpRequest, readings: readonly PartReading[], extra: unknown): object {
  const { params, headers, cookies, body, valid } = request;
  const context: Record<string, unknown> = {
    ...(isForm(extra) ? extra : undefined),
    params,
    // Express 5 parses the query on each read.
    query: readings.some(({ part }) => part === 'query') ? undefined : request.query,
    headers: valid?.headers ? merged(headers, valid.headers) : headers,
    cookies: valid?.cookies ? merged(cookies, valid.cookies) : cookies,
    body,
    request,
  };
  for (const reading of readings) {
    const { part, outcome } = reading;
    const leftAlone = part === 'headers' || part === 'cookies';
    context[part] = leftAlone ? merged(context[part], outcome.data) : resultOf(request, reading);
  }
  return context;
}
