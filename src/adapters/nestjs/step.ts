// The HTTP layer responds to a request by itself, but Nest's interceptors must finish first.
// So while a step runs, what the layer would send ends the step instead, and is sent when Nest gets to it.

import type { Readable } from 'node:stream';
import { isObject } from '../../core/faces/basics.js';
import type { Framework, HttpRequest } from '../http/framework.js';
import type { Host, HttpReply } from '../http/handle/host.js';
import type { CheckedHeaders } from '../http/headers.js';
import { isCause } from '../http/problem/reject.js';
import { common } from './nest.js';

/** What a handler's result comes to: JSON that is not yet projected, or a response that no interceptor can change. */
export type Outcome = { readonly value: unknown } | { readonly send: () => unknown };

interface Waiting {
  resolve(outcome: Outcome): void;
  reject(error: unknown): void;
}

const waiting = new WeakMap<object, Waiting>();

/** A failure with its finished response, on its way through the app's interceptors to our filter. */
export class ProblemException extends common.HttpException {
  readonly #send: () => void;

  constructor(status: number, body: string | undefined, send: () => void) {
    super(body === undefined ? '' : JSON.parse(body), status);
    this.#send = send;
  }

  send(): void {
    this.#send();
  }
}

/** Runs a part of the HTTP layer, until that calls `next` or sends something. A failure rejects the promise. */
export function step(
  reply: object,
  run: (next: (error?: unknown) => void) => void,
): Promise<Outcome | undefined> {
  return new Promise<Outcome | undefined>((resolve, reject) => {
    waiting.set(reply, { resolve, reject });
    run((error) => (error === undefined ? resolve(undefined) : reject(withStatus(error))));
  }).finally(() => waiting.delete(reply));
}

/** Nest's own filter responds with an error's status only if that looks like one from http-errors. */
export function withStatus(error: unknown): unknown {
  if (!isCause(error)) return error;
  const member = (value: unknown): PropertyDescriptor => ({ value, configurable: true, writable: true });
  return Object.defineProperties(error, { statusCode: member(error.status), expose: member(true) });
}

/** A platform's host, which sends nothing while a step runs. */
export function holding(
  platform: Host<HttpRequest, HttpReply>,
  own: Partial<Framework<HttpRequest, HttpReply>>,
): Host<HttpRequest, HttpReply> {
  const hold = (reply: HttpReply, send: () => unknown): void => waiting.get(reply)?.resolve({ send });
  return {
    ...platform,
    framework: {
      ...platform.framework,
      ...own,

      sendAsIs(reply, status, content) {
        const send = (): void => platform.framework.sendAsIs(reply, status, content);
        const running = waiting.get(reply);
        if (running === undefined) send();
        else running.reject(new ProblemException(status, content?.body.toString(), send));
      },

      forward(request, reply, error) {
        const running = waiting.get(reply);
        running?.reject(error);
        return running !== undefined || platform.framework.forward(request, reply, error);
      },
    },

    sendJson: (reply, value) => waiting.get(reply)?.resolve({ value }),
    sendNothing: (reply) => hold(reply, () => platform.sendNothing(reply)),

    sendBytes(reply, bytes, contentType) {
      if (isStream(bytes)) {
        // Sending finds a failure that came early. An interceptor may throw, and then nothing reads the stream.
        bytes.on('error', () => undefined);
        platform.rawOf(reply).once('close', () => bytes.destroy());
      }
      const headers = takeFileHeaders(reply);
      hold(reply, () => {
        platform.framework.setHeaders(reply, headers);
        return platform.sendBytes(reply, bytes, contentType);
      });
    },
  };
}

/** They would also describe the error that an interceptor may still cause. */
function takeFileHeaders(reply: HttpReply): CheckedHeaders {
  const headers: CheckedHeaders = {};
  for (const name of ['content-disposition', 'content-length', 'content-type']) {
    const value = reply.getHeader(name);
    if (value === undefined) continue;
    headers[name] = String(value);
    reply.removeHeader(name);
  }
  return headers;
}

function isStream(bytes: unknown): bytes is Readable {
  return isObject(bytes) && typeof bytes.pipe === 'function';
}
