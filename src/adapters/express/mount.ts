import { finished } from 'node:stream/promises';
import type { IRouter, Request, RequestHandler, Response } from 'express';
import type { Host } from '../controllers/host.js';
import { mountOn } from '../controllers/mount.js';
import type { MountOptions } from '../controllers/options.js';
import type { Guard } from '../documentation/options.js';
import { specOf } from '../http/plan/route-mark.js';
import { errorOf } from '../http/problem/errors.js';
import { express } from './framework.js';
import { validate } from './middleware.js';

const host: Host<Request, Response> = {
  framework: express,
  validate,
  answering: ['end', 'json', 'sendFile', 'render'],
  rawOf: (response) => response,
  sendNothing: (response) => void response.end(),
  sendJson: (response, value) => void response.json(value),

  async sendBytes(response, bytes, contentType) {
    response.setHeader('Content-Type', contentType);
    if (Buffer.isBuffer(bytes)) return void response.send(bytes);
    // `pipeline` would close the connection on a failure, and leave the error handler no way to answer.
    finished(response)
      .finally(() => bytes.destroy())
      .catch(() => undefined);
    bytes.pipe(response);
    try {
      await finished(bytes, { writable: false });
    } catch (error) {
      if (response.destroyed) return;
      if (!response.headersSent) response.removeHeader('Content-Type');
      throw error;
    }
  },
};

/** Express 4 ignores a rejected promise, which then ends the process. */
function catching(middleware: Guard): Guard {
  // Documents know a validator by its identity, and Express an error handler by its length.
  if (specOf(middleware) !== undefined || middleware.length > 3) return middleware;
  const caught: RequestHandler = (request, response, next) => {
    new Promise((resolve) => resolve(middleware(request, response, next))).catch((error: unknown) =>
      next(errorOf(error)),
    );
  };
  return caught;
}

/** Adds the routes of controllers, given as classes or instances, to an app or a router. A wrong declaration throws here. */
export function mount(app: IRouter, controllers: readonly object[], options: MountOptions = {}): void {
  mountOn(host, controllers, options, ({ method, path, guards, validator, handler }) => {
    const verb = method.toLowerCase() as Lowercase<typeof method>; // `toLowerCase` is typed as any string.
    // `validate` makes middleware.
    app.route(path)[verb](...guards.map(catching), validator as RequestHandler, catching(handler));
  });
}
