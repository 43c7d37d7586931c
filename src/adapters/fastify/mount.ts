import type { FastifyInstance, FastifyReply, FastifyRequest, preValidationHookHandler } from 'fastify';
import type { Host } from '../controllers/host.js';
import { mountOn } from '../controllers/mount.js';
import type { MountOptions } from '../controllers/options.js';
import { fastify } from './framework.js';
import { validate } from './plugin.js';

const host: Host<FastifyRequest, FastifyReply> = {
  framework: fastify,
  validate,
  answering: ['send', 'hijack', 'callNotFound'],
  rawOf: (reply) => reply.raw,
  sendNothing: (reply) => void reply.send(),
  sendJson: (reply, value) => void reply.send(value),

  sendBytes(reply, bytes, contentType) {
    if (!Buffer.isBuffer(bytes)) {
      // Under the stream's type, Fastify could not serialize the error handler's response.
      bytes.once('error', () => reply.raw.headersSent || reply.removeHeader('content-type'));
    }
    reply.type(contentType).send(bytes);
  },
};

/** Adds the routes of controllers, given as classes or instances, to an app or a plugin. A wrong declaration throws here. */
export function mount(
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- any server, logger and type provider will do
  app: FastifyInstance<any, any, any, any, any>,
  controllers: readonly object[],
  options: MountOptions = {},
): void {
  const server: FastifyInstance = app;
  mountOn(host, controllers, options, ({ method, path, guards, validator, handler }) => {
    server.route({
      method,
      url: path,
      preValidation: [...guards, validator as preValidationHookHandler], // `validate` makes a hook.
      // A reply is a promise of its own end. Without waiting for it, Fastify would send a second, empty response.
      handler: (request, reply) => handler(request, reply).then(() => reply),
    });
  });
}
