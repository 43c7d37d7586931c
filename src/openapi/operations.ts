import type { OperationObject, PathItemObject, PathsObject } from 'openapi3-ts/oas31';
import { DemarcError } from '../core/index.js';
import type { Writer } from './component.js';
import type { RouteDescription } from './options.js';
import { parametersOf } from './parameters.js';
import { parametersIn, shapeOf } from './path-template.js';
import { requestBodyOf } from './request-body.js';
import { responsesOf, type SharedResponses } from './responses.js';
import { securityOf } from './security.js';

const METHODS = ['GET', 'POST', 'PUT', 'PATCH', 'DELETE', 'HEAD', 'OPTIONS', 'TRACE'];

/** The routes that documents show, in an order that does not depend on the order of their definition. */
export function shownRoutes(routes: readonly RouteDescription[]): RouteDescription[] {
  const shown = routes
    .filter(({ hidden }) => !hidden)
    .map((route) => ({ ...route, method: route.method.toUpperCase() }));
  return shown.sort((a, b) => {
    const [first, second] = [shapeOf(a.path), shapeOf(b.path)];
    return (
      Number(first > second) - Number(first < second) || METHODS.indexOf(a.method) - METHODS.indexOf(b.method)
    );
  });
}

/** Throws unless OpenAPI has a place for the route. `previous` is the last one that got a place. */
export function checkPlace(route: RouteDescription, previous: RouteDescription | undefined): void {
  const fail = (reason: string): never => {
    throw new DemarcError('DEMARC_CANNOT_EXPRESS', reason);
  };
  const names = parametersIn(route.path);
  if (!METHODS.includes(route.method)) fail(`OpenAPI has only the methods ${METHODS.join(', ')}.`);
  if (!route.path.startsWith('/')) fail('A path starts with "/".');
  if (new Set(names).size < names.length) fail('Two of its path parameters have one name. Rename one.');
  if (previous?.method === route.method && shapeOf(previous.path) === shapeOf(route.path)) {
    fail(`OpenAPI cannot tell it from ${previous.method} ${previous.path}. Give it a path of its own.`);
  }
}

/** Paths that differ only in their parameters' names share the first one's spelling. */
export function pathsOf(
  routes: readonly RouteDescription[],
  shared: SharedResponses,
  writer: Writer,
): PathsObject {
  const items = new Map<string, [string, PathItemObject]>();
  for (const route of routes) {
    const shape = shapeOf(route.path);
    const [template, item] = items.get(shape) ?? [route.path, {}];
    items.set(shape, [
      template,
      { ...item, [route.method.toLowerCase()]: operationOf(route, template, shared, writer) },
    ]);
  }
  return Object.fromEntries(items.values());
}

function operationOf(
  route: RouteDescription,
  template: string,
  shared: SharedResponses,
  writer: Writer,
): OperationObject {
  const parameters = parametersOf(route, template, writer);
  return {
    operationId: route.operationId,
    tags: route.tags && [...route.tags],
    summary: route.summary,
    description: route.description,
    deprecated: route.deprecated || undefined,
    ...securityOf(route, writer.version),
    parameters: parameters.length > 0 ? parameters : undefined,
    requestBody: requestBodyOf(route, writer),
    responses: responsesOf(route, shared, writer),
  };
}
