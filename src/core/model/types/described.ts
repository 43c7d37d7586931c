import type { ModelClass } from '../../base/model-class.js';
import type { FileSchema } from '../file.js';
import type { Upload } from './data.js';
import type { Scalars } from './schema-data.js';
import type { View, ViewLike } from './view.js';

/** Roughly the values that schema `S` describes: `unknown` where its type does not tell, `never` for nonsense. */
export type Described<S> = S extends BigIntConstructor
  ? Exactly<bigint>
  : S extends { $codec: { decode(value: never): infer T } }
    ? Exactly<T>
    : S extends ViewLike
      ? Referred<S>
      : S extends FileSchema
        ? Upload
        : S extends () => infer Target
          ? Referred<Target>
          : ByKeywords<S>;

/** A codec's result, which the property must be able to hold as it is. */
export interface Exactly<T> {
  '~decoded': T;
}

type Referred<Target> = unknown extends Target
  ? unknown
  : Target extends DateConstructor
    ? Date
    : Target extends BigIntConstructor | { $codec: unknown }
      ? Described<Target>
      : Target extends StringConstructor | NumberConstructor | BooleanConstructor
        ? never
        : Target extends View<infer T>
          ? T
          : Target extends ModelClass<infer T>
            ? T
            : never;

type ByKeywords<S> = S extends { const: infer Value }
  ? Value
  : S extends { enum: infer Values }
    ? Members<Values>
    : S extends { type: infer Names }
      ? Named<Names extends readonly unknown[] ? Names[number] : Names, S>
      : S extends { oneOf: infer List } | { anyOf: infer List } | { allOf: infer List }
        ? Described<Members<List>>
        : unknown;

type Members<Values> = Values extends readonly unknown[] ? Values[number] : Values[keyof Values];

type Named<Name, S> = string extends Name
  ? unknown
  : Name extends 'array'
    ? List<S>
    : Name extends 'object'
      ? Record<string, Values<S>>
      : Name extends 'string'
        ? string | DateIfFormatted<S>
        : Name extends keyof Scalars
          ? Scalars[Name]
          : never;

type DateFormat = `${string}${'date' | 'time'}${string}` | 'iso8601';

type DateIfFormatted<S> = S extends { format: infer Format }
  ? string extends Format
    ? Date
    : Format extends DateFormat
      ? Date
      : never
  : never;

type List<S> = S extends { prefixItems: infer Items }
  ? Tuple<Items>
  : S extends { items: infer Items }
    ? Items extends readonly unknown[]
      ? Tuple<Items>
      : Described<Items>[]
    : unknown[];

type Tuple<Items> = Items extends readonly [unknown, ...unknown[]]
  ? { -readonly [I in keyof Items]: Described<Items[I]> }
  : unknown[];

type Values<S> = S extends { properties: unknown } | { patternProperties: unknown }
  ? unknown
  : S extends { additionalProperties: infer Value }
    ? Described<Value>
    : unknown;
