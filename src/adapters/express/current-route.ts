import type { NextFunction, Request } from 'express';
import { remember } from '../../core/faces/basics.js';
import { leaveRoute } from '../http/respond/declared.js';

type Handle = (request: Request, response: unknown, next: NextFunction) => void;

/** A route's middleware, as Express 5 and Express 4 keep it. */
interface Layer {
  readonly method?: string;
  readonly handle: object;
  handleRequest?: Handle;
  handle_request?: Handle;
}

interface Route {
  readonly methods: Readonly<Record<string, boolean>>;
  readonly stack: readonly Layer[];
}

const handlers = new WeakMap<Route, { size: number; byMethod: Map<string, object[]> }>();
/** How many of a route's layers are watched. */
const watched = new WeakMap<Route, number>();

/** The middleware of the route that a request has reached. */
export function handlersOf({
  route,
  method,
}: {
  route?: Route;
  method: string;
}): readonly object[] | undefined {
  if (route?.stack === undefined) return undefined;
  const { stack, methods } = route;
  let known = handlers.get(route);
  if (known?.size !== stack.length)
    handlers.set(route, (known = { size: stack.length, byMethod: new Map() }));
  return remember(known.byMethod, method, () => {
    const verb = method === 'HEAD' && !methods.head ? 'get' : method.toLowerCase();
    return stack.filter((layer) => (layer.method ?? verb) === verb).map(({ handle }) => handle);
  });
}

/**
 * Makes `next('route')` and `next('router')` take the route's views off the response. A plain `next()` keeps them, since
 * later middleware may send what this route loaded. Only a layer sees which it was. Should Express rename the
 * methods, the views stay on: never the reverse.
 */
export function watchExits(route: Route | undefined): void {
  if (route?.stack === undefined || watched.get(route) === route.stack.length) return;
  for (const layer of route.stack.slice(watched.get(route) ?? 0)) {
    const name = 'handleRequest' in layer ? 'handleRequest' : 'handle_request';
    const handle = layer[name];
    if (handle === undefined) continue;
    layer[name] = (request, response, next) =>
      handle.call(layer, request, response, (signal?: unknown) => {
        if (signal === 'route' || signal === 'router') leaveRoute(request, route);
        next(signal);
      });
  }
  watched.set(route, route.stack.length);
}
