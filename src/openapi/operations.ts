import type { OperationObject, PathItemObject, PathsObject } from 'openapi3-ts/oas31';
import { DemarcError } from '../core/index.js';
import type { Writer } from './component.js';
import type { OpenApiVersion, RouteDescription } from './options.js';
import { withOverlay } from './overlay.js';
import { parametersOf } from './parameters.js';
import { parametersIn, shapeOf } from './path-template.js';
import { requestBodyOf } from './request-body.js';
import { responsesOf, type SharedResponses } from './responses.js';
import { overlaysOf } from './route-views.js';
import { securityOf } from './security.js';

const METHODS = ['GET', 'POST', 'PUT', 'PATCH', 'DELETE', 'HEAD', 'OPTIONS', 'TRACE'];

/** The methods that have a member of their own in a path item. 3.2 has `additionalOperations` for the rest. */
const MEMBERS = [...METHODS, 'QUERY'];

/** The routes that documents show, in an order that does not depend on the order of their definition. */
export function shownRoutes(routes: readonly RouteDescription[]): RouteDescription[] {
  const shown = routes
    .filter(({ hidden }) => !hidden)
    .map((route) => ({ ...route, method: route.method.toUpperCase() }));
  return shown.sort((a, b) => {
    const [first, second] = [shapeOf(a.path), shapeOf(b.path)];
    return compare(first, second) || rankOf(a.method) - rankOf(b.method) || compare(a.method, b.method);
  });
}

function compare(first: string, second: string): number {
  return Number(first > second) - Number(first < second);
}

function rankOf(method: string): number {
  return METHODS.includes(method) ? METHODS.indexOf(method) : METHODS.length;
}

/** Throws for a method that the version has no place for. */
export function checkMethod(method: string, version: OpenApiVersion): void {
  if (version === '3.2' || METHODS.includes(method)) return;
  throw new DemarcError(
    'DEMARC_CANNOT_EXPRESS',
    `OpenAPI has only the methods ${METHODS.join(', ')}. Version '3.2' takes any.`,
  );
}

/** Throws unless OpenAPI has a place for the route. `previous` is the last one that got a place. */
export function checkPlace(
  route: RouteDescription,
  previous: RouteDescription | undefined,
  version: OpenApiVersion,
): void {
  const fail = (reason: string): never => {
    throw new DemarcError('DEMARC_CANNOT_EXPRESS', reason);
  };
  const names = parametersIn(route.path);
  checkMethod(route.method, version);
  if (!route.path.startsWith('/')) fail('A path starts with "/".');
  if (new Set(names).size < names.length) fail('Two of its path parameters have one name. Rename one.');
  if (previous?.method === route.method && shapeOf(previous.path) === shapeOf(route.path)) {
    fail(`OpenAPI cannot tell it from ${previous.method} ${previous.path}. Give it a path of its own.`);
  }
}

/** Paths that differ only in their parameters' names share the first one's names. */
export function pathsOf(
  routes: readonly RouteDescription[],
  shared: SharedResponses,
  writer: Writer,
): PathsObject {
  const items = new Map<string, [string, PathItemObject]>();
  for (const route of routes) {
    const shape = shapeOf(route.path);
    const [template, item] = items.get(shape) ?? [route.path, {}];
    const sent = {
      requestBody: requestBodyOf(route, 'request', writer),
      responses: responsesOf(route, shared, writer),
    };
    items.set(shape, [
      template,
      withOperation(item, route.method, operationOf(route, template, sent, writer)),
    ]);
  }
  return Object.fromEntries(items.values());
}

/** A path item with one more operation. */
export function withOperation(
  item: PathItemObject & { additionalOperations?: object },
  method: string,
  operation: OperationObject,
): typeof item {
  if (MEMBERS.includes(method)) return { ...item, [method.toLowerCase()]: operation };
  return { ...item, additionalOperations: { ...item.additionalOperations, [method]: operation } };
}

/** `template` is the route's path as the document writes it. */
export function operationOf(
  route: RouteDescription,
  template: string,
  bodies: Pick<OperationObject, 'requestBody' | 'responses'>,
  writer: Writer,
): OperationObject {
  const parameters = parametersOf(route, template, writer);
  const operation: OperationObject = {
    operationId: route.operationId,
    tags: route.tags && [...route.tags],
    summary: route.summary,
    description: route.description,
    deprecated: route.deprecated || undefined,
    ...securityOf(route, writer.version),
    parameters: parameters.length > 0 ? parameters : undefined,
    ...bodies,
  };
  const shown = parametersIn(template);
  const pathNames = new Map(parametersIn(route.path).map((name, index) => [name, shown[index] ?? name]));
  return overlaysOf(route).reduce((lower, overlay) => withOverlay(lower, overlay, pathNames), operation);
}
