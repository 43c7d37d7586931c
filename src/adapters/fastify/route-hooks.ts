import type { FastifyInstance, RouteOptions } from 'fastify';
import { privateKey } from './internals.js';

const STAGES = ['onRequest', 'preParsing', 'preValidation', 'preHandler'] as const;

/** The stages of a request in which a validator can stand. */
export type Stage = (typeof STAGES)[number];

/** A route's hooks in one stage: those of its instance, then its own. */
export function hooksIn(instance: FastifyInstance, route: RouteOptions, stage: Stage): unknown[] {
  return [...addedHooks(instance, stage), ...[route[stage] ?? []].flat()];
}

/** All that runs for a request to a route, in order, up to its handler. */
export function handlersOf(instance: FastifyInstance, route: RouteOptions): unknown[] {
  return [...STAGES.flatMap((stage) => hooksIn(instance, route, stage)), route.handler];
}

/** What `addHook` has put on an instance. `onRoute` does not show those, and Fastify keeps them under a symbol. */
function addedHooks(instance: FastifyInstance, stage: Stage): unknown[] {
  const key = privateKey(instance, 'fastify.hooks');
  const hooks: unknown = key && Reflect.get(instance, key)?.[stage];
  return Array.isArray(hooks) ? hooks : [];
}
