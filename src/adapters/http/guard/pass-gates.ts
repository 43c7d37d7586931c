import { perObject } from '../../../core/faces/basics.js';
import type { Exchange } from '../exchange.js';
import { plansOf } from '../plan/route-mark.js';
import type { RoutePlan } from '../plan/route-plan.js';

/** For each plan among a route's middleware that has a guard behind it, the plans whose guards it runs. */
const lookAhead = perObject((handlers: readonly unknown[]) => {
  const plans = handlers.flatMap(plansOf);
  const ahead = new Map<RoutePlan, RoutePlan[]>();
  for (const [index, plan] of plans.entries()) {
    const later = plans.slice(index + 1).filter(isGuarded);
    // Its own come last again, since the last guard sets the caller.
    if (later.length > 0 && !ahead.has(plan)) ahead.set(plan, [plan, ...later, plan]);
  }
  return ahead;
});

export function isGuarded({ gates }: RoutePlan): boolean {
  return gates.length > 0;
}

/** A validator also runs the guards of its route's later validators, so that none of its rules runs before them. */
export function withLaterGuards(
  { framework, request }: Exchange,
  plan: RoutePlan,
): readonly RoutePlan[] | undefined {
  const handlers = framework.handlersOf?.(request);
  return handlers && lookAhead(handlers).get(plan);
}

/** Runs the guards of these plans in order. The promise, if there is one, rejects with a problem or a server error. */
export function passGates(exchange: Exchange, plans: readonly RoutePlan[]): Promise<void> | undefined {
  const { framework, request, app } = exchange;
  for (const { gates } of plans) {
    for (const gate of gates) {
      const passing = gate.pass(request, framework.rawOf(request), app.parse.container);
      // A gate that has been passed returns at once.
      if (passing !== undefined) return passing.then(() => passGates(exchange, plans));
    }
  }
  return undefined;
}
