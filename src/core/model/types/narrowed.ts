import type { CodecMark } from './codec.js';
import type { Data, Upload } from './data.js';
import type { MembersOf, SameValues } from './literals.js';
import type { Coded } from './wire.js';

/**
 * For the file that `demarc types` writes: what a schema describes, narrowed to the type of the class's property
 * where the two agree. It keeps enums, brands and literal unions, and never claims what parsing does not give.
 * `Decoded<unknown, W>` stands for a codec's result, which is whatever the property holds at that place.
 */
export type Narrowed<Described, Class, Key> = Key extends keyof Class
  ? Within<Described, Required<Class>[Key]>
  : Described;

type Within<D, P> = unknown extends P
  ? D
  : [P] extends [never]
    ? D
    : unknown extends D
      ? Trusted<Exclude<P, undefined>>
      : [D] extends [Scalar]
        ? Whole<Scalars<D, P>, P>
        : Member<D, P>;

type Trusted<P> = Data<{ value: P }>[keyof Data<{ value: P }>];

type Scalar = string | number | boolean | null;

type Scalars<D, P> =
  SameValues<NonNullable<D>, NonNullable<P>> extends true ? NonNullable<P> | (D & null) : Member<D, P>;

// The union of all an enum's members is not the enum itself.
type Whole<Members, P> = [Members, P] extends [P, Members] ? P : Members;

type Member<D, P> = D extends bigint
  ? D
  : keyof D extends '~codec'
    ? '~codec' extends keyof D
      ? D extends CodecMark<unknown, infer W>
        ? Coded<NonNullable<P>, W>
        : never
      : Uncoded<D, P>
    : Uncoded<D, P>;

type Uncoded<D, P> = D extends Scalar
  ? [MembersOf<P, D>] extends [never]
    ? D
    : MembersOf<P, D>
  : D extends Date | Upload
    ? D
    : D extends readonly unknown[]
      ? D[number][] extends D
        ? Within<D[number], ItemOf<P>>[]
        : { [I in keyof D]: Within<D[I], At<P, I>> }
      : string extends keyof D
        ? Keyed<D, Exclude<Extract<P, object>, readonly unknown[] | Date>>
        : { [K in keyof D]: Within<D[K], At<P, K>> };

// A schema that says only "object" leaves the keys to the class.
type Keyed<D, P> = [P] extends [never]
  ? D
  : Record<string, unknown> extends D
    ? Within<unknown, P>
    : { [K in keyof D]: Within<D[K], P extends ReadonlyMap<unknown, infer Value> ? Value : At<P, K>> };

type ItemOf<P> = P extends readonly (infer Item)[] | ReadonlySet<infer Item> ? Item : never;

type At<P, K> = P extends object ? (K extends keyof P ? Required<P>[K] : never) : never;
