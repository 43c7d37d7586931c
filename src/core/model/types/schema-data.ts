import type { ModelClass } from '../../base/model-class.js';
import type { FileSchema } from '../file.js';
import type { Codec } from './codec.js';
import type { Flat, UploadedFile } from './data.js';
import type { Shape } from './shape.js';
import type { View } from './view.js';
import type { Coded } from './wire.js';

/** The data that schema `S` parses to, or `unknown` where its type does not tell. */
export type SchemaData<S> = S extends boolean
  ? S extends true
    ? unknown
    : never
  : S extends DateConstructor
    ? Date
    : S extends BigIntConstructor
      ? bigint
      : S extends { $codec: unknown }
        ? (S extends Codec<infer T, infer W> ? Coded<T, W> : never) | NullIn<S>
        : S extends FileSchema
          ? UploadedFile | NullIn<S>
          : S extends ModelClass<infer T>
            ? Shape<T>
            : S extends () => infer Target
              ? SchemaData<Target>
              : S extends View<infer T>
                ? Exclude<T, undefined>
                : ByKeywords<S> | NullIn<S>;

type NullIn<S> = S extends { nullable: true } ? null : never;

type ByKeywords<S> = S extends { const: infer Value }
  ? Value
  : S extends { enum: infer Values }
    ? Values extends readonly unknown[]
      ? Values[number]
      : Values[keyof Values]
    : S extends { allOf: readonly [infer Only] }
      ? Beside<SchemaData<Only>, S>
      : S extends { allOf: infer Members }
        ? Beside<AllOf<Members>, S>
        : S extends { oneOf: readonly (infer Branch)[] } | { anyOf: readonly (infer Branch)[] }
          ? Beside<SchemaData<Branch>, S>
          : Typed<S>;

// The members of a combinator may convert the value, so a `type` beside them counts only where they say nothing.
type Beside<Combined, S> = unknown extends Combined
  ? Typed<S>
  : S extends { properties: unknown }
    ? Combined & Keyed<S>
    : Combined;

type AllOf<Members> = Members extends readonly [infer First, ...infer Rest]
  ? SchemaData<First> & AllOf<Rest>
  : unknown;

type Typed<S> = S extends { type: infer Names }
  ? Named<Names extends readonly unknown[] ? Names[number] : Names, S>
  : unknown;

type Named<Name, S> = Name extends 'array'
  ? List<S>
  : Name extends 'object'
    ? Keyed<S>
    : Name extends keyof Scalars
      ? Scalars[Name]
      : unknown;

/** The types of JSON's scalars, by their names in `type`. */
export interface Scalars {
  string: string;
  number: number;
  integer: number;
  boolean: boolean;
  null: null;
}

type List<S> = S extends { prefixItems: infer Items extends readonly unknown[] }
  ? Tuple<Items, S extends { items: infer Rest } ? Rest : true, S>
  : S extends { items: infer Items }
    ? Items extends readonly unknown[]
      ? Tuple<Items, S extends { additionalItems: infer Rest } ? Rest : true, S>
      : SchemaData<Items>[]
    : unknown[];

// A position is certain only where `minItems` reaches it.
type Tuple<Items extends readonly unknown[], Rest, S> = [
  ...(S extends { minItems: Items['length'] } ? Positions<Items> : Partial<Positions<Items>>),
  ...([Rest] extends [false] ? [] : S extends { maxItems: Items['length'] } ? [] : SchemaData<Rest>[]),
];

type Positions<Items extends readonly unknown[]> = { -readonly [I in keyof Items]: SchemaData<Items[I]> };

type Keyed<S> = S extends { properties: infer All }
  ? Flat<
      { -readonly [K in keyof All as K & RequiredIn<S>]: SchemaData<All[K]> } & {
        -readonly [K in keyof All as Exclude<K, RequiredIn<S>>]?: SchemaData<All[K]>;
      }
    >
  : S extends { patternProperties: unknown }
    ? Record<string, unknown>
    : Record<string, S extends { additionalProperties: infer Value } ? SchemaData<Value> : unknown>;

type RequiredIn<S> = S extends { required: readonly (infer Key)[] }
  ? string extends Key
    ? never
    : Key
  : never;
