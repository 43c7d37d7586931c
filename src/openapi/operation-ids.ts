import { pascalCase } from '../core/faces/basics.js';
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

/** `GET /users/{id}/photos` is `getUsersByIdPhotos`. */
function idFromPath({ method, path }: RouteDescription): string {
  return method.toLowerCase() + (pascalCase(path.replaceAll('{', ' by ')) || 'Root');
}
