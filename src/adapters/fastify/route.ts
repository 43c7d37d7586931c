import type { FastifyReply, FastifyRequest } from 'fastify';
import { routeOn, type Route } from '../http/handle/route.js';
import { host } from './host.js';

/** It works with any server, logger and type provider. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- see above
type RouteHandler = (request: any, reply: any) => Promise<void>;

/** A whole route as one handler: it guards, validates, calls `handler`, and sends its result through the declared view. */
export const route: Route<FastifyRequest, FastifyReply, RouteHandler> = routeOn(
  host,
  ({ chain, handler }): RouteHandler =>
    function route(request: FastifyRequest, reply: FastifyReply) {
      // This throws on another framework, where a rejected promise might end the process.
      host.framework.settingsOf(request);
      return new Promise((resolve, reject) => {
        // A reply is a promise of its own end. Without waiting for it, Fastify would send a second, empty response.
        const end = (): void => reply.then(resolve, reject);
        let hasEntered = false;
        host.runChain(chain, request, reply, (error) => {
          hasEntered = true;
          if (error) reject(error);
          else handler(request, reply).then(end, reject);
        });
        // A guard or a validator may respond in the handler's place.
        if (!hasEntered) end();
      });
    },
);
