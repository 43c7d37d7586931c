import { isNoRoute } from '../../../adapters/express/no-route.js';
import { covers, walkApp, type AppRoutes, type Place } from '../../../adapters/express/route-walk.js';
import { settingsIn } from '../../../adapters/express/settings.js';
import type { AppOptions } from '../../../adapters/http/plan/app-options.js';
import { surveyRoute, type AppSurvey } from './app-survey.js';

/** Where a `demarc()` stands. */
type Site = Place & { readonly options: AppOptions };

export function survey(app: object): AppSurvey {
  const mounts = sitesIn(walkApp(app)).map(({ options }) => options.openapi?.mounts);
  const found = walkApp(app, Object.assign({}, ...mounts));
  const sites = sitesIn(found).sort((a, b) => a.routers.length - b.routers.length);
  const routes = found.routes.filter(
    ({ methods: [method = ''], handlersFor }) => !isNoRoute(handlersFor(method).at(-1)),
  );
  return {
    routes: routes.flatMap((route) =>
      surveyRoute(
        route,
        route.paths?.map(({ path }) => path) ?? [route.label],
        sites.findLast((site) => isRound(site, route))?.options ?? {},
      ),
    ),
    unseen: found.hidden.map(({ label }) => label || '/'),
  };
}

function sitesIn({ middleware }: AppRoutes): Site[] {
  return middleware.flatMap((place) => {
    const options = settingsIn(place.handler)?.options;
    return options ? [{ ...place, options }] : [];
  });
}

function isRound(site: Site, route: Place): boolean {
  if (!site.routers.every((router, depth) => router === route.routers[depth])) return false;
  return site.paths && route.paths ? covers(site.paths, route.paths) : route.label.startsWith(site.label);
}
