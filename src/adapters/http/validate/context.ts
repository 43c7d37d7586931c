import type { HttpRequest } from '../framework.js';
import { isForm } from '../read/form.js';
import type { ParsedPart } from '../read/parsed-parts.js';
import { merged, resultOf } from './commit.js';

/** The `context` of a request's rules: its parts as the handler will see them, over what the app adds. */
export function contextOf(request: HttpRequest, parts: readonly ParsedPart[], extra: unknown): object {
  const { params, headers, cookies, body, valid } = request;
  const context: Record<string, unknown> = {
    ...(isForm(extra) ? extra : undefined),
    params,
    // Express 5 parses the query on each read.
    query: parts.some(({ part }) => part === 'query') ? undefined : request.query,
    headers: valid?.headers ? merged(headers, valid.headers) : headers,
    cookies: valid?.cookies ? merged(cookies, valid.cookies) : cookies,
    body,
    request,
  };
  for (const parsedPart of parts) {
    const { part, parsed } = parsedPart;
    const leftAlone = part === 'headers' || part === 'cookies';
    context[part] = leftAlone ? merged(context[part], parsed.data) : resultOf(request, parsedPart);
  }
  return context;
}
