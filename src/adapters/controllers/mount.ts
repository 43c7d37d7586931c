import { checkOptionNames, isObject } from '../../core/faces/basics.js';
import type { HttpRequest } from '../http/framework.js';
import type { Host, HttpReply } from '../http/handle/host.js';
import type { Argument } from '../http/handle/input.js';
import { stepsOf, type Steps } from '../http/handle/route.js';
import { badOption } from '../http/plan/bad-option.js';
import { supplierOf } from './instances.js';
import type { MountOptions } from './options.js';
import { badDeclaration, naming, routesOf, type ControllerRoute } from './routes.js';

/** A route that is ready for its framework. */
export type ReadyRoute<Request, Reply> = ControllerRoute & Steps<Request, Reply>;

/** Checks every declaration, and only then hands each route to `add`. */
export function mountOn<Request extends HttpRequest, Reply extends HttpReply>(
  host: Host<Request, Reply>,
  controllers: readonly object[],
  options: MountOptions,
  add: (route: ReadyRoute<Request, Reply>) => void,
): void {
  checkOptionNames('mount()', options, ['container']);
  const { container } = options;
  if (container !== undefined && typeof container?.get !== 'function') {
    throw badOption('The container option of mount() must have a get(Class) method.');
  }
  if (!Array.isArray(controllers)) throw badOption('mount() takes a list: mount(app, [Users]).');

  const routes = controllers.flatMap((controller, index) => {
    const supplier = supplierOf(controller);
    const supply = ({ request }: Argument): unknown =>
      supplier(container ?? host.framework.settingsOf(request as Request).parse.container); // The host made the argument.
    return routesOf(classOf(controller, index)).map((route) =>
      naming(route.label, () => ({ ...route, ...stepsOf(host, route, methodOf(route, supply)) })),
    );
  });
  checkDistinct(routes);
  routes.sort((a, b) => loosenessOf(a.path).localeCompare(loosenessOf(b.path)));
  for (const route of routes) naming(route.label, () => add(route));
}

function classOf(controller: unknown, index: number): { readonly name: string } {
  const target = isObject(controller) ? controller.constructor : controller;
  if (typeof target === 'function') return target;
  throw badDeclaration(
    `mount() got neither a class nor an instance at index ${index}. If it is undefined, look for a circular import.`,
  );
}

/** Calls a route's method on the instance that `supply` gives. */
function methodOf(
  { label, name }: ControllerRoute,
  supply: (input: Argument) => unknown,
): (input: Argument) => unknown {
  return async (input) => {
    const instance = await supply(input);
    const method = isObject(instance) ? instance[name] : undefined;
    if (typeof method === 'function') return method.call(instance, input);
    throw badDeclaration(
      `${label}: the container gave nothing with this method. Register the class with it.`,
    );
  };
}

/** Express would let the first of two such routes hide the second in silence. */
function checkDistinct(routes: readonly ControllerRoute[]): void {
  const owners = new Map<string, string>();
  for (const { method, path, label } of routes) {
    const place = `${method} ${path.replace(/:\w+/g, ':')}`;
    const owner = owners.get(place);
    if (owner !== undefined)
      throw badDeclaration(`${owner} and ${label} both take ${method} ${path}. Change one's path.`);
    owners.set(place, label);
  }
}

/** A digit for each segment. In this order Express, like Fastify, tries fixed text, then parameters, then wildcards. */
function loosenessOf(path: string): string {
  return path
    .split('/')
    .map((segment) =>
      segment.includes('*') ? 3 : /^:\w+\??$/.test(segment) ? 2 : segment.includes(':') ? 1 : 0,
    )
    .join('');
}
