import type { Request, RequestHandler, Response } from 'express';
import { isThenable } from '../../core/faces/basics.js';
import type { Guard } from '../documentation/options.js';
import type { Next } from '../http/framework.js';
import { plansOf } from '../http/plan/route-mark.js';
import { errorOf } from '../http/problem/errors.js';

/** Runs middleware as Express does. `done` gets whatever one of them gives to `next`, `'route'` included. */
export function runChain(
  chain: readonly Guard[],
  request: Request,
  response: Response,
  done: Next,
  index = 0,
): void {
  const middleware = chain[index];
  if (middleware === undefined) return done();
  const next: Next = (error) => (error ? done(error) : runChain(chain, request, response, done, index + 1));
  // Express knows an error handler by its length.
  if (middleware.length > 3) next();
  else call(middleware, request, response, next);
}

/** Express 4 ignores a rejected promise, which then ends the process. */
export function catching(middleware: Guard): Guard {
  // Documents know a validator by its identity.
  if (plansOf(middleware).length > 0 || middleware.length > 3) return middleware;
  const caught: RequestHandler = (request, response, next) => call(middleware, request, response, next);
  return caught;
}

function call(middleware: Guard, request: Request, response: Response, next: Next): void {
  try {
    const result = middleware(request, response, next);
    if (isThenable(result)) result.then(undefined, (error: unknown) => next(errorOf(error)));
  } catch (error) {
    next(errorOf(error));
  }
}
