import type { FastifyInstance, preValidationHookHandler } from 'fastify';
import { mountOn } from '../controllers/mount.js';
import type { MountOptions } from '../controllers/options.js';
import { host } from './host.js';

/** Adds the routes of controllers, given as classes or instances, to an app or a plugin. A wrong declaration throws here. */
export function mount(
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- any server, logger and type provider will do
  app: FastifyInstance<any, any, any, any, any>,
  controllers: readonly object[],
  options: MountOptions = {},
): void {
  const server: FastifyInstance = app;
  mountOn(host, controllers, options, ({ method, path, chain, handler }) => {
    server.route({
      method,
      url: path,
      preValidation: [...chain] as preValidationHookHandler[], // A `Guard` may return anything.
      // A reply is a promise of its own end. Without waiting for it, Fastify would send a second, empty response.
      handler: (request, reply) => handler(request, reply).then(() => reply),
    });
  });
}
