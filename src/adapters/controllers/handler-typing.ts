/* eslint-disable @typescript-eslint/no-explicit-any -- a decorator does not know which framework will mount its class */
import type { IncomingHttpHeaders } from 'node:http';
import type { DataOf } from '../../core/index.js';
import type { Part } from '../../openapi/route.js';
import type { ControllerRouteSpec } from './options.js';

type Named = Readonly<Record<string, unknown>>;
type Declared<Spec, P extends Part, Otherwise> = Spec extends Record<P, infer V> ? DataOf<V> : Otherwise;

/** A handler's argument: `Input<typeof spec>`, or `Input<{ body: typeof NewUser }, Request, Response>`. */
export interface Input<Spec extends ControllerRouteSpec = object, Request = unknown, Reply = unknown> {
  /** The body, parsed if the route declares `body`. */
  body: Declared<Spec, 'body', unknown>;
  /** The path parameters, parsed if the route declares `params`. */
  params: Declared<Spec, 'params', Named>;
  /** The query, parsed if the route declares `query`. */
  query: Declared<Spec, 'query', Named>;
  /** The headers, parsed if the route declares `headers`. */
  headers: Declared<Spec, 'headers', Named>;
  /** The cookies, parsed if the route declares `cookies`. */
  cookies: Declared<Spec, 'cookies', Named>;
  /** The framework's own request. */
  request: Request;
  /** Express's response, or Fastify's reply. */
  reply: Reply;
}

type Method = (input: never) => unknown;

/** A method's decorator cannot see the whole path, so any parameter that the handler names may be there, as text. */
type TextParams<M> = M extends (input: infer Wanted) => unknown
  ? Wanted extends { params: infer Params }
    ? { [Name in keyof Params]: string }
    : Named
  : Named;

/** What a route really hands to the method `M`. */
interface Given<Spec, M> {
  body: Declared<Spec, 'body', unknown>;
  params: Declared<Spec, 'params', TextParams<M>>;
  query: Declared<Spec, 'query', Named>;
  headers: Declared<Spec, 'headers', IncomingHttpHeaders>;
  cookies: Declared<Spec, 'cookies', Named>;
  request: any;
  reply: any;
}

type Handler<Spec, M> = (input: Given<Spec, NoInfer<M>>) => unknown;

/** Stands on a method whose argument matches `Spec`. The first signature is for standard decorators, the second for legacy ones. */
export interface RouteDecorator<Spec> {
  <M extends Method>(
    method: M & Handler<Spec, M>,
    context: { kind: 'method'; static: false; private: false },
  ): void;
  <M extends Method>(
    prototype: object,
    name: string,
    descriptor: { value?: M } & { value?: Handler<Spec, M> },
  ): void;
}

/** An inferred type is not checked for stray keys. */
type Forbidding<Keys extends PropertyKey> = [Keys] extends [never] ? unknown : Record<Keys, never>;

/** `@Get` and its siblings. */
export type Verb = <Spec extends ControllerRouteSpec = ControllerRouteSpec>(
  path?: string,
  spec?: Spec & Forbidding<Exclude<keyof Spec, keyof ControllerRouteSpec>>,
) => RouteDecorator<Spec>;
