import type { Application, Request } from 'express';
import { DEFAULT_SETTINGS, type AppSettings } from '../http/plan/app-settings.js';
import { originalOf } from '../http/plan/original.js';
import { isSameRouter } from './route-layer.js';

/** An app as it is at run time. Express 4 keeps its router in `_router`. */
export type App = Application & { parent?: App; _router?: { stack: Layer[] } };

interface Layer {
  handle: object & { stack?: Layer[] };
  slash?: boolean;
  regexp?: { fast_slash?: boolean };
}

/** Where a request met a `demarc()`. Express does not say when it leaves again, so that is worked out on use. */
interface Scope {
  readonly middleware: object;
  readonly settings: AppSettings;
  readonly app: App;
  readonly baseUrl: string;
  readonly outer: Scope | undefined;
}

const SCOPE = Symbol('demarc.scope');
type Scoped = Request & { [SCOPE]?: Scope };

const byMiddleware = new WeakMap<object, AppSettings>();
const byApp = new WeakMap<App, AppSettings>();

/** Ties settings to a `demarc()` middleware. The result is for it to call on each request. */
export function scopeOf(middleware: object, settings: AppSettings): (request: Request) => void {
  byMiddleware.set(middleware, settings);
  let scope: Scope | undefined;
  return (request: Scoped) => {
    const { app, baseUrl, [SCOPE]: outer } = request;
    if (scope?.app !== app || scope.baseUrl !== baseUrl || scope.outer !== outer) {
      scope = { middleware, settings, app, baseUrl, outer };
    }
    request[SCOPE] = scope;
  };
}

/** The settings of a `demarc()` middleware. Any other has none. */
export const settingsIn = (middleware: object): AppSettings | undefined => byMiddleware.get(middleware);

/** The settings of the nearest `demarc()` round the place that a request has reached. */
export function settingsOf(request: Scoped): AppSettings {
  for (let scope = request[SCOPE]; scope !== undefined; scope = scope.outer) {
    if (isWithin(request, scope)) return scope.settings;
  }
  // A body parser's error skips `demarc()`, and so does a route that was added ahead of it.
  return request.app === undefined ? DEFAULT_SETTINGS : settingsOfApp(request.app);
}

/** Each `demarc()` that a request has met and not left, with its app, innermost first. */
export function scopesOf(request: Scoped): Pick<Scope, 'middleware' | 'app'>[] {
  const scopes: Scope[] = [];
  for (let scope = request[SCOPE]; scope !== undefined; scope = scope.outer) {
    if (isWithin(request, scope)) scopes.push(scope);
  }
  return scopes;
}

function isWithin({ baseUrl, app }: Request, scope: Scope): boolean {
  return baseUrl.startsWith(scope.baseUrl) && !hasLeft(app, scope.app);
}

/** The app that `app` is mounted in, at any remove. */
export function outermost(app: App): App {
  return app.parent === undefined ? app : outermost(app.parent);
}

function hasLeft(current: App, entered: App): boolean {
  for (let app: App | undefined = current; app !== undefined; app = app.parent)
    if (app === entered) return false;
  // A sub-app under a router has no parent, so an app that looks unrelated may still be inside.
  const root = outermost(current);
  return root === outermost(entered) || (entered.parent !== undefined && !holds(stackOf(entered), root));
}

function holds(stack: readonly Layer[], app: App): boolean {
  return stack.some(({ handle }) => isSameRouter(handle, app) || holds(handle.stack ?? [], app));
}

function stackOf(app: App): Layer[] {
  // The published type of a layer lacks the members that tell a mount at the root.
  return (app._router ?? app.router).stack as Layer[];
}

function settingsOfApp(app: App): AppSettings {
  let settings = byApp.get(app);
  if (settings === undefined) {
    const layer = stackOf(app).findLast(
      ({ handle, slash, regexp }) => byMiddleware.has(originalOf(handle)) && (slash ?? regexp?.fast_slash),
    );
    settings =
      (layer && byMiddleware.get(originalOf(layer.handle))) ??
      (app.parent ? settingsOfApp(app.parent) : DEFAULT_SETTINGS);
    byApp.set(app, settings);
  }
  return settings;
}
