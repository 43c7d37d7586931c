import type { FastifyInstance } from 'fastify';
import { undocumented } from '../../openapi/undocumented.js';
import { describeRoute, type FoundRoute } from '../documentation/describe-route.js';
import type { Survey } from '../documentation/documents.js';
import { pathsOfUrl } from './documentation-paths.js';
import { handlerOf, handlersOf } from './route-hooks.js';

export const TOO_EARLY =
  'It was added before the plugin had loaded. Write `await app.register(demarc, …)` ahead of it.';

const HANDLERS = Symbol('demarc.handlers');

/** What documents see of the route with this config, or undefined if it came too early for them. */
export function seenHandlersOf(config: object & { [HANDLERS]?: () => unknown[] }): unknown[] | undefined {
  return config[HANDLERS]?.();
}

/** Records the routes that are added from now on, bar those that `isOwn` knows. Returns a way to survey them. */
export function watchRoutes(app: FastifyInstance, isOwn: (handler: object) => boolean): () => Survey {
  const early = [...printedRoutes(app).keys()];
  const routes: (FoundRoute & { url: string })[] = [];
  let lastGet: object | undefined;

  app.addHook('onRoute', function (options) {
    // Fastify follows each GET with a HEAD of its own making, and goes on to change `options`.
    const { url } = options;
    const handler = handlerOf(options);
    const handlersFor = (): unknown[] => handlersOf(this, options);
    options.config = Object.assign({}, options.config, { [HANDLERS]: handlersFor });
    const methods = [options.method].flat();
    const isAutomatic = options.method === 'HEAD' && handler === lastGet;
    if (isAutomatic || isOwn(handler)) return;
    lastGet = methods.includes('GET') ? handler : undefined;
    routes.push({ url, methods, handlersFor });
  });

  return () => ({
    revision: routes.length,
    describe(report) {
      for (const { method, url } of missedRoutes(app, early)) report(undocumented(method, url, TOO_EARLY));
      return routes.flatMap((route) => describeRoute(route, pathsOfUrl(route.url)));
    },
  });
}

/** The routes so far, as `GET /path`, with whether `validate()` is among their hooks. That shows once the app is ready. */
function printedRoutes(app: FastifyInstance): Map<string, boolean> {
  const routes = new Map<string, boolean>();
  const branch: string[] = [];
  let names: string[] = [];
  for (const line of app.printRoutes({ commonPrefix: false, includeHooks: true }).split('\n')) {
    const [, indent, segment = ''] = /^(.*?)[├└]── (\S*)/.exec(line) ?? [];
    if (indent !== undefined) branch.splice(indent.length / 4, Infinity, segment);
    const methods = / \(([A-Z, -]+)\)/.exec(line)?.[1]?.split(', ');
    if (methods !== undefined) names = methods.map((method) => `${method} ${branch.join('')}`);
    for (const name of names) routes.set(name, routes.get(name) === true || line.includes('"validate()"'));
  }
  return routes;
}

/** Of the routes that `onRoute` came too late for, those that would have been documented. */
function missedRoutes(app: FastifyInstance, early: readonly string[]): { method: string; url: string }[] {
  const printed = early.length > 0 ? printedRoutes(app) : undefined;
  return early.flatMap((name) => {
    const [method = '', url = ''] = name.split(' ');
    return printed?.get(name) && method !== 'HEAD' && url.startsWith(app.prefix) ? [{ method, url }] : [];
  });
}
