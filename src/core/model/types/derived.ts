// Each starts with `T extends infer U`, which lets the compiler see that every `View<T>` is a `View<unknown>`.

import type { MarkOf } from './codec.js';
import type { Flat, Leaf, WritesText } from './data.js';
import type { Holders, Models } from './models.js';

/** The fields of data: of a list's item, and of any member of a union. */
export type FieldOf<T> = unknown extends T
  ? string
  : T extends readonly (infer Item)[]
    ? FieldOf<Item>
    : T extends object
      ? keyof T
      : never;

/** Whether a derived view looks into a value. It does not into a scalar or into a codec's result. */
type IsWhole<T> = T extends Leaf | bigint ? true : [MarkOf<T>] extends [never] ? WritesText<T> : true;

/** The data of `partial()`. */
export type Relaxed<T> = T extends infer U
  ? unknown extends U
    ? U
    : U extends readonly (infer Item)[]
      ? Relaxed<Item>[]
      : IsWhole<U> extends true
        ? U
        : Partial<U>
  : never;

/** The data of `required()`. */
export type Complete<T> = T extends infer U
  ? unknown extends U
    ? U
    : U extends readonly (infer Item)[]
      ? Complete<Item>[]
      : IsWhole<U> extends true
        ? U
        : Required<U>
  : never;

/** The data of `pick()`. */
export type Only<T, Keys> = T extends infer U
  ? unknown extends U
    ? U
    : U extends readonly (infer Item)[]
      ? Only<Item, Keys>[]
      : IsWhole<U> extends true
        ? U
        : { [K in keyof U as K & Keys]: U[K] }
  : never;

/** The data of `omit()`. */
export type Without<T, Keys> = T extends infer U
  ? unknown extends U
    ? U
    : U extends readonly (infer Item)[]
      ? Without<Item, Keys>[]
      : IsWhole<U> extends true
        ? U
        : { [K in keyof U as Exclude<K, Keys>]: U[K] }
  : never;

/** The data of `partial({ deep: true })`. */
export type DeepPartial<T> = T extends infer U
  ? unknown extends U
    ? U
    : IsWhole<U> extends true
      ? U
      : U extends readonly unknown[]
        ? U[number][] extends U
          ? DeepPartial<U[number]>[]
          : { [I in keyof U]: DeepPartial<U[I]> }
        : string extends keyof U
          ? { [K in keyof U]: DeepPartial<U[K]> }
          : { [K in keyof U]?: DeepPartial<U[K]> }
  : never;

/** The data of `mergePatch()`. */
export type Patch<T> = T extends infer U
  ? unknown extends U
    ? U
    : IsWhole<U> extends true
      ? U
      : U extends readonly unknown[]
        ? U
        : string extends keyof U
          ? { [K in keyof U]: Patch<U[K]> | null }
          : { [K in keyof U]?: Patch<U[K]> | (undefined extends U[K] ? null : never) }
  : never;

/** The data of `writable()`. Only {@link Models} knows which fields are `readOnly`. Without it, any may be absent. */
export type Writable<T> = T extends infer U
  ? unknown extends U
    ? U
    : IsWhole<U> extends true
      ? U
      : U extends readonly unknown[]
        ? U[number][] extends U
          ? Writable<U[number]>[]
          : { [I in keyof U]: Writable<U[I]> }
        : string extends keyof U
          ? { [K in keyof U]: Writable<U[K]> }
          : [Holders<keyof U>] extends [never]
            ? { [K in keyof U]?: Writable<U[K]> }
            : WritableIn<U, Holders<keyof U>>
  : never;

// Data does not say which class it is of. Where the classes that it could be of disagree on a field, it is optional.
type WritableIn<T, Names> = Flat<
  { [K in keyof T as true extends IsReadOnly<Names, K> ? never : K]: Writable<T[K]> } & {
    [K in keyof T as boolean extends IsReadOnly<Names, K> ? K : never]?: Writable<T[K]>;
  }
>;

type IsReadOnly<Name, Key> = Name extends keyof Models
  ? Key extends Models[Name]['readOnly' & keyof Models[Name]]
    ? true
    : false
  : never;
