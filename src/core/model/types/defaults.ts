import type { ModelClass } from '../../base/model-class.js';
import type { Flat } from './data.js';
import type { EntryOf, Models } from './models.js';
import type { DataOf } from './view.js';

/**
 * Notes on a view's type the optional fields that a `default` fills in, where {@link Models} lists them.
 * It exists only in types.
 */
export type Defaults<T, G> = [T] extends [never] ? unknown : Noted<KeysIn<Listed<EntryOf<T>>, G>>;

/** Rejects a class that has no {@link Defaults} in these groups, or is a type parameter. */
export type HasDefaults<T, G> = unknown extends Defaults<T, G> ? never : unknown;

type Noted<Keys> = [Keys] extends [never] ? unknown : { readonly '~defaults'?: Keys };

// Of several entries none is known to be this class's.
type Listed<Entry, All = Entry> = Entry extends { name: infer Name extends keyof Models }
  ? [All] extends [{ name: Name }]
    ? Models[Name]['defaults' & keyof Models[Name]]
    : never
  : never;

// With `'a' | 'b'` only what both groups fill in is certain, and with `['a', 'b']` what either does.
type KeysIn<ByGroup, G> = [ByGroup] extends [never]
  ? never
  : (G extends unknown ? (keys: ByGroup[NamesIn<G> & keyof ByGroup]) => void : never) extends (
        keys: infer Common,
      ) => void
    ? Common
    : never;

type NamesIn<G> = G extends string
  ? `${G}`
  : G extends readonly [string, ...string[]]
    ? `${G[number]}`
    : never;

/** The data of a view or a class where its defaults are always filled in: in every part of a request but the body. */
export type FilledData<V> =
  V extends ModelClass<infer T> ? Filled<DataOf<V>, Defaults<T, 'default'>> : Filled<DataOf<V>, V>;

/** `Data` with the fields of a {@link Defaults} present. The `infer` tells generic code that it is still `Data`. */
export type Filled<Data, Note> = '~defaults' extends keyof Note
  ? Present<Data, NonNullable<Note['~defaults' & keyof Note]> & keyof Data> extends infer Full extends Data
    ? Full
    : Data
  : Data;

type Present<Data, Keys extends keyof Data> = Flat<Data & { [K in Keys]-?: Exclude<Data[K], undefined> }>;
