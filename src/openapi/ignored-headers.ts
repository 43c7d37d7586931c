import { DemarcError } from '../core/index.js';
import type { RouteDescription } from './options.js';
import { fieldsOf } from './parameters.js';
import { viewsOf } from './route-views.js';
import { resolveOptionsOf } from './route.js';

/** The header parameters that the specification tells tools to ignore, each with what says it instead. */
const REMEDIES = new Map([
  ['authorization', "Use guard() from 'demarc/http' as the route's `auth`."],
  ['accept', "State a `contentType` in the route's `responses`."],
  ['content-type', "State the route's `consumes`."],
]);

/** A report for each header field of a route that no OpenAPI tool will send. */
export function ignoredHeaders(route: RouteDescription): DemarcError[] {
  return viewsOf(route, 'headers')
    .flatMap((view) => fieldsOf(view, resolveOptionsOf('headers', route.method)))
    .filter(({ key }) => REMEDIES.has(key.toLowerCase()))
    .map(
      ({ key }) =>
        new DemarcError(
          'DEMARC_IGNORED_HEADER',
          `${route.method} ${route.path} has the header field "${key}", which Swagger UI and client generators ignore. ${REMEDIES.get(key.toLowerCase())}`,
        ),
    );
}
