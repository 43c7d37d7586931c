import type { RouteSpec } from '../../../openapi/route.js';

/** What a `validate()` handler declares for an upper-case method, with short forms expanded. */
export type SpecByMethod = (method: string) => RouteSpec;

const marks = new WeakMap<object, SpecByMethod>();

/** Records what a handler declares, for whoever walks the app's routes. */
export function markRoute(handler: object, spec: SpecByMethod): void {
  marks.set(handler, spec);
}

/** What a handler declares, or undefined if `validate()` did not make it. */
export function specOf(handler: unknown): SpecByMethod | undefined {
  return typeof handler === 'function' ? marks.get(handler) : undefined;
}
