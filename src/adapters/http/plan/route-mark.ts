import type { RouteSpec } from '../../../openapi/route.js';
import { keepOriginal, originalOf } from './original.js';
import type { RoutePlan } from './route-plan.js';

const marks = new WeakMap<object, readonly RoutePlan[]>();
const NONE: readonly RoutePlan[] = [];

/** Records the plans that a handler runs, in order, for whoever walks the app's routes. */
export function markRoute(handler: object, plans: readonly RoutePlan[]): void {
  keepOriginal(handler);
  marks.set(handler, plans);
}

/** The plans that a handler runs. It has none unless `validate()` or `route()` made it. */
export function plansOf(handler: unknown): readonly RoutePlan[] {
  return (typeof handler === 'function' ? marks.get(originalOf(handler)) : undefined) ?? NONE;
}

/** What a handler declares for an upper-case method, with short forms expanded. */
export function specsOf(handler: unknown, method: string): RouteSpec[] {
  return plansOf(handler).flatMap((plan) => plan.specsFor(method));
}
