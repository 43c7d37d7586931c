/* eslint-disable @typescript-eslint/no-explicit-any -- Express's own types say `any` for what a handler leaves open */
import type { NextFunction, Request, RequestHandler, Response } from 'express';
import type {
  Additions,
  AnyValid,
  ParamsOver,
  PartOr,
  Validates,
  ValidatorKind,
} from '../http/plan/validate-signature.js';

// An intersection, since TypeScript puts off inferring from a generic call that returns a plain function type.
/** The middleware that `validate()` returns. `Valid` maps each validated part to its data. */
export type Validator<Valid> = RequestHandler<any, any, PartOr<Valid, 'body', any>, any> & Validates<Valid>;

export interface ExpressKind extends ValidatorKind {
  readonly validator: Validator<this['valid']>;
}

type RequestWith<Valid, Params> = Request<
  ParamsOver<Valid, Params>,
  any,
  PartOr<Valid, 'body', any>,
  PartOr<Valid, 'query', Request['query']>
> &
  Additions<Valid>;

/** The request behind a validator, for a handler that is written apart: `ValidRequest<typeof validator>`. */
export type ValidRequest<V> =
  V extends Validates<infer Valid> ? RequestWith<Valid, Request['params']> : never;

type ValidHandler<Valid, Params> = (
  request: RequestWith<Valid, Params>,
  response: Response,
  next: NextFunction,
) => unknown;

// `CallableFunction` has no signature, so it admits any ready-made middleware and leaves an inline one its types.
type Before<Params> = RequestHandler<Params> | CallableFunction | readonly CallableFunction[];
type After<Valid, Params> = [
  ...(ValidHandler<Valid, Params> | CallableFunction)[],
  ValidHandler<Valid, Params>,
];

// Express infers one request type from all of a route's handlers, so ordinary middleware would erase or contradict
// ours. These overloads are tried first, and only match a route that has a validator.
declare module 'express-serve-static-core' {
  interface Request {
    /** The declared fields of each part that `validate()` has checked. */
    valid: AnyValid;
  }

  interface IRouterMatcher<T> {
    <Path extends string, A, B>(
      path: Path,
      ...handlers: [
        ...Before<RouteParameters<Path>>[],
        Validates<A>,
        Validates<B>,
        ValidHandler<A & B, RouteParameters<Path>>,
      ]
    ): T;
    <Path extends string, A>(
      path: Path,
      ...handlers: [...Before<RouteParameters<Path>>[], Validates<A>, ValidHandler<A, RouteParameters<Path>>]
    ): T;
    <Path extends string, A>(
      path: Path,
      validator: Validates<A>,
      ...handlers: After<A, RouteParameters<Path>>
    ): T;
    <Path extends string, A>(
      path: Path,
      first: Before<RouteParameters<Path>>,
      validator: Validates<A>,
      ...handlers: After<A, RouteParameters<Path>>
    ): T;
    <Path extends string, A>(
      path: Path,
      ...handlers: [
        Before<RouteParameters<Path>>,
        Before<RouteParameters<Path>>,
        Validates<A>,
        ...After<A, RouteParameters<Path>>,
      ]
    ): T;
  }

  interface IRouterHandler<T, Route> {
    <A>(
      ...handlers: [
        ...Before<RouteParameters<Route>>[],
        Validates<A>,
        ValidHandler<A, RouteParameters<Route>>,
      ]
    ): T;
    <A>(validator: Validates<A>, ...handlers: After<A, RouteParameters<Route>>): T;
  }
}
