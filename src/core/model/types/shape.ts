import type { Data, Flat, PartialData } from './data.js';
import type { EntryOf, Models } from './models.js';

export type { Models };

/** The groups that a class may be read in: any string, until {@link Models} lists the class. */
export type GroupOf<T> = 'default' | ([keyof Models] extends [never] ? string : Listed<EntryOf<T>>);

type Listed<Entry> = [Entry] extends [never]
  ? string
  : Entry extends { groups: infer All }
    ? keyof All & string
    : never;

/** One group of a class, or several to be read together. */
export type GroupsOf<T> = GroupOf<T> | readonly GroupOf<T>[];

/**
 * The data of a class in a group. `'a' | 'b'` is either group's, and `['a', 'b']` has the fields of both.
 * It is exact for a class that {@link Models} lists. For any other, the default group is the class's data,
 * and a named group is its `Partial`.
 */
export type Shape<T, G extends GroupsOf<T> = 'default'> = T extends unknown ? InGroups<T, G> : never;

type InGroups<T, G> = G extends string
  ? InGroup<T, `${G}`>
  : G extends readonly [infer Only]
    ? InGroups<T, Only>
    : G extends readonly [unknown, ...unknown[]]
      ? Flat<InAll<T, G>>
      : G extends readonly (infer Some)[]
        ? InGroups<T, Some>
        : never;

type InGroup<T, G, Groups = SoleGroups<EntryOf<T>>> = [Groups] extends [never]
  ? Loose<T, G>
  : G extends keyof Groups
    ? Groups[G]
    : Loose<T, G>;

// Of several entries none is known to be this class's.
type SoleGroups<Entry, All = Entry> = Entry extends { name: infer Name; groups: infer Groups }
  ? [All] extends [{ name: Name }]
    ? Groups
    : never
  : never;

type Loose<T, G> = G extends 'default' ? Data<T> : PartialData<T>;

type InAll<T, G> = G extends readonly [infer First, ...infer Rest]
  ? InGroups<T, First> & InAll<T, Rest>
  : unknown;
