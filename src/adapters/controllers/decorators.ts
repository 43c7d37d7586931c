import { isObject, remember } from '../../core/faces/basics.js';
import { DemarcError, type ModelClass } from '../../core/index.js';
import type { Verb } from './handler-typing.js';
import type { ControllerRouteSpec } from '../http/handle/handler-spec.js';
import type { ControllerOptions } from './options.js';
import { declarationsAt, type RouteDeclaration } from './registry.js';

/** Makes a class a controller, whose routes lie under `path`. `mount` adds them to an app. */
export function Controller(
  path = '/',
  options: ControllerOptions = {},
): (target: ModelClass, context?: { kind: 'class' }) => void {
  return (target) => {
    declarationsAt(target).controller = { path, options };
  };
}

/** Reads a method decorator's arguments, in either decorator mode. */
function placementOf(
  target: object,
  key: unknown,
  descriptor: PropertyDescriptor | undefined,
): { owner: object; name: unknown; onMethod: boolean } {
  if (!isObject(key)) {
    const isStatic = typeof target === 'function';
    const onMethod = !isStatic && typeof descriptor?.value === 'function';
    return { owner: isStatic ? target : target.constructor, name: key, onMethod };
  }
  if (!isObject(key.metadata)) {
    throw new DemarcError(
      'DEMARC_BAD_DECLARATION',
      `A route cannot stand on ${String(key.name)}: standard decorators need metadata, as TypeScript 5.2 and later emit.`,
    );
  }
  return {
    owner: key.metadata,
    name: key.name,
    onMethod: key.kind === 'method' && !key.static && !key.private,
  };
}

function verb(method: RouteDeclaration['method']): Verb {
  return (path = '/', spec: ControllerRouteSpec = {}) =>
    (target: object, key: unknown, descriptor?: PropertyDescriptor): void => {
      const { owner, name, onMethod } = placementOf(target, key, descriptor);
      const route = { method, path, spec, wellPlaced: onMethod && typeof name === 'string' };
      // Decorators apply from the bottom up.
      remember(declarationsAt(owner).routes, String(name), () => []).unshift(route);
    };
}

/** Makes a method the handler of a GET route, and of its HEAD. */
export const Get: Verb = verb('GET');

/** Makes a method the handler of a POST route. */
export const Post: Verb = verb('POST');

/** Makes a method the handler of a PUT route. */
export const Put: Verb = verb('PUT');

/** Makes a method the handler of a PATCH route. Its body gets no defaults. */
export const Patch: Verb = verb('PATCH');

/** Makes a method the handler of a DELETE route. */
export const Delete: Verb = verb('DELETE');
