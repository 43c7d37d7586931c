import { DemarcError } from '../../core/index.js';
import type { RouteDescription } from '../../openapi/options.js';
import { undocumented, type Report } from '../../openapi/undocumented.js';
import { declarationsOf, describeRoute } from '../documentation/describe-route.js';
import type { Survey } from '../documentation/documents.js';
import type { AppRoutes, Place } from './route-walk.js';

const STATE_MOUNT = "State the mount in the openapi option: mounts: { '/its/path': itsRouter }.";
const UNKNOWN_MOUNT = `Express does not keep the path of its router in a form that can be read. ${STATE_MOUNT}`;
const UNKNOWN_PATH =
  'Its pattern cannot be written as a path. Use a string with :parameters, or a RegExp of fixed text and named groups between ^ and $.';

/** The routes that one `demarc()` documents: all the app's, bar those in a router that has another and is not its own. */
export function surveyOf(
  app: object,
  found: AppRoutes,
  own: readonly Place[],
  others: readonly Place[],
): Survey {
  const inRouterOf = ({ routers }: Place, sites: readonly Place[]): boolean =>
    sites.some((site) => routers.some((router) => router === site.routers.at(-1)));
  const isOurs = (place: Place): boolean => inRouterOf(place, own) || !inRouterOf(place, others);

  const describe = (report: Report): RouteDescription[] => {
    for (const { label } of found.hidden.filter(isOurs)) {
      const message = `The routes of the sub-app at ${label || '/'} are left out of the OpenAPI document, because Express hides them. ${STATE_MOUNT}`;
      report(new DemarcError('DEMARC_UNDOCUMENTED_ROUTE', message));
    }
    return found.routes.filter(isOurs).flatMap((route) => {
      if (route.paths !== undefined) return describeRoute(route, route.paths);
      for (const method of declarationsOf(route).keys()) {
        report(undocumented(method, route.label, route.underUnknownMount ? UNKNOWN_MOUNT : UNKNOWN_PATH));
      }
      return [];
    });
  };
  return { revision: found.size, base: baseOf(app), describe };
}

/** Where a sub-app is mounted, if that is one plain path. */
function baseOf(app: { parent?: object; mountpath?: unknown }): string | undefined {
  if (app.parent === undefined) return '';
  const outer = baseOf(app.parent);
  if (outer === undefined || typeof app.mountpath !== 'string' || /[^\w/.~@-]/.test(app.mountpath))
    return undefined;
  return outer + app.mountpath.replace(/\/$/, '');
}
