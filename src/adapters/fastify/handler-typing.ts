import type {
  ContextConfigDefault,
  FastifyBaseLogger,
  FastifyInstance as Instance,
  FastifyReply,
  FastifyRequest as Request,
  FastifySchema,
  FastifyTypeProvider,
  HTTPMethods,
  RawReplyDefaultExpression,
  RawRequestDefaultExpression,
  RawServerBase,
  RouteGenericInterface,
  RouteShorthandOptions,
} from 'fastify';
import type {
  Additions,
  AnyValid,
  ParamsOver,
  PartOr,
  Validates,
  ValidatorKind,
} from '../http/plan/validate-signature.js';

// An intersection, since TypeScript puts off inferring from a generic call that returns a plain function type.
/** The hook that `validate()` returns. `Valid` maps each validated part to its data. */
export type Validator<Valid> = ((request: object, reply: object, done: (error?: Error) => void) => void) &
  Validates<Valid>;

export interface FastifyKind extends ValidatorKind {
  readonly validator: Validator<this['valid']>;
}

interface Generic<Valid> {
  Params: ParamsOver<Valid, unknown>;
  Querystring: PartOr<Valid, 'query', unknown>;
  Body: PartOr<Valid, 'body', unknown>;
}

/** The request behind a validator, for a handler that is written apart: `ValidRequest<typeof validator>`. */
export type ValidRequest<V> =
  V extends Validates<infer Valid> ? Request<Generic<Valid>> & Additions<Valid> : never;

type Hook = (request: Request, reply: FastifyReply, done: (error?: Error) => void) => unknown;

/** A validator as the only, the first or the last hook. */
type Hooks<A, B> = Validates<A> | readonly [Validates<A>, ...Hook[]] | readonly [...Hook[], Validates<B>];

/** What the types of a route are inferred from. */
interface Declaration<Schema, A, B> {
  schema?: Schema;
  preValidation: Hooks<A, B>;
}

/** The other options and the handler of a route, on one kind of server. */
interface Routing<
  Server extends RawServerBase,
  Raw extends RawRequestDefaultExpression<Server>,
  RawReply extends RawReplyDefaultExpression<Server>,
  Provider extends FastifyTypeProvider,
  Logger extends FastifyBaseLogger,
  Schema extends FastifySchema = FastifySchema,
  Valid = unknown,
> {
  options: Omit<
    RouteShorthandOptions<
      Server,
      Raw,
      RawReply,
      RouteGenericInterface,
      ContextConfigDefault,
      Schema,
      Provider,
      Logger
    >,
    keyof Declaration<Schema, never, never>
  >;
  handler: (
    this: Instance<Server, Raw, RawReply, Logger, Provider>,
    request: Request<Generic<Valid>, Server, Raw, Schema, Provider, ContextConfigDefault, Logger> &
      Additions<Valid>,
    reply: FastifyReply<RouteGenericInterface, Server, Raw, RawReply, ContextConfigDefault, Schema, Provider>,
  ) => unknown;
  whole: this['options'] & {
    handler: Routing<Server, Raw, RawReply, Provider, Logger, Schema, Valid>['handler'];
  };
}

// Fastify infers a route's types from all of its hooks, so an ordinary hook would erase or contradict ours.
// These overloads are tried first, and only match a route that has a validator.
declare module 'fastify' {
  interface FastifyRequest {
    /** The declared fields of each part that `validate()` has checked. */
    valid: AnyValid;
  }

  interface RouteShorthandMethod<RawServer, RawRequest, RawReply, TypeProvider, Logger> {
    <A, B, const S extends FastifySchema = FastifySchema>(
      path: string,
      options: Declaration<S, A, B> &
        Routing<RawServer, RawRequest, RawReply, TypeProvider, Logger>['options'],
      handler: Routing<
        RawServer,
        RawRequest,
        RawReply,
        TypeProvider,
        Logger,
        NoInfer<S>,
        NoInfer<A & B>
      >['handler'],
    ): Instance<RawServer, RawRequest, RawReply, Logger, TypeProvider>;
    <A, B, const S extends FastifySchema = FastifySchema>(
      path: string,
      options: Declaration<S, A, B> &
        Routing<RawServer, RawRequest, RawReply, TypeProvider, Logger, NoInfer<S>, NoInfer<A & B>>['whole'],
    ): Instance<RawServer, RawRequest, RawReply, Logger, TypeProvider>;
  }

  interface FastifyInstance<RawServer, RawRequest, RawReply, Logger, TypeProvider> {
    route<A, B, const S extends FastifySchema = FastifySchema>(
      options: { method: HTTPMethods | HTTPMethods[]; url: string } & Declaration<S, A, B> &
        Routing<RawServer, RawRequest, RawReply, TypeProvider, Logger, NoInfer<S>, NoInfer<A & B>>['whole'],
    ): Instance<RawServer, RawRequest, RawReply, Logger, TypeProvider>;
  }
}
