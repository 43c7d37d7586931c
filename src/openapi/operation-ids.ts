import { groupBy, pascalCase } from '../core/faces/basics.js';
import { DemarcError } from '../core/index.js';
import type { RouteDescription } from './options.js';

/** The same routes, each with an `operationId` that no other has. They must come in a fixed order. */
export function withOperationIds(routes: readonly RouteDescription[]): RouteDescription[] {
  const owners = new Map<string, RouteDescription>();
  for (const route of routes) {
    if (route.operationId === undefined) continue;
    const owner = owners.get(route.operationId);
    if (owner !== undefined) {
      throw new DemarcError(
        'DEMARC_DUPLICATE_OPERATION',
        `${owner.method} ${owner.path} and ${route.method} ${route.path} have the same operationId, "${route.operationId}". ` +
          'Change one, or leave it out to have one made from the path.',
      );
    }
    owners.set(route.operationId, route);
  }
  return routes.map((route) => {
    if (route.operationId !== undefined) return route;
    const base = idFromPath(route);
    let operationId = base;
    for (let number = 2; owners.has(operationId); number++) operationId = base + number;
    owners.set(operationId, route);
    return { ...route, operationId };
  });
}

/** A report for each default id that two routes would have. One gets a number, which a later route can move. */
export function sharedDefaultIds(routes: readonly RouteDescription[]): DemarcError[] {
  const byId = groupBy(routes, (route) => route.operationId ?? idFromPath(route));
  return [...byId].flatMap(([id, sharing]) => {
    const names = [...new Set(sharing.map(({ method, path }) => `${method} ${path}`))];
    if (names.length < 2 || sharing.every(({ operationId }) => operationId !== undefined)) return [];
    return new DemarcError(
      'DEMARC_DUPLICATE_OPERATION',
      `${names.join(' and ')} would have the same operationId, "${id}". They are told apart by a number, ` +
        "so a generated client's method can come to mean another route. Give them an operationId each.",
    );
  });
}

/** `GET /users/{id}/photos` is `getUsersByIdPhotos`. */
function idFromPath({ method, path }: RouteDescription): string {
  return method.toLowerCase() + (pascalCase(path.replaceAll('{', ' by ')) || 'Root');
}
