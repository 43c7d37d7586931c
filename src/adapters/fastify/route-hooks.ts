// What runs for a route. @fastify/otel replaces each hook and handler with a wrapper that keeps nothing of it,
// so validators are also noted as the app gives them.

import type { FastifyInstance, RouteOptions } from 'fastify';
import { remember } from '../../core/faces/basics.js';
import { plansOf } from '../http/plan/route-mark.js';
import { hooksOf } from './internals.js';

const STAGES = ['onRequest', 'preParsing', 'preValidation', 'preHandler'] as const;

/** The stages of a request in which a validator can stand. */
export type Stage = (typeof STAGES)[number];

type Given = Readonly<Record<Stage, readonly unknown[]>> & Pick<RouteOptions, 'handler'>;

const givenRoutes = new WeakMap<RouteOptions, Given>();
const givenHooks = new WeakMap<object, { stage: unknown; validator: unknown }[]>();

/** From now on, notes what the app gives for a route or to `addHook`, before another plugin can wrap it. */
export function noteValidators(app: FastifyInstance): void {
  const onRoute = hooksOf(app, 'onRoute');
  if (onRoute === undefined) app.addHook('onRoute', noteRoute);
  else onRoute.unshift(noteRoute);
  stayOutermost(app, app.addHook);
}

function noteRoute(route: RouteOptions): void {
  const [onRequest = [], preParsing = [], preValidation = [], preHandler = []] = STAGES.map((stage) =>
    ownHooks(route, stage),
  );
  givenRoutes.set(route, { onRequest, preParsing, preValidation, preHandler, handler: route.handler });
}

/** Puts a noting `addHook` round `inner`, and round whatever a later plugin assigns in its place. */
function stayOutermost(instance: object, inner: (...args: never[]) => unknown): void {
  function addHook(this: object, ...args: unknown[]): unknown {
    const [stage, validator] = args;
    if (plansOf(validator).length > 0) remember(givenHooks, this, () => []).push({ stage, validator });
    return Reflect.apply(inner, this, args);
  }
  Object.defineProperty(instance, 'addHook', {
    configurable: true,
    enumerable: true,
    get: () => addHook,
    set(this: object, replacement) {
      stayOutermost(this, replacement);
    },
  });
}

/** A route's handler as the app gave it. */
export function handlerOf(route: RouteOptions): object {
  return (givenRoutes.get(route) ?? route).handler;
}

/** A route's hooks in one stage: those of its instance, then its own. */
export function hooksIn(instance: FastifyInstance, route: RouteOptions, stage: Stage): unknown[] {
  return [
    ...withWrapped(hooksOf(instance, stage) ?? [], addedValidators(instance, stage)),
    ...withWrapped(ownHooks(route, stage), givenRoutes.get(route)?.[stage] ?? []),
  ];
}

/** All that runs for a request to a route, in order, up to its handler. */
export function handlersOf(instance: FastifyInstance, route: RouteOptions): unknown[] {
  const hooks = STAGES.flatMap((stage) => hooksIn(instance, route, stage));
  return [...hooks, ...withWrapped([route.handler], [handlerOf(route)])];
}

/** How many of a route's own hooks in a stage come ahead of its first validator there, wrapped or not. */
export function hooksAhead(route: RouteOptions, stage: Stage): number {
  const current = ownHooks(route, stage);
  const firsts = [current, givenRoutes.get(route)?.[stage] ?? []].map((hooks) =>
    hooks.findIndex((hook) => plansOf(hook).length > 0),
  );
  return firsts.find((index) => index !== -1) ?? current.length;
}

function ownHooks(route: RouteOptions, stage: Stage): unknown[] {
  const hooks = route[stage] ?? [];
  return Array.isArray(hooks) ? [...hooks] : [hooks];
}

/** A plugin's instance inherits from the enclosing one, whose hooks it runs too. */
function addedValidators(instance: object | null, stage: Stage): unknown[] {
  if (instance === null) return [];
  const own = (givenHooks.get(instance) ?? []).filter((hook) => hook.stage === stage);
  return [
    ...addedValidators(Object.getPrototypeOf(instance), stage),
    ...own.map(({ validator }) => validator),
  ];
}

/** The hooks that are there now, and those of the given validators that no longer show among them. */
function withWrapped(current: readonly unknown[], given: readonly unknown[]): unknown[] {
  if (given.length === 0) return [...current];
  const shown = new Set(current.flatMap(plansOf));
  return [...current, ...new Set(given.filter((hook) => plansOf(hook).some((plan) => !shown.has(plan))))];
}
