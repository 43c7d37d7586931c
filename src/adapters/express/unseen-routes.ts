import type { Request } from 'express';
import { remember } from '../../core/faces/basics.js';
import type { Report } from '../../openapi/undocumented.js';
import { isFirstRun, reportUnseen, WRAPPED } from '../documentation/hidden-validators.js';
import { plansOf } from '../http/plan/route-mark.js';
import type { RoutePlan } from '../http/plan/route-plan.js';
import { hasDocuments, reportOf } from './documentation.js';
import { routerOf } from './route-layer.js';
import { walkApp, type AppRoutes } from './route-walk.js';
import { outermost, scopesOf, type App } from './settings.js';

/** An app with documents. */
interface Site {
  readonly app: App;
  readonly report: Report;
}

/** Spares each route's first request a walk of its own. */
const lastWalks = new WeakMap<object, AppRoutes>();

/** Reports a route whose validator runs, though a walk of the app does not find it there. */
export function checkDocumented(request: Request, plan: RoutePlan): void {
  const { app, route, method } = request;
  if (!hasDocuments() || app === undefined || !isFirstRun(plan, route ?? app)) return;
  const site = siteOf(request);
  if (site === undefined) return;

  const inRoute = ({ routes }: AppRoutes): unknown[] =>
    routes
      .filter((found) => found.route === route)
      .flatMap((found) => found.handlersFor(found.methods.includes(method) ? method : 'GET'));
  const hasPlan = (found: AppRoutes): boolean =>
    [...inRoute(found), ...found.middleware.map(({ handler }) => handler)].flatMap(plansOf).includes(plan);
  if (shows(app, hasPlan) && reaches(site.app, app)) return;

  const path = `${request.baseUrl}${route?.path ?? ''}`;
  reportUnseen(plan, { method, path, handlers: inRoute(lastWalkOf(app)), reason: WRAPPED }, site.report);
}

/** The nearest app with documents. A walk finds a `demarc()` behind the route, and the request one that is wrapped. */
function siteOf(request: Request): Site | undefined {
  const candidates = [];
  for (let app: App | undefined = request.app; app !== undefined; app = app.parent) {
    for (const { handler } of lastWalkOf(app).middleware) candidates.push({ middleware: handler, app });
  }
  for (const { middleware, app } of [...candidates, ...scopesOf(request)]) {
    const report = reportOf(middleware, app);
    if (report !== undefined) return { app, report };
  }
  return undefined;
}

/** Whether a walk of `outer` gets to `inner`, or to a sub-app round it that Express hides, which documents report. */
function reaches(outer: App, inner: App): boolean {
  const root = outermost(inner);
  if (root === outermost(outer)) return true;
  const router = routerOf(root);
  return shows(outer, ({ routes, middleware, hidden }) =>
    [...routes, ...middleware, ...hidden].some(({ routers }) => routers.some((each) => each === router)),
  );
}

function lastWalkOf(app: App): AppRoutes {
  return remember(lastWalks, app, () => walkApp(app));
}

/** Routes may have been added since the last walk, so only a new one can say no. */
function shows(app: App, test: (found: AppRoutes) => boolean): boolean {
  if (test(lastWalkOf(app))) return true;
  lastWalks.delete(app);
  return test(lastWalkOf(app));
}
