import type { MarkOf } from '../../../core/faces/models.js';

/** Mongo's Decimal128. */
type MongoDecimal = { toJSON(): { $numberDecimal: string } };

/** A Luxon date that is invalid gives null. */
type WritesText = { toJSON(): string | null };

type Later<T> = Projectable<T> | PromiseLike<Projectable<T>>;

type Fields<T> = { readonly [K in keyof T]: Later<T[K]> };

/** What projection turns into a view's data `T`: an entity with more fields, a decimal object, any collection. */
export type Projectable<T> = unknown extends T
  ? T
  : T extends unknown
    ? [MarkOf<T>] extends [never]
      ? Sources<T>
      : T
    : never;

type Sources<T> = T extends string
  ? string extends T
    ? string | bigint | WritesText | MongoDecimal | Uint8Array
    : T
  : T extends number
    ? number extends T
      ? number | bigint | `${number}` | { toNumber(): number } | MongoDecimal
      : T
    : T extends bigint
      ? bigint | number | `${number}`
      : T extends Date
        ? Date | string | WritesText
        : T extends boolean | null | undefined | ((...args: never) => unknown)
          ? T
          : T extends readonly unknown[]
            ? List<T>
            : string extends keyof T
              ? Dictionary<T>
              : Fields<T> | { toJSON(): Fields<T> } | WithMore<T>;

// The compiler says which field is missing only of a member of the union that shares a key with the value.
type WithMore<T> = object extends T ? never : Fields<T> & { readonly [key: string]: unknown };

// A string is iterable too.
type List<T extends readonly unknown[]> = T[number][] extends T
  ? readonly Later<T[number]>[] | (Iterable<Later<T[number]>> & object)
  : Fields<T>;

// An interface has no index signature, so it would be assignable to no dictionary, however open.
type Dictionary<T> = unknown extends T[keyof T]
  ? { readonly [K in keyof T as string extends K ? never : K]: Later<T[K]> } & object
  : Fields<T> | ReadonlyMap<string, Later<T[keyof T]>>;
