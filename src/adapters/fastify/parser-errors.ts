import type { FastifyInstance, FastifyReply, FastifyRequest, RouteOptions } from 'fastify';
import { ValidationError } from '../../core/index.js';
import { consumedTypes, type RouteSpec } from '../../openapi/route.js';
import { specOf } from '../http/plan/route-mark.js';
import { reject } from '../http/problem/reject.js';
import type { Rejection } from '../http/problem/rejection.js';
import { parserRejection } from '../http/read/parser-failure.js';
import { fastify } from './framework.js';

/** Marks the config of a route whose errors pass through {@link answerErrorsOf}. */
const ANSWERED = Symbol('demarc.answered');

/** What a route's own `validate()` hooks declare for a method. */
export function specsOf(route: RouteOptions, method: string): RouteSpec[] {
  return [route.preValidation, route.preHandler].flat().flatMap((hook) => specOf(hook)?.(method) ?? []);
}

function causeOf(
  error: unknown,
  request: FastifyRequest,
  spec?: RouteSpec,
): Rejection | ValidationError | undefined {
  return error instanceof ValidationError
    ? error
    : parserRejection(error, request, spec && consumedTypes(spec));
}

/** Gives a route an error handler that answers what is ours, and passes the rest to the route's or the app's own. */
export function answerErrorsOf(route: RouteOptions): void {
  if (Reflect.has(route.config ?? {}, ANSWERED)) return;
  const own = route.errorHandler;
  route.config = Object.assign({}, route.config, { [ANSWERED]: true });
  route.errorHandler = function (error, request, reply) {
    const spec = specsOf(route, request.method).findLast(({ body, consumes }) => body ?? consumes);
    const cause = causeOf(error, request, spec);
    let passed: Error | undefined = error;
    if (cause !== undefined) {
      passed = undefined;
      reject(
        fastify,
        cause,
        fastify.settingsOf(request),
        request,
        reply,
        (forwarded) => (passed = forwarded),
      );
      if (passed === undefined) return undefined;
    }
    if (own !== undefined) return own.call(this, passed as typeof error, request, reply); // Typed as Fastify's, whatever was thrown.
    // Fastify would take a plain object that is thrown here for the response.
    if (passed instanceof Error) throw passed;
    return Promise.reject(passed);
  };
}

/**
 * Covers the routes that were added before the plugin had loaded, which `onRoute` never sees.
 * An onError hook may not answer, so the problem takes the place of the error handler's response.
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
        reject(fastify, cause, settings, request, reply, () => undefined);
        return reply;
      };
    }
    done();
  });
}
