import { EMPTY, withoutFinalSlash, type RoutePaths } from '../documentation/route-paths.js';
import { pathsOfPattern } from './route-pattern.js';
import { pathsOfRegExp, type Keys } from './route-regexp.js';

type Pattern = string | RegExp | readonly Pattern[];

/** An entry of a router's stack. Express has no public way to list routes with their handlers. */
export interface Layer {
  readonly name: string;
  readonly handle: object;
  readonly route?: {
    readonly path: Pattern;
    readonly methods: Readonly<Record<string, boolean>>;
    readonly stack: readonly { readonly method?: string; readonly handle: object }[];
  };
  /** Express 4. */
  readonly regexp?: RegExp;
  readonly keys?: Keys;
  /** Express 5. */
  readonly slash?: boolean;
  readonly matchers?: readonly ((path: string) => false | { path: string })[];
  /** Express 5, from version 2.3 of its router. */
  readonly rawPath?: Pattern;
}

export interface Router {
  readonly stack: readonly Layer[];
  readonly strict?: boolean;
}

/** The router that a handler is, or that an app has. */
export function routerOf(handler: object): Router | undefined {
  // A wrapper may have copied an app's members before it had a router. Its `request` leads back to the app.
  const holder: { _router?: Router; router?: Router } = Reflect.get(handler, 'request')?.app ?? handler;
  // On Express 4, reading `router` throws.
  const router = 'lazyrouter' in handler ? (holder._router ?? { stack: [] }) : (holder.router ?? handler);
  // A stack is what makes a router, and its entries are layers.
  return 'stack' in router && Array.isArray(router.stack) ? (router as Router) : undefined;
}

/** Whether a layer's handler is this router or app, or a wrapper with its members. */
export function isSameRouter(handle: object, target: object): boolean {
  return handle === target || (routerOf(handle)?.stack ?? handle) === routerOf(target)?.stack;
}

/** The paths of a route or a mount within its own router, if Express keeps enough to tell. */
export function ownPaths(layer: Layer, strict = false): RoutePaths | undefined {
  const isMount = layer.route === undefined;
  const pattern = layer.route?.path ?? (layer.slash ? '' : layer.rawPath);
  const paths = layer.regexp
    ? pathsOfRegExp(layer.regexp, isMount, layer.keys)
    : pattern === undefined
      ? undefined
      : pathsOf(pattern, isMount);
  const keepsSlash = strict && !isMount && pattern !== '/';
  return paths && (keepsSlash ? paths : withoutFinalSlash(paths));
}

/** Whether a mount takes all of a path that the user states for it. */
export function accepts(layer: Layer, stated: string): boolean {
  const matched = layer.regexp
    ? [layer.regexp.exec(stated)?.[0]]
    : (layer.matchers ?? []).map((matcher) => (matcher(stated) || undefined)?.path);
  return matched.some((path) => path?.replace(/\/$/, '') === stated.replace(/\/$/, ''));
}

/** A layer's path for a message: as written, where that is kept. */
export function labelOf(layer: Layer): string {
  const paths = ownPaths(layer)?.map(({ path }) => path);
  return String(paths ?? layer.route?.path ?? layer.rawPath ?? layer.regexp ?? '/…');
}

function pathsOf(pattern: Pattern, isMount: boolean): RoutePaths | undefined {
  if (pattern === '') return EMPTY;
  if (typeof pattern === 'string') return pathsOfPattern(pattern);
  if (pattern instanceof RegExp) return pathsOfRegExp(pattern, isMount);
  const each = pattern.map((one) => pathsOf(one, isMount));
  return each.every((paths) => paths !== undefined) ? each.flat() : undefined;
}
