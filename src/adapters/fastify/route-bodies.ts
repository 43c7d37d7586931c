import type { Readable } from 'node:stream';
import type { FastifyInstance, FastifyRequest, preParsingHookHandler, RouteOptions } from 'fastify';
import { remember } from '../../core/faces/basics.js';
import { plansOf } from '../http/plan/route-mark.js';
import type { RoutePlan } from '../http/plan/route-plan.js';
import { kindOf } from '../http/read/media-type.js';
import { SentBody, watchBody } from '../http/read/sent-body.js';
import { handlersOf } from './route-hooks.js';
import { watchParts } from './uploads.js';

/** What a route's validators ask of a body. */
interface Needs {
  readonly isDeclared: boolean;
  readonly mayBeEmpty: boolean;
  readonly limit: number;
}

/** Gives a route that can have a body a look at it ahead of the parser. */
export function watchBodiesOf(instance: FastifyInstance, route: RouteOptions): void {
  if ([route.method].flat().every((method) => method === 'GET' || method === 'HEAD')) return;
  // `addHook` can still bring a validator, so the first request asks.
  const byMethod = new Map<string, Needs | null>();

  const watch: preParsingHookHandler = function demarc(request, _reply, payload, done) {
    const kind = kindOf(request.headers['content-type']);
    const needs = remember(byMethod, request.method, () =>
      needsOf(handlersOf(instance, route).flatMap(plansOf), request),
    );
    if (needs === null || kind === 'other' || (kind !== 'json' && !needs.isDeclared)) return done();
    if (kind !== 'multipart' && isStillCompressed(request, payload)) return done();
    // Fastify's error for bad JSON does not have the text.
    const sent = new SentBody(kind, kind === 'json' ? needs.limit : 0);
    watchBody(request, payload, sent);
    if (kind === 'multipart') watchParts(request);
    if (kind !== 'json' || !needs.mayBeEmpty) return done();
    askIfEmpty(request, payload, (error, isEmpty) => {
      if (isEmpty) skipParser(request, sent);
      done(error);
    });
  };
  route.preParsing = [...[route.preParsing ?? []].flat(), watch];
}

/** Without @fastify/compress, the bytes say nothing of the text. */
function isStillCompressed({ headers, raw }: FastifyRequest, payload: Readable): boolean {
  return payload === raw && /^(?:(?:x-)?gzip|deflate|br|zstd)$/i.test(headers['content-encoding'] ?? '');
}

function needsOf(plans: readonly RoutePlan[], { method, routeOptions }: FastifyRequest): Needs | null {
  if (plans.length === 0) return null;
  const bodies = plans.flatMap((plan) => plan.planFor(method).body ?? []);
  return {
    isDeclared: bodies.length > 0,
    mayBeEmpty: routeOptions.schema?.body === undefined && bodies.every((body) => body.isOptional),
    limit: routeOptions.bodyLimit,
  };
}

/** Where no length is announced, it waits for the first byte or the end. It reads nothing. */
function askIfEmpty(
  { headers, raw }: FastifyRequest,
  payload: Readable,
  answer: (error: Error | null, isEmpty: boolean) => void,
): void {
  const length = headers['content-length'];
  const isAnnounced =
    length !== undefined || (raw.httpVersionMajor < 2 && headers['transfer-encoding'] === undefined);
  if (isAnnounced) return answer(null, (length ?? '0') === '0');
  const settle = (error?: Error): void => {
    payload.off('readable', settle).off('end', settle).off('error', settle);
    // As Fastify treats a stream that fails under its parser.
    if (error) answer(Object.assign(error, { statusCode: Reflect.get(error, 'statusCode') ?? 400 }), false);
    else answer(null, payload.readableLength === 0);
  };
  payload.on('readable', settle).on('end', settle).on('error', settle);
}

/**
 * Fastify's JSON parser rejects an empty body, and runs for any request that has a type. Express's gives `{}`.
 * A client can skip the parser in the same way, so a check that the app makes there loses nothing.
 */
function skipParser(request: FastifyRequest, sent: SentBody): void {
  delete request.raw.headers['content-type'];
  delete request.raw.headers['transfer-encoding'];
  request.body = {};
  sent.end();
}
