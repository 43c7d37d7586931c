/**
 * Augmented by the file that `demarc types` writes, to make shapes exact. Each class has one entry:
 * `User: { class: User; groups: { create: { email: string } }; names?: { firstName: 'first_name' } }`.
 */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type
export interface Models {}

type Member<Name extends keyof Models, Key> = Models[Name][Key & keyof Models[Name]];

/** The wire names that an entry states, by property. */
export type NamesOf<Name extends keyof Models> = 'names' extends keyof Models[Name]
  ? Member<Name, 'names'>
  : unknown;

// Built once. Comparing each class with every entry instead would be quadratic.
type NamesByKey = { [Name in keyof Models as keyof Member<Name, 'class'> | keyof NamesOf<Name>]: Name };

/** The names of the entries whose class has all of `Keys`, leaving aside keys that no class has. */
export type Holders<Keys> = (
  Keys extends keyof NamesByKey ? (name: NamesByKey[Keys]) => void : never
) extends (name: infer Common) => void
  ? Common & keyof Models
  : never;

// Stricter than assignability both ways, which overlooks optional properties.
type Identical<A, B> = (<X>() => X extends A ? 1 : 2) extends <X>() => X extends B ? 1 : 2 ? true : false;

/** The entries whose class has exactly the structure of `T`. */
export type EntryOf<T> = [keyof T] extends [keyof NamesByKey] ? Matching<T, Holders<keyof T>> : never;

type Matching<T, Name> = Name extends keyof Models
  ? Identical<T, Member<Name, 'class'>> extends true
    ? { name: Name; groups: Member<Name, 'groups'> }
    : never
  : never;
