// A request to a route with `@Validate`, in Nest's order:
//
//   Nest's guards → guard → interceptors → validate → handler → project → interceptors → send

import type { RouteSpec } from '../../openapi/route.js';
import type { Exchange } from '../http/exchange.js';
import type { HttpRequest } from '../http/framework.js';
import { Answer } from '../http/handle/answer.js';
import type { Host, HttpReply } from '../http/handle/host.js';
import { Argument } from '../http/handle/input.js';
import type { ResultSender } from '../http/handle/send-result.js';
import type { RoutePlan } from '../http/plan/route-plan.js';
import { errorOf } from '../http/problem/errors.js';
import { isCause, reject } from '../http/problem/reject.js';
import { withhold } from '../http/problem/send-problem.js';
import { declaredFor } from '../http/respond/declared.js';
import { projectFor } from '../http/respond/project-for.js';
import type { ResponseFilter } from '../http/respond/response-filter.js';
import type { Middleware } from '../http/sequence.js';
import type { EnvelopePlan } from './envelope.js';
import { afterInterceptors } from './intercepted.js';
import { common, type Adapter } from './nest.js';
import { step } from './step.js';

/** A route as one app serves it. */
export interface ServedRoute {
  /** It holds back what the HTTP layer sends. */
  readonly host: Host<HttpRequest, HttpReply>;
  /** It really sends. */
  readonly platform: Host<HttpRequest, HttpReply>;
  readonly plans: readonly RoutePlan[];
  readonly spec: RouteSpec;
  readonly envelope: EnvelopePlan | undefined;
  readonly sendsResult: boolean;
  /** What `@Valid` can give. */
  namesFor(method: string): readonly string[];
  readonly guard: Middleware<HttpRequest, HttpReply>;
  readonly validators: readonly Middleware<HttpRequest, HttpReply>[];
  readonly send: ResultSender<HttpRequest, HttpReply>;
}

const visits = new WeakMap<object, Visit>();

/** The visit that a response belongs to, once its request has been let in. */
export function visitOf(reply: object): Visit | undefined {
  return visits.get(reply);
}

/** Takes over where Nest sends a handler's result. Nest has no hook behind its outermost interceptor. */
export function sendResults(adapter: Adapter): void {
  const { reply: original } = adapter;
  adapter.reply = function (reply: object, body: unknown, status?: number): unknown {
    // Only an exception filter gives a status.
    const send = status === undefined ? visits.get(reply)?.takeSender() : undefined;
    return send ? send(body) : original.call(this, reply, body, status);
  };
}

export class Visit {
  readonly #route: ServedRoute;
  readonly #exchange: Exchange<HttpRequest, HttpReply>;
  #input: Argument | undefined;
  /** Sends the response, given what the interceptors made of the result. */
  #sender: ((intercepted: unknown) => unknown) | undefined;
  #resultStatus: number | undefined;

  constructor(route: ServedRoute, request: HttpRequest, response: HttpReply) {
    const { framework } = route.host;
    this.#route = route;
    this.#exchange = { framework, request, response, app: framework.settingsOf(request) };
  }

  get input(): Argument {
    const { request, response } = this.#exchange;
    const { spec, host } = this.#route;
    return (this.#input ??= new Argument(spec, request, response, host.rawOf(response)));
  }

  gives(name: string): boolean {
    return this.#route.namesFor(this.#exchange.request.method).includes(name);
  }

  async validate(): Promise<void> {
    const { request, response } = this.#exchange;
    for (const validator of this.#route.validators)
      await step(response, (next) => validator(request, response, next));
    visits.set(response, this);
  }

  /** What the app's interceptors get in place of the handler's result. It holds no field that the view lacks. */
  async project(result: unknown): Promise<unknown> {
    const { request, response } = this.#exchange;
    const { sendsResult, send } = this.#route;
    this.#sender = undefined;
    if (!sendsResult || !(result instanceof Answer || this.#filter)) return result;
    const outcome = await step(response, (next) => {
      Promise.resolve(send(request, response, this.#unwrapped(result))).then(
        () => next(),
        (error: unknown) => next(errorOf(error)),
      );
    });
    this.#resultStatus = this.#status;
    if (outcome !== undefined && 'value' in outcome) return this.#projectJson(outcome.value);
    // There is no outcome if the client has gone.
    this.#sender = outcome?.send ?? (() => this.#route.platform.sendNothing(response));
    return undefined;
  }

  /** Rejects with what the app's interceptors get in place of the handler's error. */
  async fail(error: unknown): Promise<never> {
    const { response } = this.#exchange;
    if (isCause(error) && !this.#route.host.rawOf(response).headersSent)
      await step(response, (next) => reject(this.#exchange, error, next));
    throw error;
  }

  /** Undefined if what Nest is about to send is not the handler's result. */
  takeSender(): ((intercepted: unknown) => Promise<unknown>) | undefined {
    const sender = this.#sender;
    const status = this.#status;
    this.#sender = undefined;
    // An interceptor has made it a 304, say, or a filter an error.
    const isReplaced = status !== this.#resultStatus && (status >= 300 || status === 204);
    if (sender === undefined || isReplaced) return undefined;
    return async (intercepted) => {
      await sender(intercepted);
      // Fastify's reply is a promise of its own end. Without waiting for it, Fastify would send a second, empty response.
      return this.#exchange.response;
    };
  }

  get #status(): number {
    return this.#route.host.rawOf(this.#exchange.response).statusCode;
  }

  get #filter(): ResponseFilter | undefined {
    return declaredFor(this.#exchange.request)?.responses?.filterFor(this.#status) ?? undefined;
  }

  /** Nest's own wrapper for a download, as a stream. */
  #unwrapped(result: unknown): unknown {
    if (!(result instanceof common.StreamableFile)) return result;
    const { framework, response } = this.#exchange;
    const { type, disposition, length } = result.options;
    const stated = { 'content-type': type, 'content-disposition': disposition, 'content-length': length };
    for (const [name, value] of Object.entries(stated)) {
      if (value !== undefined && response.getHeader(name) === undefined)
        framework.setHeaders(response, { [name]: String(value) });
    }
    return result.getStream();
  }

  async #projectJson(value: unknown): Promise<unknown> {
    const exchange = this.#exchange;
    const { request, response } = exchange;
    const { platform, envelope } = this.#route;
    const filter = this.#filter;
    const status = this.#status;
    if (filter?.view === undefined) return value;
    let projected: unknown;
    try {
      projected = await projectFor(exchange, filter, value, status, true);
    } catch (error) {
      await step(response, () => withhold(exchange, error));
    }

    this.#sender = (intercepted) => {
      if (projected === undefined) return platform.sendNothing(response);
      let body: unknown = projected;
      try {
        // Documents show no envelope round a failure.
        if (status < 300) body = afterInterceptors(exchange, envelope, { status, projected, intercepted });
      } catch (error) {
        return step(response, () => withhold(exchange, error));
      }
      const declared = declaredFor(request);
      if (declared !== undefined) declared.prepared = { projected };
      return body === undefined ? platform.sendNothing(response) : platform.sendJson(response, body);
    };
    return projected;
  }
}
