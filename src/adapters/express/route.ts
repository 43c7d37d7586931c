import type { Request, RequestHandler, Response } from 'express';
import { routeOn, type Route } from '../http/handle/route.js';
import { badOption } from '../http/plan/bad-option.js';
import { host } from './host.js';

/** A whole route as one handler: it guards, validates, calls `handler`, and sends its result through the declared view. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- it must compile beside any path and any other middleware
export const route: Route<Request, Response, RequestHandler<any, any, any, any>> = routeOn(
  host,
  ({ chain, handler }): RequestHandler =>
    function route(request, response, next) {
      if ('routeOptions' in request)
        throw badOption(
          "This route() is Express's, but the app is Fastify's. Import it from 'demarc/fastify'.",
        );
      host.runChain(chain, request, response, (error) =>
        error ? next(error) : handler(request, response).catch(next),
      );
    },
);
