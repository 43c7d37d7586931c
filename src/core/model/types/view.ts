// A view takes field schemas, and a field schema takes views. Apart, their files would import each other.

import type { JsonSchema } from '../../base/json-schema.js';
import type { ModelClass } from '../../base/model-class.js';
import type { Issue } from '../../messages/issue.js';
import type { FileSchema } from '../file.js';
import type { Annotations, FormatName, TypeName } from './annotations.js';
import type { Codec } from './codec.js';
import type { UploadedFile } from './data.js';
import type { Complete, DeepPartial, FieldOf, Only, Patch, Relaxed, Without, Writable } from './derived.js';
import type { ApplyOptions, ParseOptions, ProjectOptions } from './parse-options.js';
import type { Shape } from './shape.js';
import type { StandardProps } from './standard-schema.js';
import type { Wire } from './wire.js';

export type { Wire };

/** The result of `safeParse`. */
export type ParseResult<T> =
  { success: true; data: T; issues?: undefined } | { success: false; issues: Issue[]; data?: undefined };

/** One class in its groups or one schema, or what is derived from such. */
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
  project(value: unknown, options?: ProjectOptions): Wire<T>;
  /** The same, as the callback of a list's `map`. */
  project(value: unknown, index?: number): Wire<T>;
  /** A list of this view. */
  array(keywords?: ArrayKeywords): View<T[]>;
  /** None of its own fields required, and no defaults. */
  partial(options?: { deep?: false }): View<Relaxed<T>>;
  /** With `deep`, no field is required at any depth. */
  partial(options: { deep: boolean }): View<DeepPartial<T>>;
  /** All of its own fields required. */
  required(): View<Complete<T>>;
  /** Only these fields. */
  pick<K extends FieldOf<T>>(...fields: readonly K[]): View<Only<T, K>>;
  /** All but these fields. */
  omit<K extends FieldOf<T>>(...fields: readonly K[]): View<Without<T, K>>;
  /** Without the `readOnly` fields, at every depth. One that is sent is dropped. */
  writable(): View<Writable<T>>;
  /** A JSON Merge Patch (RFC 7396) for this view: deeply partial, with no defaults, and `null` to remove a field. */
  mergePatch(): MergePatchView<T>;
  /** The whole value may be absent. */
  optional(): View<T | undefined>;
  /** The same, with those fields read through other views. */
  with<V extends Record<string, ViewLike>>(fields: V & KnownFields<T, keyof V>): View<Replaced<T, V>>;
}

/** What `mergePatch()` gives: a view of patches for `T`. */
export interface MergePatchView<out T = unknown> extends View<Patch<T>> {
  /** The view's fields of `stored`, with a parsed patch merged in. Throws a `ValidationError` unless the full view accepts that. */
  apply(stored: unknown, body: Patch<T> | undefined, options?: ApplyOptions): Promise<Exclude<T, undefined>>;
}

type KnownFields<T, Keys> = { [K in Exclude<Keys, FieldOf<T>> & string]: 'The view has no such field' };

// `T extends infer U`, here and in `Wire`, is what lets the compiler see that every `View<T>` is a `View<unknown>`.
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

/** The data that a view parses to, or the `File` of a `file()`. */
export type DataOf<V> =
  V extends View<infer T>
    ? T
    : V extends ModelClass<infer T>
      ? Shape<T>
      : V extends FileSchema
        ? UploadedFile
        : never;

type SchemaMap = { readonly [key: string]: FieldSchema };

interface ScalarKeywords {
  minLength?: number;
  maxLength?: number;
  /** A RegExp may have only the flags that JSON Schema can honour. */
  pattern?: string | RegExp;
  format?: FormatName;
  contentEncoding?: string;
  contentMediaType?: string;
  contentSchema?: FieldSchema;
  minimum?: number;
  maximum?: number;
  exclusiveMinimum?: number;
  exclusiveMaximum?: number;
  multipleOf?: number;
}

/** Keywords for the list that `view.array()` makes. */
export interface ArrayKeywords extends Annotations {
  minItems?: number;
  maxItems?: number;
  uniqueItems?: boolean;
  contains?: FieldSchema;
  minContains?: number;
  maxContains?: number;
}

interface ItemKeywords {
  /** The schema of every item. A list is read as a tuple, like `prefixItems`. */
  items?: FieldSchema | readonly FieldSchema[];
  prefixItems?: readonly FieldSchema[];
  /** The items that follow a tuple written as `items: [a, b]`. */
  additionalItems?: FieldSchema;
  unevaluatedItems?: FieldSchema;
}

interface ObjectKeywords {
  properties?: SchemaMap;
  required?: readonly string[];
  additionalProperties?: FieldSchema;
  patternProperties?: SchemaMap;
  unevaluatedProperties?: FieldSchema;
  propertyNames?: FieldSchema;
  minProperties?: number;
  maxProperties?: number;
  dependentRequired?: { readonly [key: string]: readonly string[] };
  dependentSchemas?: SchemaMap;
}

interface Combinators {
  allOf?: readonly FieldSchema[];
  anyOf?: readonly FieldSchema[];
  oneOf?: readonly FieldSchema[];
  not?: FieldSchema;
  if?: FieldSchema;
  then?: FieldSchema;
  else?: FieldSchema;
}

/** JSON Schema 2020-12, with `nullable`, `discriminator`, `example` and `x-*`. */
export interface SchemaKeywords
  extends ScalarKeywords, ArrayKeywords, ItemKeywords, ObjectKeywords, Combinators {
  type?: TypeName | readonly TypeName[];
  /** Also accepts `null`. An optional field is not nullable without it. */
  nullable?: boolean;
  /** The allowed values: a list, or a TypeScript enum. */
  enum?: readonly unknown[] | { readonly [member: string]: string | number };
  const?: unknown;
  /** The property whose value picks the branch of `oneOf` or `anyOf`. */
  discriminator?:
    | string
    | {
        readonly propertyName: string;
        readonly mapping?: { readonly [tag: string]: string | (() => ViewLike) };
      };
}

/** What `@Field` takes, and what may stand for a subschema. `true` accepts anything. */
export type FieldSchema =
  | SchemaKeywords
  | View
  | (() => ViewLike)
  | DateConstructor
  | BigIntConstructor
  | Codec
  | FileSchema
  | boolean;

/** What `view` takes in place of a class. A class has a `prototype`, and a view a `parse`. */
export type RootSchema =
  | (SchemaKeywords & { prototype?: never; parse?: never })
  | (() => ViewLike)
  | DateConstructor
  | BigIntConstructor
  | Codec
  | FileSchema
  | boolean;

/** What `@Model` takes: the class's name in documents, and keywords for the root of its schemas. */
export interface ModelOptions extends Annotations, ObjectKeywords, Combinators {
  /** Stands for the class's own name in component names. */
  name?: string;
  /** The `$id` of the class's schemas. */
  $id?: string;
  /** The class accepts undeclared keys, whatever the view says. It never sends them. */
  unknown?: 'allow';
}
