import type { GroupsOf, ModelClass, View } from '../../core/index.js';
import { badDeclaration, naming } from '../controllers/routes.js';
import type { ValidateOptions } from '../http/plan/validate-signature.js';
import { declarationOf, type NestRouteSpec } from './declaration.js';
import { enhancerOf } from './enhancer.js';
import { common } from './nest.js';
import { NestRoute } from './route.js';
import { swaggerMark } from './swagger-mark.js';

/** Validates the body (on GET and HEAD the query) as a class in a group. `in` chooses another part. */
export function Validate<T>(
  target: ModelClass<T>,
  group?: GroupsOf<T>,
  options?: ValidateOptions,
): MethodDecorator;
/** Validates the body (on GET and HEAD the query) through a view. `in` chooses another part. */
export function Validate(view: View | ModelClass, options?: ValidateOptions): MethodDecorator;
/** Guards a route after Nest's own guards, validates its requests, filters its result, and documents it. */
export function Validate(spec: NestRouteSpec): MethodDecorator;
export function Validate(...args: unknown[]): MethodDecorator {
  return (prototype, key, descriptor) => {
    if (typeof prototype === 'function' || typeof descriptor?.value !== 'function') {
      throw badDeclaration(
        '@Validate stands on an instance method, under experimentalDecorators. Put it on each route of the controller.',
      );
    }
    const route = NestRoute.at(prototype, key);
    // Decorators apply from the bottom up.
    route.declarations.unshift(naming(route.label, () => declarationOf(args)));
    // Nest reads a controller only after an `await` of its own. By then every other decorator has been applied, so
    // ours come last whatever the order, and stay on a method that another decorator has replaced.
    if (route.declarations.length === 1) void Promise.resolve(route).then(attach);
  };
}

function attach(route: NestRoute): void {
  const { HttpCode, UseFilters, UseGuards, UseInterceptors } = common;
  const enhancer = enhancerOf(route);
  route.decorate(
    // As a guard it also runs where an interceptor responds from a cache, and ahead of one that reads an upload.
    ...(route.isGuarded ? [UseGuards(enhancer)] : []),
    UseInterceptors(enhancer),
    UseFilters(enhancer),
    HttpCode(route.status),
    swaggerMark(route, enhancer),
  );
}
