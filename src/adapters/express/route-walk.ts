import { METHODS } from 'node:http';
import { shapeOf } from '../../openapi/path-template.js';
import type { FoundRoute } from '../documentation/describe-route.js';
import type { OpenApiOptions } from '../documentation/options.js';
import { concat, EMPTY, withoutFinalSlash, type RoutePaths } from '../documentation/route-paths.js';
import { originalOf } from '../http/plan/original.js';
import { plansOf } from '../http/plan/route-mark.js';
import {
  accepts,
  isSameRouter,
  labelOf,
  ownPaths,
  routerOf,
  type Layer,
  type Router,
} from './route-layer.js';
import { pathsOfPattern } from './route-pattern.js';

/** Where the walk found something. */
export interface Place {
  /** Undefined if they cannot be known. */
  readonly paths: RoutePaths | undefined;
  /** The path for a message. */
  readonly label: string;
  /** The routers round it, outermost first. */
  readonly routers: readonly Router[];
}

/** What an app's routers hold. */
export interface AppRoutes {
  readonly routes: (Place & FoundRoute & { readonly route: object; readonly underUnknownMount: boolean })[];
  readonly middleware: (Place & { readonly handler: object })[];
  /** Sub-apps that Express hides and `mounts` does not state. */
  readonly hidden: Place[];
  /** Grows with every handler that is added. */
  size: number;
}

/** A `validate()` handler that was given to `use()`. */
interface Standing {
  readonly handler: object;
  readonly paths: RoutePaths | undefined;
}

/** Walks an app's routers, in the order in which they see a request. */
export function walkApp(app: object, mounts: OpenApiOptions['mounts'] = {}): AppRoutes {
  const found: AppRoutes = { routes: [], middleware: [], hidden: [], size: 0 };
  const stated = Object.entries(mounts).flatMap(([path, targets]) =>
    [targets].flat().map((target) => ({ path, target })),
  );

  const walk = (owner: object, outer: Place, inherited: readonly Standing[]): void => {
    const router = routerOf(owner);
    if (router === undefined || outer.routers.includes(router)) return;
    const routers = [...outer.routers, router];
    const standing = [...inherited];
    const entered = new Set<unknown>();

    for (const layer of router.stack) {
      found.size += 1 + (layer.route?.stack.length ?? 0);
      const own = ownPaths(layer, router.strict);
      const place = { paths: within(outer.paths, own), label: outer.label + labelOf(layer), routers };
      if (layer.route !== undefined) {
        const ahead = standing
          .filter(({ paths }) => covers(paths, place.paths))
          .map(({ handler }) => handler);
        found.routes.push({
          ...place,
          ...routeOf(layer.route, ahead),
          route: layer.route,
          underUnknownMount: own !== undefined,
        });
        continue;
      }

      const isHidden = layer.name === 'mounted_app';
      const statements = stated.filter(({ path, target }) => {
        const isTarget = isHidden
          ? 'parent' in target && target.parent === owner && !entered.has(target)
          : isSameRouter(layer.handle, target);
        return isTarget && accepts(layer, path);
      });
      const target = isHidden ? statements[0]?.target : originalOf(layer.handle);
      if (target === undefined) {
        found.hidden.push(place);
      } else if (routerOf(target) !== undefined) {
        const told = statements.filter((statement) => isSameRouter(target, statement.target));
        const toldPaths = withoutFinalSlash(told.flatMap(({ path }) => pathsOfPattern(path)));
        // Two sub-apps can share a path, and their layers look alike.
        if (isHidden && statements.some((statement) => statement.target !== target)) entered.add(target);
        walk(
          target,
          { ...place, paths: within(outer.paths, own ?? (told.length > 0 ? toldPaths : undefined)) },
          standing,
        );
      } else {
        found.middleware.push({ ...place, handler: target });
        if (plansOf(target).length > 0) standing.push({ handler: target, paths: place.paths });
      }
    }
  };

  walk(app, { paths: EMPTY, label: '', routers: [] }, []);
  return found;
}

function within(outer: RoutePaths | undefined, own: RoutePaths | undefined): RoutePaths | undefined {
  return outer && own && concat(outer, own);
}

/** Whether middleware at these mounts runs for each of a route's paths. */
export function covers(mounts: RoutePaths | undefined, paths: RoutePaths | undefined): boolean {
  const under = (path: string, mount: string): boolean =>
    `${shapeOf(path)}/`.startsWith(`${shapeOf(mount)}/`);
  return paths?.every(({ path }) => mounts?.some((mount) => under(path, mount.path))) ?? false;
}

function routeOf({ methods, stack }: NonNullable<Layer['route']>, ahead: readonly object[]): FoundRoute {
  // Beside named methods, `all` is their shared middleware.
  const named = Object.keys(methods).filter((method) => method !== '_all');
  return {
    methods: named.length > 0 ? named.map((method) => method.toUpperCase()) : METHODS,
    handlersFor: (method) => [
      ...ahead,
      ...stack
        .filter((layer) => (layer.method?.toUpperCase() ?? method) === method)
        .map(({ handle }) => handle),
    ],
  };
}
