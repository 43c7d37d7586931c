import { unmatchedParams } from '../../../openapi/mistakes.js';
import { routerKeysOf } from '../../../openapi/path-template.js';
import type { Exchange } from '../exchange.js';
import type { Rejection } from '../problem/rejection.js';
import { reportOnce } from '../report.js';

/** A path parameter that the router does not give at all is the route's mistake, which no client can fix. */
export function reportMissingParams(exchange: Exchange, { issues }: Rejection): void {
  const missing = issues.filter(
    ({ part, issue }) => part === 'params' && issue.code === 'required' && issue.path.length === 1,
  );
  if (missing.length === 0) return;
  const given = Object.keys(exchange.request.params ?? {});
  const keys = missing
    .map(({ issue }) => String(issue.path[0]))
    .filter((key) => ![key, ...routerKeysOf(key)].some((name) => given.includes(name)));
  if (keys.length > 0) reportOnce(exchange, `params ${keys}`, (route) => unmatchedParams(route, keys, given));
}
