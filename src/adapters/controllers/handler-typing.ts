/* eslint-disable @typescript-eslint/no-explicit-any -- a decorator does not know which framework will mount its class */
import type { IncomingHttpHeaders } from 'node:http';
import type { ControllerRouteSpec } from '../http/handle/handler-spec.js';
import type { CallerIn, Named, PartOf, Parts, RouteInput } from '../http/handle/input.js';
import type { Exactly } from '../http/handle/route.js';

type Extra = 'caller' | 'signal';

// Optional without a guard, so that a test which builds an argument by hand need not give them.
type Extras<Spec extends ControllerRouteSpec> = Spec extends { auth: unknown }
  ? RouteInput<Spec>
  : Partial<RouteInput<Spec>>;

/** A handler's argument: `Input<typeof spec>`, or `Input<{ body: typeof NewUser }, Request, Response>`. */
export interface Input<Spec extends ControllerRouteSpec = object, Request = unknown, Reply = unknown>
  extends Parts<Spec, Request, Reply>, Pick<Extras<Spec>, Extra> {}

type Method = (input: never) => unknown;

/** A method's decorator cannot see the whole path, so any parameter that the handler names may be there, as text. */
type TextParams<M> = M extends (input: infer Wanted) => unknown
  ? Wanted extends { params: infer Params }
    ? { [Name in keyof Params]: string }
    : Named
  : Named;

/** What a route really hands to the method `M`. */
interface Given<Spec, M> {
  body: PartOf<Spec, 'body', unknown>;
  params: PartOf<Spec, 'params', TextParams<M>>;
  query: PartOf<Spec, 'query', Named>;
  headers: PartOf<Spec, 'headers', IncomingHttpHeaders>;
  cookies: PartOf<Spec, 'cookies', Named>;
  /** The controller's own `auth` is out of sight. */
  caller: CallerIn<Spec, any>;
  signal: AbortSignal;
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

/** `@Get` and its siblings. */
export type Verb = <Spec extends ControllerRouteSpec = ControllerRouteSpec>(
  path?: string,
  spec?: Spec & Exactly<Spec>,
) => RouteDecorator<Spec>;
