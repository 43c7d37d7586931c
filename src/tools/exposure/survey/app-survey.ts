import { declarationOf, methodsOf, type FoundRoute } from '../../../adapters/documentation/describe-route.js';
import type { AppOptions } from '../../../adapters/http/plan/app-options.js';
import type { RouteDescription } from '../../../openapi/options.js';

/** One method and path of an app. */
export interface SurveyedRoute {
  readonly description: RouteDescription;
  /** The options of the `demarc()` round it. A route that has no validator gets nothing from them. */
  readonly app: AppOptions;
}

/** All the routes of an app. Unlike a document, it has those that are hidden and those that declare nothing. */
export interface AppSurvey {
  readonly routes: readonly SurveyedRoute[];
  /** The paths of the sub-apps whose routes cannot be seen. */
  readonly unseen: readonly string[];
}

export function surveyRoute(route: FoundRoute, paths: readonly string[], app: AppOptions): SurveyedRoute[] {
  return methodsOf(route).flatMap((method) => {
    const declared = declarationOf(route, method);
    return paths.map((path) => ({
      description: { ...declared, method, path: path || '/' },
      app: declared ? app : {},
    }));
  });
}
