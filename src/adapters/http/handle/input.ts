import type { ServerResponse } from 'node:http';
import type { Part, RouteSpec } from '../../../openapi/route.js';
import type { HttpRequest } from '../framework.js';
import { hasMetGuard } from '../guard/gate.js';
import type { CallerOf, PartData } from '../plan/validate-signature.js';
import type { ControllerRouteSpec } from './handler-spec.js';
import { signalOf } from './signal.js';

export type Named = Readonly<Record<string, unknown>>;

/** The data of a part that a spec declares. */
export type PartOf<Spec, P extends Part, Otherwise> =
  Spec extends Record<P, infer V> ? PartData<P, V> : Otherwise;

/** The caller of a spec's `auth`. */
export type CallerIn<Spec, Otherwise> = Spec extends { auth: infer Guards } ? CallerOf<Guards> : Otherwise;

/** The parts of a request, as a handler gets them. */
export interface Parts<Spec, Request, Reply> {
  /** The body, parsed if the route declares `body`. */
  body: PartOf<Spec, 'body', unknown>;
  /** The path parameters, parsed if the route declares `params`. */
  params: PartOf<Spec, 'params', Named>;
  /** The query, parsed if the route declares `query`. */
  query: PartOf<Spec, 'query', Named>;
  /** The headers, parsed if the route declares `headers`. */
  headers: PartOf<Spec, 'headers', Named>;
  /** The cookies, parsed if the route declares `cookies`. */
  cookies: PartOf<Spec, 'cookies', Named>;
  /** The framework's own request. */
  request: Request;
  /** Express's response, or Fastify's reply. */
  reply: Reply;
}

/** The argument of a route's handler. */
export interface RouteInput<
  Spec extends ControllerRouteSpec = object,
  Request = unknown,
  Reply = unknown,
> extends Parts<Spec, Request, Reply> {
  /** What the route's last guard gave. */
  caller: CallerIn<Spec, unknown>;
  /** Aborts when the client goes away before the response is complete. */
  readonly signal: AbortSignal;
}

/** A handler's argument. It is a class so that `signal`, which is slow to make, can wait until it is read. */
export class Argument {
  readonly body: unknown;
  readonly params: unknown;
  readonly query: unknown;
  readonly headers: unknown;
  readonly cookies: unknown;
  /** Absent where no guard has run. */
  declare readonly caller?: unknown;
  readonly request: HttpRequest;
  readonly reply: unknown;
  readonly #raw: ServerResponse;

  constructor(spec: RouteSpec, request: HttpRequest, reply: unknown, raw: ServerResponse) {
    this.body = request.body;
    this.params = request.params;
    this.query = request.query;
    this.headers = spec.headers ? request.valid?.headers : request.headers;
    this.cookies = spec.cookies ? request.valid?.cookies : (request.cookies ?? {});
    if (hasMetGuard(request)) this.caller = request.caller;
    this.request = request;
    this.reply = reply;
    this.#raw = raw;
  }

  get signal(): AbortSignal {
    return signalOf(this.#raw);
  }
}
