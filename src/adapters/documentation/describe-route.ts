import type { RouteDescription } from '../../openapi/options.js';
import type { RouteSpec } from '../../openapi/route.js';
import { specsOf } from '../http/plan/route-mark.js';
import type { RoutePaths } from './route-paths.js';

/** A route as an adapter finds it. */
export interface FoundRoute {
  /** In upper case. */
  readonly methods: readonly string[];
  /** The middleware or hooks that run for a method, in order. */
  handlersFor(method: string): readonly unknown[];
}

/** What documents show of a route that takes every method. */
const USUAL_METHODS = ['GET', 'POST', 'PUT', 'PATCH', 'DELETE'];

/** The methods to describe of a route. */
export function methodsOf({ methods }: FoundRoute): readonly string[] {
  const takesAll = [...USUAL_METHODS, 'OPTIONS', 'TRACE'].every((method) => methods.includes(method));
  return takesAll ? USUAL_METHODS : methods;
}

/** What the route's `validate()` handlers declare for a method, or undefined if it has none. */
export function declarationOf(route: FoundRoute, method: string): Omit<RouteDescription, 'path'> | undefined {
  const specs = route.handlersFor(method).flatMap((handler) => specsOf(handler, method));
  if (specs.length === 0) return undefined;
  return { ...specs.reduce(merge, {}), method, ...(specs.length > 1 && { ahead: specs.slice(0, -1) }) };
}

/** The route's declarations by method. A method without one, or hidden, is not there. */
export function declarationsOf(route: FoundRoute): Map<string, Omit<RouteDescription, 'path'>> {
  const all = methodsOf(route).flatMap((method) => declarationOf(route, method) ?? []);
  return new Map(all.filter(({ hidden }) => !hidden).map((declared) => [declared.method, declared]));
}

/** One description for each method and path. Where those share a stated `operationId`, the later ones are numbered. */
export function describeRoute(route: FoundRoute, paths: RoutePaths): RouteDescription[] {
  const distinct = new Map(
    paths.map(({ path, patterns }) => [path.startsWith('/') ? path : `/${path}`, patterns]),
  );
  const uses = new Map<string, number>();
  return [...declarationsOf(route).values()].flatMap((declared) =>
    [...distinct].map(([path, patterns]) => {
      const { operationId } = declared;
      if (operationId === undefined) return { ...declared, path, patterns };
      const count = (uses.get(operationId) ?? 0) + 1;
      uses.set(operationId, count);
      return { ...declared, path, patterns, operationId: count === 1 ? operationId : operationId + count };
    }),
  );
}

function merge(earlier: RouteSpec, later: RouteSpec): RouteSpec {
  const stated = Object.fromEntries(Object.entries(later).filter(([, value]) => value !== undefined));
  return {
    ...earlier,
    ...stated,
    ...(earlier.responses && { responses: { ...earlier.responses, ...later.responses } }),
    ...(earlier.tags && { tags: [...new Set([...earlier.tags, ...(later.tags ?? [])])] }),
  };
}
