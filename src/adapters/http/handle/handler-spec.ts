import { checkOptionNames } from '../../../core/faces/basics.js';
import { SPEC_KEYS, type RouteSpec } from '../../../openapi/route.js';
import type { Guard } from '../../documentation/options.js';
import { badOption } from '../plan/bad-option.js';
import { checkStatus } from './answer.js';

/** What `route` and a controller's method take: the spec of `validate({ … })`, with a status and middleware. */
export interface ControllerRouteSpec extends RouteSpec {
  /** The status of the response. Default: the lowest success in `responses`, or 200. */
  status?: number;
  /** Express middleware or Fastify hooks. They run after `auth` and a controller's own, and ahead of validation. */
  use?: readonly Guard[];
}

/** Checks what {@link ControllerRouteSpec} adds. `validate` checks the rest. */
export function checkHandlerSpec(where: string, spec: ControllerRouteSpec): void {
  checkOptionNames(where, spec, [...SPEC_KEYS, 'status', 'use']);
  checkUse(spec.use);
  checkStatus('status', spec.status ?? 200);
}

export function checkUse(use: unknown): void {
  if (use === undefined || (Array.isArray(use) && use.every((each) => typeof each === 'function'))) return;
  throw badOption(
    'use must be a list of functions, and a guard() belongs in auth. If one is undefined, look for a circular import.',
  );
}

export function lowestSuccess(responses: RouteSpec['responses'] = {}): number | undefined {
  // An object lists its integer keys in ascending order.
  return Object.keys(responses)
    .map(Number)
    .find((status) => status >= 200 && status < 300);
}
