import type { FastifyInstance, FastifyReply, FastifyRequest, RouteOptions } from 'fastify';
import { consumedTypes, type RouteSpec } from '../../openapi/route.js';
import { specsOf } from '../http/plan/route-mark.js';
import { sendOtherError } from '../http/problem/catch-all.js';
import { isCause, reject, type Cause } from '../http/problem/reject.js';
import { parserRejection } from '../http/read/parser-failure.js';
import { fastify } from './framework.js';
import { handlersOf } from './route-hooks.js';

/** Marks the config of a route whose errors pass through {@link answerErrorsOf}. */
const ANSWERED = Symbol('demarc.answered');

function causeOf(error: unknown, request: FastifyRequest, spec?: RouteSpec): Cause | undefined {
  return isCause(error) ? error : parserRejection(error, request, spec && consumedTypes(spec));
}

/** Gives a route an error handler that handles demarc's errors, and passes the rest to the route's or the app's own. */
export function answerErrorsOf(instance: FastifyInstance, route: RouteOptions): void {
  if (Reflect.has(route.config ?? {}, ANSWERED)) return;
  const own = route.errorHandler;
  route.config = Object.assign({}, route.config, { [ANSWERED]: true });
  route.errorHandler = function (error, request, reply) {
    const specs = handlersOf(instance, route).flatMap((handler) => specsOf(handler, request.method));
    const spec = specs.findLast(({ body, consumes }) => body ?? consumes);
    const cause = causeOf(error, request, spec);
    let passed: Error | undefined = error;
    if (cause !== undefined) {
      passed = undefined;
      const exchange = { framework: fastify, request, response: reply, app: fastify.settingsOf(request) };
      reject(exchange, cause, (forwarded) => (passed = forwarded));
      if (passed === undefined) return undefined;
    }
    if (own !== undefined) return own.call(this, passed as typeof error, request, reply); // Typed as Fastify's, whatever was thrown.
    // Fastify would take a plain object that is thrown here for the response.
    if (passed instanceof Error) throw passed;
    return Promise.reject(passed);
  };
}

/** The error handler of an app with `catchAll`. It gets what no route's or inner plugin's own handler has taken. */
export function answerAnyError(error: unknown, request: FastifyRequest, reply: FastifyReply): void {
  const exchange = { framework: fastify, request, response: reply, app: fastify.settingsOf(request) };
  const cause = causeOf(error, request);
  const sendOther = (other: unknown): void => sendOtherError(exchange, other);
  if (cause === undefined) sendOther(error);
  else reject(exchange, cause, sendOther);
}

/**
 * Covers the routes that were added before the plugin had loaded, which `onRoute` never sees.
 * An onError hook may not respond, so the problem takes the place of the error handler's response.
 */
export function answerErrorsOfEarlyRoutes(app: FastifyInstance): void {
  app.addHook('onError', (request, reply, error, done) => {
    const settings = fastify.settingsOf(request);
    const early = !Reflect.has(request.routeOptions.config ?? {}, ANSWERED);
    const cause = early && !settings.forward ? causeOf(error, request) : undefined;
    if (cause !== undefined) {
      const { send } = reply;
      reply.send = (): FastifyReply => {
        reply.send = send;
        reject({ framework: fastify, request, response: reply, app: settings }, cause, () => undefined);
        return reply;
      };
    }
    done();
  });
}
