import type { DataKey, Upload } from './data.js';
import type { Exactly } from './described.js';
import type { IsWide, Literal } from './literals.js';

/**
 * Whether a property of type `P` can hold any of the described values `D`. Asking for all of them would
 * reject sound code: a schema says `string` of a branded string. Null counts only when it is all there is.
 */
export type Overlaps<D, P> = unknown extends D
  ? true
  : unknown extends P
    ? true
    : [NonNullable<D>] extends [never]
      ? Some<D extends P ? true : false>
      : Some<Pairs<NonNullable<D>, NonNullable<P>>>;

type Some<Results> = true extends Results ? true : false;

type Scalar = string | number | boolean | bigint;

// Literals are compared as two sets, not pair by pair. An enum of one type need not be sorted by type first.
type Pairs<D, P> = [D, P] extends [infer A extends string, infer B extends string]
  ? ShareText<A, B>
  : [D, P] extends [infer A extends number, infer B extends number]
    ? ShareText<A, B>
    : Mixed<D, P>;

type Mixed<D, P> =
  | ShareText<Extract<D, string>, Extract<P, string>>
  | ShareText<Extract<D, number>, Extract<P, number>>
  | Pair<Extract<D, Literal>, Exclude<P, Literal>>
  | Pair<Exclude<D, Literal>, P>;

// Compared as text, since an enum's member and its value are different types.
type ShareText<D extends Literal, P extends Literal> = [D] extends [never]
  ? false
  : [P] extends [never]
    ? false
    : [`${D}` & `${P}`] extends [never]
      ? Some<IsWide<D> | IsWide<P>>
      : true;

// Distributes over both unions, to give a result for each pair of members.
type Pair<D, P> =
  D extends Exactly<infer T>
    ? DecodedPair<NonNullable<T>, P>
    : D extends unknown
      ? P extends Scalar
        ? ScalarPair<D, P>
        : D extends P
          ? true
          : P extends Date
            ? false
            : P extends { toJSON(): unknown }
              ? true
              : ObjectPair<D, P>
      : never;

// A property may be narrower than a scalar, as a brand or an enum is.
type DecodedPair<T, P> = T extends P ? true : T extends Scalar ? (P extends T ? true : false) : false;

type ScalarPair<D, P> = P extends bigint
  ? D extends string | number | bigint
    ? true
    : false
  : P extends D
    ? true
    : false;

type ObjectPair<D, P> = D extends Scalar | Date
  ? false
  : D extends readonly unknown[]
    ? ListPair<D, P>
    : P extends ReadonlyMap<unknown, infer Value>
      ? RecordPair<D, Value>
      : P extends readonly unknown[] | ReadonlySet<unknown>
        ? false
        : D extends Upload
          ? P extends Upload
            ? true
            : false
          : P extends PromiseLike<infer Value>
            ? Overlaps<D, Value>
            : string extends keyof P
              ? RecordPair<D, P[keyof P]>
              : KeysAgree<D, P>;

type ListPair<D extends readonly unknown[], P> =
  P extends ReadonlyMap<unknown, unknown>
    ? false
    : P extends Iterable<infer Item>
      ? [Positions<D> & Positions<P>] extends [never]
        ? Overlaps<D[number], Item>
        : false extends PositionPair<D, P, Positions<D> & Positions<P>>
          ? false
          : true
      : P extends PromiseLike<infer Value>
        ? Overlaps<D, Value>
        : false;

type Positions<List> = Extract<keyof List, `${number}`>;

type PositionPair<D, P, I> = I extends keyof D & keyof P ? Overlaps<D[I], P[I]> : never;

type RecordPair<D, Value> = string extends keyof D ? Overlaps<D[keyof D], Value> : true;

// A property may be typed as a part of the nested class, or as more than it. Each lacking a key of the other is another class.
type KeysAgree<D, P> = string extends keyof D
  ? true
  : [RequiredKey<P>] extends [keyof D]
    ? true
    : [RequiredKey<D>] extends [keyof P]
      ? true
      : false;

type RequiredKey<T> = keyof { [K in keyof T as undefined extends T[K] ? never : DataKey<T, K>]: true };
