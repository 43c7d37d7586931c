import { originalOf } from '../http/plan/original.js';

const handlers = new WeakSet<object>();

/** Notes a handler that stands in Express as a route, but is none: Nest adds its middleware and its 404 that way. */
export function markAsNoRoute(handler: object): void {
  handlers.add(handler);
}

export function isNoRoute(handler: unknown): boolean {
  return typeof handler === 'function' && handlers.has(originalOf(handler));
}
