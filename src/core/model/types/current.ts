import type { Leaf, PartialData } from './data.js';
import type { Models } from './models.js';
import type { Overlaps } from './overlap.js';

/**
 * For the file that `demarc types` writes: the fields of a group, checked against the class of the entry `Name` as it
 * is now. A property that has since been removed is left out, and one that has been retyped has its new type.
 */
export type Current<Name, Fields> = Against<Part<Name, 'class'>, Part<Name, 'properties'>, Fields>;

type Part<Name, Key> = Models[Name & keyof Models][Key & keyof Models[Name & keyof Models]];

// The look-up drops the alias, so a hover shows the fields.
type Against<Class, Was, Fields> = {
  fields: {
    [K in keyof Fields as K extends keyof Was ? Kept<Class, K> : K]: K extends keyof Was
      ? Holds<Fields[K], Exclude<TypeOf<Class, K>, undefined>, Exclude<Was[K], undefined>> extends false
        ? Retyped<TypeOf<Class, K>>
        : Fields[K]
      : Fields[K];
  };
}['fields'];

// `keyof` leaves out private and protected members, but an index signature lets the look-up reach them.
type TypeOf<Class, K> = (Class & Record<string, '~removed'>)[K & string];

type Kept<Class, K> = [TypeOf<Class, K>, '~removed'] extends ['~removed', TypeOf<Class, K>]
  ? unknown extends TypeOf<Class, K>
    ? K
    : never
  : K;

// Where the file could not name the property's type, it says only whether that had null: `unknown` or `{}`.
type Holds<Field, Now, Was> = unknown extends Now
  ? true
  : NonNullable<unknown> extends Was
    ? [Extract<Now, null>] extends [Was]
      ? Overlaps<Outline<Field, Outline<ItemOf<Field>, unknown>>, Now>
      : false
    : [Now, Was] extends [Was, Now]
      ? true
      : false;

type ItemOf<List> = List extends readonly (infer Item)[] ? Item : never;

// Looking into a nested shape would never end on a recursive one. A string may stand on a `Date` property.
// What only a codec makes is not compared.
type Outline<T, Item> = unknown extends T
  ? T
  : T extends string
    ? T | Date
    : T extends Leaf
      ? T
      : T extends readonly unknown[]
        ? Item[]
        : T extends bigint | Iterable<unknown> | PromiseLike<unknown>
          ? unknown
          : Record<string, unknown>;

type Retyped<Now> = Required<PartialData<{ value: Now }>>[keyof PartialData<{ value: Now }>];
