import type { ModelClass } from '../declare/registry.js';
import type { Issue } from '../issues/issue.js';
import type { Limits, ParseOptions } from '../pipeline/settings.js';
import type { JsonSchema, UnknownPolicy } from '../schema/node.js';
import type { ArrayKeywords } from './field-schema.js';
import type { Shape } from './shape.js';
import type { StandardProps } from './standard-schema.js';
import type { Wire } from './wire.js';

export type { Wire };

/** How a view treats its input. Nested classes inherit these. */
export interface ViewOptions {
  /** What becomes of undeclared keys. Default `'reject'`. */
  unknown?: UnknownPolicy;
  /** `'annotate'` documents formats without checking them. Default `'assert'`. */
  formats?: 'assert' | 'annotate';
  /** Bounds on the work that one input can cause. */
  limits?: Limits;
}

/** The options of `union`. */
export interface UnionOptions extends ViewOptions {
  /** The field whose value says which view reads the input. */
  discriminator?: string;
}

/** The result of `safeParse`. */
export type ParseResult<T> =
  { success: true; data: T; issues?: undefined } | { success: false; issues: Issue[]; data?: undefined };

/** One class in its groups, or a list or union of such. */
export interface View<out T = unknown> {
  /** A fresh copy of the JSON Schema, as `getSchema` gives it. */
  readonly schema: JsonSchema;
  /** Standard Schema and Standard JSON Schema. */
  readonly '~standard': StandardProps<T>;
  /** The data or the issues. Never changes `input`. */
  safeParse(input: unknown, options?: ParseOptions): ParseResult<T>;
  /** As `safeParse`, for a view with async rules. */
  safeParseAsync(input: unknown, options?: ParseOptions): Promise<ParseResult<T>>;
  /** The data, or throws a `ValidationError`. */
  parse(input: unknown, options?: ParseOptions): T;
  /** As `parse`, for a view with async rules. */
  parseAsync(input: unknown, options?: ParseOptions): Promise<T>;
  /** A copy with only this view's fields at every depth, as it goes on the wire. */
  project(value: unknown): Wire<T>;
  /** A list of this view. */
  array(keywords?: ArrayKeywords): View<T[]>;
  /** None of its own fields required, and no defaults. */
  partial(): View<Relaxed<T>>;
  /** The whole value may be absent. */
  optional(): View<T | undefined>;
  /** The same, with those fields read through other views. */
  with<V extends Record<string, ViewLike>>(fields: V & KnownFields<T, keyof V>): View<Replaced<T, V>>;
}

// `T extends infer U`, here and in `Wire`, is what lets the compiler see that every `View<T>` is a `View<unknown>`.
type Relaxed<T> = T extends infer U
  ? unknown extends U
    ? U
    : U extends readonly (infer Item)[]
      ? Relaxed<Item>[]
      : Partial<U>
  : never;

type FieldOf<T> = unknown extends T
  ? string
  : T extends readonly (infer Item)[]
    ? FieldOf<Item>
    : T extends object
      ? keyof T
      : never;

type KnownFields<T, Keys> = { [K in Exclude<Keys, FieldOf<T>> & string]: 'The view has no such field' };

type Replaced<T, V> = T extends infer U
  ? unknown extends U
    ? U
    : U extends readonly (infer Item)[]
      ? Replaced<Item, V>[]
      : { [K in keyof U]: K extends keyof V ? DataOf<V[K]> | NullOf<U[K]> : U[K] }
  : never;

type NullOf<T> = unknown extends T ? never : Extract<T, null>;

/** A view, or a bare class in its default group. */
export type ViewLike = View<unknown> | ModelClass;

/** The data that a view parses to. */
export type DataOf<V> = V extends View<infer T> ? T : V extends ModelClass<infer T> ? Shape<T> : never;
