import type { FastifyInstance, RouteOptions } from 'fastify';
import { DemarcError } from '../../core/index.js';
import { rulesOf } from '../../openapi/route-views.js';
import type { RouteSpec } from '../../openapi/route.js';
import { isGuarded } from '../http/guard/pass-gates.js';
import { plansOf, specsOf } from '../http/plan/route-mark.js';
import { guardOf } from '../http/sequence.js';
import { fastify } from './framework.js';
import { handlersOf, hooksAhead, hooksIn } from './route-hooks.js';

/** Makes a route's guards run before its body is read, and warns of a guard of the app's own that runs too late. */
export function putGuardsFirst(instance: FastifyInstance, route: RouteOptions): void {
  // Fastify goes on to change `route`.
  const { method, url } = route;
  // `addHook` takes effect only in its turn, and Fastify reads a route's hooks later still.
  instance.after(() => {
    const guarded = handlersOf(instance, route).flatMap(plansOf).filter(isGuarded);
    if (guarded.length === 0) return warnOfLateGuard(instance, route, [method].flat(), url);
    const hooks = [route.onRequest ?? []].flat();
    route.onRequest = hooks.toSpliced(hooksAhead(route, 'onRequest'), 0, guardOf(fastify, guarded));
  });
}

function warnOfLateGuard(
  instance: FastifyInstance,
  route: RouteOptions,
  methods: string[],
  url: string,
): void {
  // Fastify follows each GET with a HEAD.
  const method = methods.find((each) => each !== 'HEAD');
  const late = hooksIn(instance, route, 'preHandler').filter((hook) => plansOf(hook).length === 0);
  if (method === undefined || late.length === 0) return;
  const specsIn = (hooks: unknown[]): RouteSpec[] => hooks.flatMap((hook) => specsOf(hook, method));
  if (!specsIn(handlersOf(instance, route)).some(({ security }) => security?.length)) return;
  const ahead = specsIn(hooksIn(instance, route, 'preValidation'));
  if (!rulesOf({ method, path: url, ahead }).some((rule) => rule.async)) return;

  const error = new DemarcError(
    'DEMARC_GUARD_ORDER',
    `${method} ${url} has \`security\`, async rules and a preHandler hook. Fastify runs that hook after validation, so if it is the guard, a caller without credentials causes the rules' queries and learns their results. Move the guard to onRequest, or use guard() from 'demarc/http' as the route's \`auth\`.`,
  );
  if (instance.log.level) instance.log.warn({ err: error }, error.message);
  else process.emitWarning(error);
}
