import type { OpenAPIObject } from 'openapi3-ts/oas31';
import type { AppOptions } from '../http/plan/app-options.js';
import type { RoutePlan } from '../http/plan/route-plan.js';
import type { Adapter } from './nest.js';

type Handler = (...args: unknown[]) => unknown;

/** Stands round Nest's adding of a route with `@Validate`, so that the platform's adapter sees its plans. */
export type AddRoute = (
  handler: Handler,
  plans: readonly RoutePlan[],
  add: (handler: Handler) => unknown,
) => unknown;

/** What `useDemarc` needs of Express or Fastify. `instance` is that framework's own app. */
export interface Platform<Instance = unknown> {
  install(adapter: Adapter, options: AppOptions): AddRoute;
  getOpenApi(instance: Instance, documentName: string | undefined): Promise<OpenAPIObject>;
}
