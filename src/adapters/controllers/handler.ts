import type { ServerResponse } from 'node:http';
import { Readable } from 'node:stream';
import { isObject, mapValues } from '../../core/faces/basics.js';
import type { Container } from '../../core/index.js';
import { responseOf } from '../../openapi/route.js';
import type { HttpRequest } from '../http/framework.js';
import { errorOf } from '../http/problem/errors.js';
import type { Host, HttpReply } from './host.js';
import type { Supplier } from './instances.js';
import { badDeclaration, type ControllerRoute } from './routes.js';

/** Calls a controller's method and sends what it returns. It rejects with what belongs in the framework's error handling. */
export type Handler<Request, Reply> = (request: Request, reply: Reply) => Promise<void>;

export function handlerOf<Request extends HttpRequest, Reply extends HttpReply>(
  host: Host<Request, Reply>,
  { label, name, spec, status }: ControllerRoute,
  supply: Supplier,
  container: Container | undefined,
): Handler<Request, Reply> {
  const types = mapValues(spec.responses ?? {}, (entry) => responseOf(entry).contentType);

  async function call(request: Request, reply: Reply): Promise<unknown> {
    const instance = await supply(container ?? host.framework.settingsOf(request).parse.container);
    const method = isObject(instance) ? instance[name] : undefined;
    if (typeof method !== 'function') {
      throw badDeclaration(
        `${label}: the container gave nothing with this method. Register the class with it.`,
      );
    }
    const { body, params, query, valid } = request;
    const headers = spec.headers ? valid?.headers : request.headers;
    const cookies = spec.cookies ? valid?.cookies : (request.cookies ?? {});
    return method.call(instance, { body, params, query, headers, cookies, request, reply });
  }

  function send(reply: Reply, value: unknown): void | Promise<void> {
    if (value === undefined) return host.sendNothing(reply);
    if (value instanceof Error) throw value;
    const bytes = bytesOf(value);
    if (bytes === undefined) return host.sendJson(reply, value);
    const code = String(host.rawOf(reply).statusCode);
    const stated = reply.getHeader('content-type') ?? types[code] ?? types[`${code[0]}XX`] ?? types.default;
    if (typeof value !== 'string')
      return host.sendBytes(reply, bytes, String(stated ?? 'application/octet-stream'));
    const type = String(stated ?? 'text/plain').replace(/;\s*charset=[^;]*/i, '');
    return host.sendBytes(reply, bytes, `${type}; charset=utf-8`);
  }

  return async (request, reply) => {
    const raw = host.rawOf(reply);
    const before = raw.statusCode;
    // Set first, so that the handler can choose another; and on `raw`, or Fastify's `redirect` would keep it.
    raw.statusCode = status ?? before;
    const hasAnswered = watchAnswer(reply, raw, host.answering);
    try {
      const value = await call(request, reply);
      if (value !== reply && value !== raw && !hasAnswered()) await send(reply, value);
    } catch (error) {
      if (raw.statusCode === status && !hasAnswered()) raw.statusCode = before;
      throw errorOf(error);
    }
  };
}

/** A value that is sent as it is, rather than as JSON. */
function bytesOf(value: unknown): Buffer | Readable | undefined {
  if (typeof value === 'string') return Buffer.from(value);
  if (ArrayBuffer.isView(value)) return Buffer.from(value.buffer, value.byteOffset, value.byteLength);
  if (value instanceof ReadableStream) return Readable.fromWeb(value);
  // Streams from other packages are no instances of Node's class.
  return isObject(value) && typeof value.pipe === 'function' ? (value as object as Readable) : undefined;
}

/** `headersSent` alone would miss a file, a piped stream, and a response that waits for an async hook. */
function watchAnswer(reply: object, raw: ServerResponse, methods: readonly string[]): () => boolean {
  let started = false;
  raw.once('pipe', () => (started = true));
  for (const name of methods) {
    const original: (...args: unknown[]) => unknown = Reflect.get(reply, name);
    Reflect.set(reply, name, function (this: unknown, ...args: unknown[]) {
      started = true;
      return original.apply(this, args);
    });
  }
  return () => started || raw.headersSent;
}
