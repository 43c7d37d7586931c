import { remember } from '../../core/faces/basics.js';
import { DemarcError } from '../../core/index.js';
import type { Exchange } from './exchange.js';

/** A recursive view has a field at every depth, so the record of a route has a bound. */
const MOST_REPORTS = 200;

const reported = new WeakMap<object, Set<string>>();

/** Tells the developer, once for each route and text, that a response and its document disagree. */
export function reportMismatch(exchange: Exchange, text: string): void {
  reportOnce(exchange, text, (route) => new DemarcError('DEMARC_BAD_RESPONSE', `${route}: ${text}`));
}

/** Tells the developer of a mistake, once for each route and text. `errorFor` gets the route, as `GET /users`. */
export function reportOnce(
  { framework, request, app }: Exchange,
  text: string,
  errorFor: (route: string) => DemarcError,
): void {
  const seen = remember(reported, framework.routeOf(request) ?? app, () => new Set());
  const key = `${request.method === 'HEAD' ? 'GET' : request.method} ${text}`;
  if (seen.has(key) || seen.size >= MOST_REPORTS) return;
  seen.add(key);
  const error = errorFor(`${request.method} ${framework.pathOf(request)}`);
  const log = framework.logOf(request);
  if (log === undefined) process.emitWarning(error);
  else log.warn({ err: error }, error.message);
}

/** Tells the developer why a response failed, where no error handler will hear of it. */
export function reportError(
  { framework, request }: Exchange,
  error: unknown,
  outcome = 'The response was withheld',
): void {
  const log = framework.logOf(request);
  if (log === undefined) console.error('%s %s:', request.method, framework.pathOf(request), error);
  else log.error({ err: error }, outcome);
}
