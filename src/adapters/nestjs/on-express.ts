import { once } from '../../core/faces/basics.js';
import { demarc, getOpenApi, problemHandler, type DemarcOptions } from '../express/index.js';
import { markAsNoRoute } from '../express/no-route.js';
import { routerOf, type Layer } from '../express/route-layer.js';
import { markRoute, plansOf } from '../http/plan/route-mark.js';
import type { Adapter } from './nest.js';
import type { Platform } from './platform.js';

type Instance = Parameters<typeof getOpenApi>[0];
type ErrorHandler = ReturnType<typeof problemHandler>;

export const onExpress: Platform<Instance> = {
  getOpenApi,

  install(adapter, options) {
    const instance = adapter.getInstance<Instance>();
    markPlumbing(adapter);
    // The functions among the options were typed with the request of the app's platform.
    instance.use(demarc(options as DemarcOptions));
    // Nest adds its parsers just before its routes, and its own error handler after them.
    const answerParsers = once(() => instance.use(onlyForValidated(instance, problemHandler())));
    return (handler, plans, add) => {
      answerParsers();
      // Nest adds one function at each of a method's paths.
      const own = plansOf(handler).length > 0 ? (...args: unknown[]) => handler(...args) : handler;
      markRoute(own, plans);
      return add(own);
    };
  },
};

/** So that `demarc exposure` does not list them as routes that filter nothing. */
function markPlumbing(adapter: Adapter): void {
  const { setNotFoundHandler, createMiddlewareFactory } = adapter;
  adapter.setNotFoundHandler = function (...args) {
    markAsNoRoute(args[0]);
    return setNotFoundHandler.apply(this, args);
  };
  adapter.createMiddlewareFactory = async function (method) {
    const add = await createMiddlewareFactory.call(this, method);
    return (path, middleware) => {
      markAsNoRoute(middleware);
      return add(path, middleware);
    };
  };
}

/** After a parser's failure Express tries no route, so this finds the one that the request was for. */
function onlyForValidated(instance: Instance, answer: ErrorHandler): ErrorHandler {
  return (error, request, response, next) => {
    const method = request.method.toLowerCase();
    const layers = (routerOf(instance)?.stack ?? []).filter((layer) => matches(layer, request.path));
    const first = layers.flatMap(({ route }) => route?.stack ?? []).find((layer) => layer.method === method);
    if (plansOf(first?.handle).length > 0) answer(error, request, response, next);
    else next(error);
  };
}

function matches({ route, matchers = [] }: Layer, path: string): boolean {
  try {
    return route !== undefined && matchers.some((matcher) => matcher(path));
  } catch {
    // A parameter cannot be decoded.
    return false;
  }
}
