import type { StandardSchemaV1 } from '@standard-schema/spec';
import { assertValid, getSchema, isValid, union, view } from 'demarc';
import type { DataOf, GroupOf, Shape, View, Wire } from 'demarc';
import { has, same } from './same.js';

declare const input: unknown;
type Json = string | Json[] | { [key: string]: Json };
type UserId = string & { readonly brand: 'UserId' };

declare class Address {
  city: string;
  label(): string;
}
declare class User {
  id: UserId;
  born?: Date;
  homes: Address[];
  greet(): string;
  onSave?: () => void;
  private secret;
}
declare class Held {
  big: bigint;
  tags: Set<string>;
  homes: Map<string, Address>;
  pair: [Date, Address];
  link: URL;
  upload: File;
  free: any;
  json: Json;
  parent: Held | null;
}
declare class Page<T> {
  items: T[];
  total: number;
}
type UserData = { id: UserId; born?: Date; homes: { city: string }[] };

// The default group is the class's data, and a named group is its Partial at every depth.
same<Shape<User>, UserData>();
same<Shape<User, 'edit'>, { id?: UserId; born?: Date; homes?: { city?: string }[] }>();
same<Shape<Address, ['edit', 'default']>, { city: string }>();
same<GroupOf<User>, string>();
has<{ city?: string }>()(view(Address, String(input)).parse(input));
has<{ city?: string }>()(view(Address, ['a', 'b']).parse(input));
getSchema(User, 'any');

// A property has the type that parsing gives it.
const held = view(Held).parse(input);
has<string | number>()(held.big);
has<string[]>()(held.tags);
has<{ [key: string]: { city: string } }>()(held.homes);
has<[Date, { city: string }]>()(held.pair);
has<string>()(held.link);
has<File>()(held.upload);
has<any>()(held.free);
has<Shape<Held> | null>()(held.parent);
export const json: Json = view(Held).project(held).json;

// Derived views.
const address = view(Address);
has<{ city: string }[]>()(address.array({ maxItems: 3 }).parse(input));
has<{ city?: string }>()(address.partial().parse(input));
has<{ city: string } | undefined>()(address.optional().parse(input));
has<{ city?: string } | undefined>()(address.optional().partial().parse(input));
has<{ items: UserData[]; total: number }>()(
  view(Page)
    .with({ items: view(User).array() })
    .parse(input),
);
has<{ items?: UserData[]; total?: number }>()(
  view(Page)
    .partial()
    .with({ items: view(User).array() })
    .parse(input),
);
has<UserData | { city: string }>()(union([User, address]).parse(input));
has<{ city: string } | null>()(view(Held).with({ parent: address }).parse(input).parent);
same<DataOf<typeof address>, DataOf<typeof Address>>();
// @ts-expect-error Page has no such field
view(Page).with({ itmes: address });
// @ts-expect-error a keyword of the wrong type
address.array({ maxItems: '3' });
export const views: View[] = [address, address.optional(), view(Held).array()];
// @ts-expect-error another class's view
export const wrong: View<UserData> = address;

// What leaves, and what a guard has seen, has not been parsed.
same<Wire<UserData>, { id: UserId; born?: string; homes: { city: string }[] }>();
has<string | undefined>()(view(User).project(input).born);
if (isValid(input, User)) has<string | Date | undefined>()(input.born);
if (isValid(input, address.array())) has<{ city: string }[]>()(input);
export function asserted(value: unknown): void {
  assertValid(value, Address, 'edit');
  has<{ city?: string }>()(value);
}

// Generic code needs no cast.
export const pageOf = <T>(item: View<T>) => view(Page).with({ items: item.array() });
has<{ city: string }[]>()(pageOf(address).parse(input).items);
const editOf = <T extends object>(target: new () => T) => view(target, 'edit');
has<{ city?: string }>()(editOf(Address).parse(input));

// A form library compares its values with the input type of a Standard Schema.
declare class Booking {
  day: Date;
}
const booking = view(Booking);
export const forForms: StandardSchemaV1<{ day: string }, { day: Date }> = booking;
// @ts-expect-error A date comes in as a string.
export const forDates: StandardSchemaV1<{ day: Date }> = booking;
