import { choose, codec, file, union, view } from 'demarc';
import type { Decoded, View } from 'demarc';
import { has } from './same.js';

declare const input: unknown;
declare class Card {
  id: number;
}
declare class User {
  id: number;
  email: string;
}

// A choice is the union of its views.
const shown = choose({ public: view(Card), self: User }, ({ caller }, user: User) =>
  caller?.id === user.id ? 'self' : 'public',
);
has<{ id: number } | { id: number; email: string }>()(shown.parse(input));
shown.project(input, { context: { caller: undefined } });
[input].map(shown.project);
// @ts-expect-error no such name
choose({ public: Card }, () => 'pubic');
// @ts-expect-error it is synchronous
choose({ public: Card }, async () => 'public');

declare class Address {
  city: string;
  zip?: string;
}
declare class Person {
  id: number;
  born?: Date;
  home: Address;
  past: Address[];
  scores: Record<string, number>;
}
const person = view(Person);
type Home = { city: string; zip?: string };
type SomeHome = { city?: string; zip?: string };

has<{ id: number; born?: Date }>()(person.pick('id', 'born').parse(input));
has<{ id: number; born?: Date }[]>()(person.array().omit('home', 'past', 'scores').parse(input));
has<{ id: number } | undefined>()(person.optional().pick('id').parse(input));
has<{ id: number } | { city: string }>()(union([Card, Address]).pick('id', 'city').parse(input));
has<{ born: Date; home: Home }>()(person.pick('born', 'home').required().parse(input));
has<{ born?: string }>()(person.pick('born').project(input));
// @ts-expect-error no such field
person.pick('di');
// @ts-expect-error it is gone already
person.omit('id').omit('id');

has<{ id?: number; born?: Date; home?: SomeHome; past?: SomeHome[]; scores?: { [key: string]: number } }>()(
  person.partial({ deep: true }).parse(input),
);
has<{ home?: Home }>()(person.pick('home').partial({ deep: false }).parse(input));

// Without Models, any field may be readOnly.
has<{ id?: number; home?: SomeHome }>()(person.pick('id', 'home').writable().parse(input));

const patch = person.mergePatch();
has<{
  id?: number;
  born?: Date | null;
  home?: { city?: string; zip?: string | null };
  past?: Home[];
  scores?: { [key: string]: number | null };
}>()(patch.parse(input));
has<Promise<Home>>()(view(Address).mergePatch().apply(input, { zip: null }));
has<{ id?: number }>()(patch.pick('id').parse(input));
// @ts-expect-error a required field cannot be removed
void patch.apply(input, { id: null });
export const views: View[] = [patch, person.pick('id'), shown];

// A view of a schema is typed from it.
has<string[]>()(view({ type: 'array', items: { type: 'string' } }).parse(input));
has<'a' | 'b' | null>()(view({ enum: ['a', 'b'], nullable: true }).parse(input));
has<string | number>()(view({ type: ['string', 'integer'] }, { formats: 'annotate' }).parse(input));
has<string>()(view({ type: 'string', format: 'date' }).parse(input));
has<Date | null>()(view({ allOf: [Date], nullable: true }).parse(input));
has<Date>()(view(Date).parse(input));
has<bigint>()(view(BigInt).parse(input));
has<string>()(view(BigInt).project(input));
has<unknown>()(view(true).parse(input));
has<File>()(view(file()).parse(input));
has<Home>()(view(() => Address).parse(input));
has<Record<string, Home>>()(view({ type: 'object', additionalProperties: () => Address }).parse(input));
has<Home | boolean>()(view({ anyOf: [() => view(Address), { type: 'boolean' }] }).parse(input));
has<[number, Date]>()(
  view({ type: 'array', prefixItems: [{ type: 'number' }, Date], items: false, minItems: 2 }).parse(input),
);
const inline = view({ type: 'object', properties: { a: { type: 'string' }, b: BigInt }, required: ['a'] });
has<{ a: string; b?: bigint }>()(inline.parse(input));
has<{ b: bigint }>()(inline.omit('a').required().parse(input));

const letters = view(
  codec({
    schema: { type: 'array', items: { type: 'string' } },
    decode: (list) => new Set(list),
    encode: (set) => [...set],
  }),
);
has<Decoded<Set<string>, string[]>>()(letters.partial({ deep: true }).parse(input));
has<string[]>()(letters.project(input));
