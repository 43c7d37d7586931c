import type { RouteSpec } from '../../../openapi/route.js';
import type { Guard } from '../../documentation/options.js';
import type { HttpRequest } from '../framework.js';
import { isGuarded } from '../guard/pass-gates.js';
import { badOption } from '../plan/bad-option.js';
import { markRoute, plansOf } from '../plan/route-mark.js';
import { RoutePlan, type Setting } from '../plan/route-plan.js';
import { guardOf, validatorOf } from '../sequence.js';
import { checkHandlerSpec, lowestSuccess, type ControllerRouteSpec } from './handler-spec.js';
import { handlerOf, type Handler } from './handler.js';
import type { Host, HttpReply } from './host.js';
import type { Argument, RouteInput } from './input.js';
import type { Output } from './output.js';

/** An inferred type is not checked for stray keys. */
export type Exactly<Spec> = [Exclude<keyof Spec, keyof ControllerRouteSpec>] extends [never]
  ? unknown
  : Record<Exclude<keyof Spec, keyof ControllerRouteSpec>, UnknownKey>;

interface UnknownKey {
  readonly '~unknownKey': never;
}

/** A handler that has responded by itself returns the reply. No entity has these members. */
type Replied = { readonly getHeader: unknown; readonly statusCode: number };

/** The type of `route`. With its defaults, it serves for handlers that run on either framework. */
export interface Route<Request = unknown, Reply = unknown, Made = unknown> {
  <const Spec extends ControllerRouteSpec>(
    spec: Spec & Exactly<Spec>,
    // Otherwise the handler is typed before the spec is known, and a literal such as an event's name widens to string.
    handler: NoInfer<(input: RouteInput<Spec, Request, Reply>) => ResultOf<Spec>>,
  ): Made;
}

// The compiler prints these names in its errors, and with them only the part of the spec that matters.
type ResultOf<Spec> = Spec extends { responses: infer Responses }
  ? Result<
      Spec extends { status: infer Status }
        ? { responses: Responses; status: Status }
        : { responses: Responses }
    >
  : unknown;
type Result<Spec> = Sent<Spec> | Promise<Sent<Spec>>;
type Sent<Spec> = Output<Spec> | Replied;

/** A route's steps, for its framework to run in order. */
export interface Steps<Request, Reply> {
  /** The guards, the app's middleware and the validator. */
  readonly chain: readonly Guard[];
  readonly handler: Handler<Request, Reply>;
}

/** What makes a route, be it a call of `route` or a controller's method. */
export interface RouteParts extends Setting {
  readonly spec: RouteSpec;
  readonly use: readonly Guard[];
}

export function stepsOf<Request extends HttpRequest, Reply extends HttpReply>(
  host: Host<Request, Reply>,
  { spec, use, status, tagDescriptions, auths }: RouteParts,
  call: (input: Argument) => unknown,
): Steps<Request, Reply> {
  const plan = new RoutePlan([spec], { status, tagDescriptions, auths });
  const ahead = use.length > 0 && isGuarded(plan) ? [guardOf(host.framework, [plan])] : [];
  return {
    chain: [...ahead, ...use, validatorOf(host.framework, plan)],
    handler: handlerOf(host, spec, status, call),
  };
}

/** The `route` of one framework. `join` makes one of its handlers from the steps. */
export function routeOn<Request extends HttpRequest, Reply extends HttpReply, Made extends object>(
  host: Host<Request, Reply>,
  join: (steps: Steps<Request, Reply>) => Made,
): Route<Request, Reply, Made> {
  return (declared: ControllerRouteSpec, handler: (input: never) => unknown) => {
    if (typeof handler !== 'function')
      throw badOption('route() takes a spec and a handler: route({ … }, (input) => …).');
    checkHandlerSpec('route()', declared ?? null);
    const { status = lowestSuccess(declared.responses), use = [], ...spec } = declared;
    // The handler's type was checked against the spec.
    const steps = stepsOf(host, { spec, use, status }, handler as (input: Argument) => unknown);
    const joined = join(steps);
    markRoute(joined, steps.chain.flatMap(plansOf));
    return joined;
  };
}
