import type { MarkOf } from './codec.js';

/** A `File`, told by its members, so that these types need neither the DOM's library nor Node's. */
export interface Upload {
  readonly name: string;
  readonly size: number;
  arrayBuffer(): unknown;
}

/** The program's own `File` type, where its libraries have one. */
export type UploadedFile = typeof globalThis extends { File: abstract new (...args: never) => infer F }
  ? F
  : Upload;

/** What the mapped types here never look into. Scalars come first, as a branded one is an object too. */
export type Leaf = string | number | boolean | null | undefined | Date | Pick<Upload, 'size' | 'arrayBuffer'>;

/** `K`, unless it is a method, a symbol or the mark that tells equal classes apart. */
export type DataKey<T, K extends keyof T> = K extends symbol | `~model:${string}`
  ? never
  : unknown extends T[K]
    ? K
    : [NonNullable<T[K]>] extends [never]
      ? K
      : NonNullable<T[K]> extends (...args: never) => unknown
        ? never
        : K;

/** A class's properties without its methods, at every depth. */
export type Data<T> = { [K in keyof T as DataKey<T, K>]: Parsed<T[K], false> };

/** As {@link Data}, with every field optional. A nested class may be read in the same group, so its fields are too. */
export type PartialData<T> = { [K in keyof T as DataKey<T, K>]?: Parsed<T[K], true> };

// Without a codec, parsing makes no BigInt, Set, Map or other class's instance, so those are what JSON has for them.
type Parsed<T, Loose> = unknown extends T
  ? T
  : T extends Leaf
    ? T
    : [MarkOf<T>] extends [never]
      ? Uncoded<T, Loose>
      : T;

type Uncoded<T, Loose> = T extends bigint
  ? string | number
  : T extends readonly unknown[]
    ? ParsedList<T, Loose>
    : T extends ReadonlyMap<unknown, infer Value>
      ? { [key: string]: Parsed<Value, Loose> }
      : T extends ReadonlySet<infer Item>
        ? Parsed<Item, Loose>[]
        : ParsedObject<T, Loose>;

// Mapping over an array is eager, and would never end on a recursive type. `X[]` is lazy.
type ParsedList<T extends readonly unknown[], Loose> = T[number][] extends T
  ? Parsed<T[number], Loose>[]
  : { [I in keyof T]: Parsed<T[I], Loose> };

type ParsedObject<T, Loose> = [keyof T] extends [never]
  ? T
  : string extends keyof T
    ? { [K in keyof T]: Parsed<T[K], Loose> }
    : WritesText<T> extends true
      ? string
      : Loose extends true
        ? PartialData<T>
        : Data<T>;

export type WritesText<T> = T extends { toJSON(): infer Json }
  ? unknown extends Json
    ? false
    : Json extends string
      ? true
      : false
  : false;

/** An intersection as one object type, which is what a hover should show. */
export type Flat<T> = T extends unknown ? { [K in keyof T]: T[K] } : never;
