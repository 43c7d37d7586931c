import { isThenable } from '../../../core/faces/basics.js';
import type { HttpRequest } from '../framework.js';
import { hasMetGuard } from '../guard/gate.js';
import type { AppSettings } from '../plan/app-settings.js';
import { isForm } from '../read/form.js';
import type { ParsedPart } from '../read/parsed-parts.js';
import { merged, resultOf } from './commit.js';

const ADDED = Symbol('demarc.context');
type Extended = HttpRequest & { [ADDED]?: unknown };

/** Asks the app what it adds to a request's context. There is a promise only if its function is async. */
export function askContext(request: Extended, { context }: AppSettings): Promise<void> | undefined {
  if (context === undefined) return undefined;
  // The option was typed with this framework's request when `demarc()` took it.
  const added = context(request as never);
  if (isThenable(added)) return Promise.resolve(added).then((settled) => void (request[ADDED] = settled));
  request[ADDED] = added;
  return undefined;
}

/** The `context` of rules and of `choose`: the parts as the handler will see them, over what the app adds. */
export function contextOf(request: Extended, parts: readonly ParsedPart[]): object {
  const { params, headers, cookies, body, valid, [ADDED]: extra } = request;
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
  if (hasMetGuard(request)) context.caller = request.caller;
  for (const parsedPart of parts) {
    const { part, parsed } = parsedPart;
    const leftAlone = part === 'headers' || part === 'cookies';
    context[part] = leftAlone ? merged(context[part], parsed.data) : resultOf(request, parsedPart);
  }
  return context;
}
