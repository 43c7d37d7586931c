import type { ServerResponse } from 'node:http';
import type { RouteSpec } from '../../../openapi/route.js';
import type { HttpRequest } from '../framework.js';
import { errorOf } from '../problem/errors.js';
import { fail } from '../problem/reject.js';
import type { Host, HttpReply } from './host.js';
import { Argument } from './input.js';
import { resultSenderOf } from './send-result.js';

/** Calls the app's handler and sends what it returns. It rejects with what belongs in the framework's error handling. */
export type Handler<Request, Reply> = (request: Request, reply: Reply) => Promise<void>;

export function handlerOf<Request extends HttpRequest, Reply extends HttpReply>(
  host: Host<Request, Reply>,
  spec: RouteSpec,
  status: number | undefined,
  call: (input: Argument) => unknown,
): Handler<Request, Reply> {
  const { framework } = host;
  const send = resultSenderOf(host, spec, status);

  return async (request, reply) => {
    const raw = host.rawOf(reply);
    const before = raw.statusCode;
    // Set first, so that the handler can choose another; and on `raw`, or Fastify's `redirect` would keep it.
    raw.statusCode = status ?? before;
    const hasAnswered = watchAnswer(reply, raw, host.answering);
    try {
      const value = await call(new Argument(spec, request, reply, raw));
      if (value === reply || value === raw || hasAnswered()) return;
      const sending = send(request, reply, value);
      if (sending !== undefined) await sending;
    } catch (error) {
      if (hasAnswered()) throw errorOf(error);
      if (raw.statusCode === status) raw.statusCode = before;
      fail({ framework, request, response: reply, app: framework.settingsOf(request) }, error, rethrow);
    }
  };
}

function rethrow(error: unknown): never {
  throw error;
}

type Method = (this: unknown, ...args: unknown[]) => unknown;

/** `headersSent` alone would miss a file, a piped stream, and a response that waits for an async hook. */
function watchAnswer(reply: object, raw: ServerResponse, methods: readonly string[]): () => boolean {
  let started = false;
  raw.on('pipe', () => (started = true));
  // The host names methods of its reply. `Reflect.set` would need no cast, but is several times as slow.
  const members = reply as Record<string, Method>;
  for (const name of methods) {
    const original = members[name] as Method;
    members[name] = function (...args) {
      started = true;
      return original.apply(this, args);
    };
  }
  return () => started || raw.headersSent;
}
