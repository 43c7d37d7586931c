import type { Defaults, Filled, FilledData } from '../../../core/faces/models.js';
import type { DataOf, FileSchema, GroupsOf, ModelClass, Shape, View, ViewLike } from '../../../core/index.js';
import type { Auth, AuthGuard } from '../../../openapi/auth.js';
import type { Part, RouteSpec } from '../../../openapi/route.js';

declare const valid: unique symbol;

/** Carries the types of the validated parts from `validate()` to the route's handler. It exists only in types. */
export interface Validates<Valid> {
  readonly [valid]: Valid;
}

/** `valid`, where the route's `validate()` is not in sight. */
export type AnyValid = { readonly [P in Part]?: unknown };

/** The data of a view in a part. Only a body can be a PATCH's, which gets no defaults. */
export type PartData<P, V> = P extends 'body' ? DataOf<V> : FilledData<V>;

/** The type of a part: its data if it is validated, and otherwise the framework's own. */
export type PartOr<Valid, P extends Part, Otherwise> = P extends keyof Valid ? Valid[P] : Otherwise;

/** What a validator adds to a request: `valid`, and behind a guard `caller`. */
export type Additions<Valid> = Valid extends { caller: infer Caller }
  ? { valid: Omit<Valid, 'caller'>; caller: Caller }
  : { valid: Valid };

/** What the `verify` of a guard returns, or of any in a list. */
export type CallerOf<A> = A extends readonly (infer Each)[]
  ? CallerOf<Each>
  : A extends AuthGuard<infer Caller>
    ? Caller
    : never;

/** Path parameters, with the validated ones laid over the framework's. */
export type ParamsOver<Valid, Others> = Valid extends { params: infer Params }
  ? string extends keyof Others
    ? Params & Record<string, unknown>
    : Params & Omit<Others, keyof Params>
  : Others;

/** A framework's type of validator, as a function of `valid`. */
export interface ValidatorKind {
  readonly valid: unknown;
  readonly validator: unknown;
}

type Made<Kind extends ValidatorKind, Valid> = (Kind & { readonly valid: Valid })['validator'];

// The look-up drops the alias, so a hover shows the parts' data.
type Declared<Views> = {
  parts: {
    [P in keyof Views as [Views[P]] extends [never] ? never : P]: P extends 'caller'
      ? CallerOf<Views[P]>
      : PartData<P, Views[P]>;
  };
}['parts'];

/** A {@link RouteSpec} that remembers the view of each part. */
interface RouteSpecOf<Params, Query, Headers, Cookies, Body, Guards> extends Omit<RouteSpec, Part | 'auth'> {
  /** Who may call: a guard, or a list of which any one may pass. It runs first, and sets `caller`. */
  auth?: Guards;
  /** The path's parameters. Undeclared ones are left alone. */
  params?: Params;
  /** The query string. Undeclared keys are dropped. */
  query?: Query;
  /** The request's headers. Undeclared ones are left alone. */
  headers?: Headers;
  /** The cookies, from the app's cookie parser. Undeclared ones are left alone. */
  cookies?: Cookies;
  /** The body. Undeclared keys are rejected. With `file()`, the whole body is one `File`. */
  body?: Body;
}

/** The options of `validate(Class, group)` and `validate(view)`. */
export interface ValidateOptions<In extends Part = Part> {
  /** The part to validate. Default: the body, or on GET and HEAD the query. */
  in?: In;
}

/** The ways to call `validate`. */
export interface Validate<Kind extends ValidatorKind> {
  /** Validates the body (on GET and HEAD the query) as a class in a group. `in` chooses another part. */
  <T, const G extends GroupsOf<T> = 'default', In extends Part = 'body'>(
    target: ModelClass<T>,
    group?: G,
    options?: ValidateOptions<In>,
  ): Made<Kind, Record<In, In extends 'body' ? Shape<T, G> : Filled<Shape<T, G>, Defaults<T, G>>>>;

  /** Validates the body (on GET and HEAD the query) through a view. `in` chooses another part. */
  <V extends View | ModelClass, In extends Part = 'body'>(
    view: V,
    options?: ValidateOptions<In>,
  ): Made<Kind, Record<In, PartData<In, V>>>;

  /** Guards the route, validates several parts at once, filters the responses, and documents the route. */
  <
    Params extends ViewLike = never,
    Query extends ViewLike = never,
    Headers extends ViewLike = never,
    Cookies extends ViewLike = never,
    Body extends ViewLike | FileSchema = never,
    Guards extends Auth = never,
  >(
    spec: RouteSpecOf<Params, Query, Headers, Cookies, Body, Guards>,
  ): Made<
    Kind,
    Declared<{ params: Params; query: Query; headers: Headers; cookies: Cookies; body: Body; caller: Guards }>
  >;
}
