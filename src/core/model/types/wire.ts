import type { Decoded, MarkOf } from './codec.js';
import type { Flat, Leaf, WritesText } from './data.js';
import type { Holders, Models, NamesOf } from './models.js';

/** Data as JSON carries it: a `Date` or a `bigint` is a string, a codec's value has its wire form, and a key has its wire name where {@link Models} states one. */
export type Wire<T> = [T] extends [infer U] ? Carried<U, string> : never;

/** A valid value that has not been parsed: as {@link Wire}, but a date may be a string or a `Date`. */
export type Unparsed<T> = Carried<T, string | Date>;

/** What a codec makes of a `W`. It is marked only where {@link Wire} could not tell. */
export type Coded<T, W> = unknown extends T ? T : [Wire<T>, W] extends [W, Wire<T>] ? T : Decoded<T, W>;

type Carried<T, Moment> = unknown extends T
  ? T
  : T extends unknown
    ? [MarkOf<T>] extends [never]
      ? Uncoded<T, Moment>
      : MarkOf<T>['wire' & keyof MarkOf<T>]
    : never;

type Uncoded<T, Moment> = T extends Date
  ? Moment
  : T extends Leaf
    ? T
    : T extends bigint
      ? string
      : WritesText<T> extends true
        ? string
        : T extends readonly unknown[]
          ? T[number][] extends T
            ? Carried<T[number], Moment>[]
            : { [I in keyof T]: Carried<T[I], Moment> }
          : [keyof T & RenamedKey] extends [never]
            ? { [K in keyof T]: Carried<T[K], Moment> }
            : Renamed<T, Moment>;

type RenamedKey = { [Name in keyof Models]: keyof NamesOf<Name> }[keyof Models];

// Data does not say which class it is of. Where the classes that it could be of disagree on a name, each is optional.
type Renamed<T, Moment> = string extends keyof T
  ? { [K in keyof T]: Carried<T[K], Moment> }
  : Flat<
      { [K in keyof T as Sole<WireName<T, K>>]: Carried<T[K], Moment> } & {
        [K in keyof T as Exclude<WireName<T, K>, Sole<WireName<T, K>>>]?: Carried<T[K], Moment>;
      }
    >;

type WireName<T, K> = ([Holders<keyof T>] extends [never] ? K : NameIn<Holders<keyof T>, K>) & PropertyKey;

type NameIn<Name, K> = Name extends keyof Models
  ? K extends keyof NamesOf<Name>
    ? NamesOf<Name>[K]
    : K
  : never;

type Sole<Name, All = Name> = Name extends unknown ? ([All] extends [Name] ? Name : never) : never;
