import type { Readable } from 'node:stream';
import type { FastifyInstance, FastifyRequest, preParsingHookHandler, RouteOptions } from 'fastify';
import type { UnreadBody } from '../http/framework.js';
import { plansOf } from '../http/plan/route-mark.js';
import { handlersOf } from './route-hooks.js';

/** The bodies that went past Fastify's parsers, as the last preParsing hook left them. */
const payloads = new WeakMap<FastifyRequest, Readable>();

/** Keeps Fastify's parsers from a body that a route reads by itself. It has parsers by type, and none by route. */
export function passRawBodiesOf(instance: FastifyInstance, route: RouteOptions): void {
  // By then every other plugin has added its hooks, and this one must be the last.
  instance.after(() => {
    const plans = handlersOf(instance, route).flatMap(plansOf);
    const readers = plans.flatMap((plan) => plan.planFor('POST').rawBody ?? []);
    if (readers.length === 0) return;
    const pass: preParsingHookHandler = function demarc(request, _reply, payload, done) {
      if (!readers.some((reader) => reader.takes(request))) return done();
      payloads.set(request, payload);
      hideContentOnce(request);
      done();
    };
    route.preParsing = [...[route.preParsing ?? []].flat(), pass];
  });
}

/** The next to look at the headers is Fastify, to choose a parser. Those who come after it see them as they were sent. */
function hideContentOnce(request: FastifyRequest): void {
  if (request.method === 'GET' || request.method === 'HEAD') return;
  const {
    'content-type': _type,
    'content-length': _length,
    'transfer-encoding': _coding,
    ...rest
  } = request.headers;
  Object.defineProperty(request, 'headers', {
    configurable: true,
    get() {
      Reflect.deleteProperty(request, 'headers');
      return rest;
    },
  });
}

export function unreadBodyOf(request: FastifyRequest): UnreadBody | undefined {
  // Without the plugin, the app's own parser may have left the body where it was, or given its stream.
  const stream = payloads.get(request) ?? request.raw;
  return stream.readableDidRead || stream.readableEnded
    ? undefined
    : { stream, limit: request.routeOptions.bodyLimit };
}
