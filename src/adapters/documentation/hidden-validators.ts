import { perObject } from '../../core/faces/basics.js';
import { undocumented, type Report } from '../../openapi/undocumented.js';
import { specsOf } from '../http/plan/route-mark.js';
import type { RoutePlan } from '../http/plan/route-plan.js';

/** Why a validator that runs is in no document. */
export const WRAPPED =
  'A function round its validate() or route(), or round its router, hides what it declares. ' +
  'Give that to the framework itself, or copy its members to the function: Object.assign(wrapper, wrapped).';

/** A route in which a validator has run that documents do not see. */
export interface UnseenRoute {
  readonly method: string;
  readonly path: string;
  /** Those of its handlers that documents do see. */
  readonly handlers: readonly unknown[];
  readonly reason: string;
}

const routesOf = perObject((_: RoutePlan) => new WeakSet<object>());

/** True once for each validator in each route. */
export function isFirstRun(plan: RoutePlan, route: object): boolean {
  const routes = routesOf(plan);
  return !routes.has(route) && Boolean(routes.add(route));
}

/** Reports the route, unless it is left out on purpose. */
export function reportUnseen(
  plan: RoutePlan,
  { method, path, handlers, reason }: UnseenRoute,
  report: Report,
): void {
  const specs = [...plan.specsFor(method), ...handlers.flatMap((handler) => specsOf(handler, method))];
  if (specs.some(({ hidden }) => hidden)) return;
  report(undocumented(method === 'HEAD' ? 'GET' : method, path || '/', reason));
}
