import { codec, Field, view } from 'demarc';
import type { Decoded, Narrowed, Shape, Wire } from 'demarc';
import { has, same } from './same.js';

declare class Money {
  constructor(cents: number);
  cents: number;
  add(other: Money): Money;
}

const money = codec({
  schema: { type: 'integer' },
  decode: (cents) => (has<number>()(cents), new Money(cents)),
  encode: (value) => value.cents,
});
const link = codec({
  schema: { type: 'string' },
  decode: (text) => new URL(text),
  encode: (url) => url.href,
});
const tags = codec({
  schema: { type: 'array', items: { type: 'string' } },
  decode: (list) => new Set(list),
  encode: (set) => [...set],
});
// @ts-expect-error encode must give what the schema describes
codec({ schema: { type: 'string' }, decode: (text) => text.length, encode: (length) => length });

export class Agrees {
  @Field(BigInt) id!: bigint;
  @Field(money) price!: Money;
  @Field(money) marked?: Decoded<Money, number>;
  @Field({ type: 'array', items: money }) prices!: Money[];
  @Field({ type: 'array', items: BigInt }) ids!: bigint[];
  @Field({ type: 'object', additionalProperties: link }) links!: Record<string, URL>;
  @Field({ allOf: [money], nullable: true }) tip!: Money | null;
  @Field(tags) tags!: ReadonlySet<string>;
}

export class Contradicts {
  // @ts-expect-error a bigint is no string
  @Field(BigInt) id!: string;
  // @ts-expect-error the wire's type, not the result's
  @Field(money) price!: number;
  // @ts-expect-error another class
  @Field(money) link!: URL;
  // @ts-expect-error in a list too
  @Field({ type: 'array', items: link }) links!: string[];
}

// Without a generated file, `Decoded` says that a property has a codec.
declare class Order {
  id: Decoded<bigint>;
  total: Decoded<Money, number>;
  tags?: Decoded<Set<string>, string[]> | null;
  lines: Decoded<Money, number>[];
}
const order = view(Order).parse({});
export const id: bigint = order.id;
export const sum: Money = order.lines.reduce((all: Money, line) => all.add(line), order.total);
export const made: Shape<Order> = { id: BigInt(1), total: new Money(1), lines: [] };
same<Wire<Shape<Order>>, { id: string; total: number; tags?: string[] | null; lines: number[] }>();

// As a generated file says it.
same<Narrowed<bigint, Agrees, 'id'>, bigint>();
same<Narrowed<Decoded<unknown, number>, Agrees, 'price'>, Decoded<Money, number>>();
same<Narrowed<Decoded<unknown, number>[], Agrees, 'prices'>, Decoded<Money, number>[]>();
same<Narrowed<Decoded<unknown, number> | null, Agrees, 'tip'>, Decoded<Money, number> | null>();
same<Narrowed<{ [key: string]: Decoded<unknown> }, Agrees, 'links'>, { [key: string]: URL }>();
same<
  Wire<{ id: bigint; link: URL; free: Record<string, unknown> }>,
  { id: string; link: string; free: { [key: string]: unknown } }
>();
