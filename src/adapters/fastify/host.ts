import type { FastifyReply, FastifyRequest } from 'fastify';
import { isThenable } from '../../core/faces/basics.js';
import type { Guard } from '../documentation/options.js';
import type { Next } from '../http/framework.js';
import type { Host } from '../http/handle/host.js';
import { errorOf } from '../http/problem/errors.js';
import { fastify } from './framework.js';

/** Fastify, as `route` and controllers see it. */
export const host: Host<FastifyRequest, FastifyReply> = {
  framework: fastify,
  answering: ['send', 'hijack', 'callNotFound'],
  rawOf: (reply) => reply.raw,
  runChain,
  sendNothing: (reply) => void reply.send(),
  sendJson: (reply, value) => void reply.send(value),

  sendBytes(reply, bytes, contentType) {
    if (!Buffer.isBuffer(bytes)) {
      // Under the stream's type, Fastify could not serialize the error handler's response.
      // Fastify 5.0 does not remove a header from the raw response by itself.
      bytes.once(
        'error',
        () => reply.raw.headersSent || reply.removeHeader('content-type').raw.removeHeader('content-type'),
      );
    }
    reply.type(contentType).send(bytes);
  },
};

/** A hook goes on by calling `done`, or by fulfilling its promise without having responded. */
function runChain(
  chain: readonly Guard[],
  request: FastifyRequest,
  reply: FastifyReply,
  done: Next,
  index = 0,
): void {
  const hook = chain[index];
  if (hook === undefined) return done();
  let isOver = false;
  const next: Next = (error) => {
    if (isOver) return;
    isOver = true;
    if (error) done(error);
    else if (!reply.sent) runChain(chain, request, reply, done, index + 1);
  };
  try {
    const result = hook.call(request.server, request, reply, next);
    if (isThenable(result))
      result.then(
        () => next(),
        (error: unknown) => next(errorOf(error)),
      );
  } catch (error) {
    next(errorOf(error));
  }
}
