import { ApiProperty, PickType } from '@nestjs/swagger';
import { expect } from 'chai';
import { Exclude, Expose, instanceToPlain, Transform, Type } from 'class-transformer';
import * as v from 'class-validator';
import { Field, getSchema } from 'demarc';
import { fromClassValidator } from 'demarc/class-validator';
import fc from 'fast-check';
import { bridged, Design } from './nest.js';

const toPlainOnly = { toPlainOnly: true };
const lastFour = ({ value }: any) => `****${value.slice(-4)}`;
const make = <T extends object>(Class: new () => T, data: object): T => Object.assign(new Class(), data);

class User {
  @v.IsString() name!: string;
  @Exclude() password!: string;
}
const ada = () => make(User, { name: 'Ada', password: 'secret' });

class Card {
  @v.Matches(/^\d{8}$/) @v.IsString() @Transform(lastFour, toPlainOnly) number!: string;
}

function expectAsNest(Dto: unknown, value: object, expected: object) {
  expect(bridged(Dto).project(value)).to.eql(expected);
  expect(instanceToPlain(value)).to.eql(expected);
}

describe('the projection of a bridged class', () => {
  it('leaves out what is excluded inside a property that is not validated as nested', () => {
    class Post {
      @v.IsOptional() @Type(() => User) author?: User;
      @v.IsArray() readers!: User[];
      @v.Allow() extra?: unknown;
    }
    const name = { name: 'Ada' };
    const post = make(Post, {
      author: { ...ada() },
      readers: [ada()],
      extra: new Map([['by', { deep: ada() }]]),
    });
    expectAsNest(Post, post, { author: name, readers: [name], extra: { by: { deep: name } } });
  });

  it('applies a mask once, and documents no constraint that the masked value breaks', () => {
    const card = make(Card, { number: '12345678' });
    expectAsNest(Card, card, { number: '****5678' });
    expect(bridged(PickType(Card, ['number'])).project(card)).to.eql({ number: '****5678' });
    expect(getSchema(fromClassValidator(Card)).properties.number).to.eql({ type: 'string' });
    expect(['12345678', '1'].map((number) => bridged(Card).safeParse({ number }).data)).to.eql([
      { number: '12345678' },
      undefined,
    ]);
  });

  it('masks nothing in the result of a merge patch, which is stored', async () => {
    class Wallet {
      @v.IsString() @Transform(lastFour, toPlainOnly) number!: string;
      @v.IsString() @Exclude(toPlainOnly) pin!: string;
      @v.IsString() @Expose({ name: 'label', toPlainOnly: true }) name!: string;
    }
    const stored = { number: '12345678', pin: '1', name: 'a' };
    const merged = await bridged(Wallet).mergePatch().apply(make(Wallet, stored), { name: 'b' });
    expect(merged).to.eql({ ...stored, name: 'b' });
  });

  it("writes a discriminator from the instance's class", () => {
    class Robot {
      @v.IsInt() serial!: number;
    }
    const subTypes = [
      { name: 'user', value: User },
      { name: 'robot', value: Robot },
    ];
    class Event {
      @v.ValidateNested() @Type(() => Object, { discriminator: { property: 'kind', subTypes } }) by!: object;
    }
    expectAsNest(Event, make(Event, { by: ada() }), { by: { kind: 'user', name: 'Ada' } });
  });

  it('sends a property under its output name, and takes it under its own', () => {
    class Person {
      @v.IsString() @Expose({ name: 'full_name', toPlainOnly: true }) fullName!: string;
      @v.IsInt() age!: number;
    }
    const data = { fullName: 'Ada', age: 1 };
    expectAsNest(Person, make(Person, data), { full_name: 'Ada', age: 1 });
    expect(bridged(Person).parse(data)).to.eql(data);
    expect(getSchema(fromClassValidator(Person)).properties).to.deep.include({
      fullName: { type: 'string', writeOnly: true },
      full_name: { type: 'string', readOnly: true },
    });
  });

  it('heeds the decorators beside a @Field, also once class-validator has gone', () => {
    class Moved {
      @Field({ type: 'string' }) @Exclude(toPlainOnly) pin!: string;
      @Field({ type: 'string' }) @Transform(lastFour, toPlainOnly) number!: string;
    }
    expectAsNest(Moved, make(Moved, { pin: '1', number: '12345678' }), { number: '****5678' });
  });

  it('keeps the JSON form of ids and documents, and masks no value twice', () => {
    class Id {
      bytes = [1, 2];
      toJSON = () => 'id-1';
    }
    class Row {
      @v.Allow() id = new Id();
      @v.IsString() @Transform(({ value }) => `${value}!`, toPlainOnly) word = 'a';
      @v.IsOptional() get hidden() {
        return 'unexposed';
      }
      toJSON() {
        return { id: this.id, word: 'a!' };
      }
    }
    expect(bridged(Row).project(new Row())).to.eql({ id: 'id-1', word: 'a!' });
  });

  it('reports a cycle in a free-form property', () => {
    class Box {
      @v.Allow() content: any = {};
    }
    const box = new Box();
    box.content.self = box.content;
    expect(() => bridged(Box).project(box)).to.throw('DEMARC_MAX_DEPTH');
  });
});

/** class-transformer's decorators, of which a property gets up to two. */
const SENDING: Record<string, (key: string) => PropertyDecorator> = {
  exclude: () => Exclude(),
  excludeOut: () => Exclude(toPlainOnly),
  excludeIn: () => Exclude({ toClassOnly: true }),
  expose: () => Expose(),
  exposeIn: () => Expose({ toClassOnly: true }),
  exposeGroup: () => Expose({ groups: ['admin'] }),
  rename: (key) => Expose({ name: `${key}_both` }),
  renameOut: (key) => Expose({ name: `${key}_out`, toPlainOnly: true }),
  renameIn: (key) => Expose({ name: `${key}_in`, toClassOnly: true }),
  mask: () => Transform(({ value }) => (typeof value === 'string' ? `${value.length}*` : value), toPlainOnly),
  maskBoth: () => Transform(({ value }) => (typeof value === 'string' ? value.slice(1) : value)),
  maskBySibling: () => Transform(({ value, obj }) => (obj.isPrivate ? undefined : value), toPlainOnly),
  maskIn: () => Transform(() => 'in', { toClassOnly: true }),
};

type Holds = 'text' | 'one' | 'list' | 'set' | 'map' | 'wrapped';
/** How a property is declared, and what it then holds. */
const KINDS: Record<string, [Holds, (Inner: any) => PropertyDecorator[]]> = {
  text: ['text', () => [v.IsString()]],
  described: ['text', () => [ApiProperty({ type: String })]],
  moved: ['text', () => [Field({ type: 'string' }) as PropertyDecorator]],
  undeclared: ['text', () => []],
  flag: ['text', () => [Type(() => Boolean), v.Allow()]],
  nested: ['one', (Inner) => [Type(() => Inner), v.ValidateNested()]],
  implied: ['one', (Inner) => [Design(Inner), v.ValidateNested()]],
  typed: ['one', (Inner) => [Type(() => Inner), v.IsOptional()]],
  movedObject: ['one', () => [Field({ type: 'object' }) as PropertyDecorator]],
  movedFree: ['wrapped', () => [Field(true) as PropertyDecorator]],
  object: ['one', () => [v.IsObject()]],
  describedOne: ['one', (Inner) => [ApiProperty({ type: () => Inner })]],
  nestedList: ['list', (Inner) => [Type(() => Inner), v.IsArray(), v.ValidateNested({ each: true })]],
  typedList: ['list', (Inner) => [Type(() => Inner), v.IsArray()]],
  describedList: ['list', (Inner) => [Type(() => Inner), ApiProperty({ type: [Inner] })]],
  typedSet: ['set', (Inner) => [Design(Set), Type(() => Inner), v.Allow()]],
  typedMap: ['map', (Inner) => [Design(Map), Type(() => Inner), v.Allow()]],
  nestedMap: ['map', (Inner) => [Design(Map), Type(() => Inner), v.ValidateNested({ each: true })]],
  free: ['wrapped', () => [v.Allow()]],
};

const sendings = fc.uniqueArray(fc.constantFrom(...Object.keys(SENDING)), { maxLength: 2 });
const classes = fc.record({
  properties: fc.array(
    fc.record({
      kind: fc.constantFrom(...Object.keys(KINDS)),
      sendings,
      isGetter: fc.nat(7).map((n) => n === 3),
    }),
    { minLength: 2, maxLength: 4 },
  ),
  excludesAll: fc.nat(9).map((n) => n === 3),
  isPrivate: fc.boolean(),
  /** The value is of a subclass, which hides or masks its first property. */
  subclass: fc.constantFrom(undefined, undefined, 'exclude', 'mask'),
  /** Under `@Type`, the value is a plain object. */
  isPlain: fc.boolean(),
});
type Spec = typeof classes extends fc.Arbitrary<infer T> ? T : never;

function build([spec, ...inner]: Spec[]): { Dto: any; valueOf(isTyped?: boolean): object } {
  const next = inner.length > 0 ? build(inner) : { Dto: User, valueOf: ada };
  class Dto {}
  class Sub extends Dto {}
  v.Allow()(Dto.prototype, 'isPrivate');
  if (spec!.excludesAll) Exclude()(Dto);
  const data: Record<string, unknown> = { isPrivate: spec!.isPrivate };

  for (const [index, { kind, sendings, isGetter }] of spec!.properties.entries()) {
    const key = `p${index}`;
    const [holds, decoratorsOf] = KINDS[kind]!;
    // A @Field gives the wire name, and exposes a getter.
    const names = sendings.filter((name) => !kind.startsWith('moved') || !name.startsWith('rename'));
    for (const decorate of [...decoratorsOf(next.Dto), ...names.map((name) => SENDING[name]!(key))])
      decorate(Dto.prototype, key);
    const one = next.valueOf(/nested|typed|List/.test(kind));
    const values = {
      text: `secret ${key}`,
      one,
      list: [one],
      set: new Set([one]),
      map: new Map([['k', one]]),
    };
    const value = holds === 'wrapped' ? { in: [one] } : values[holds];
    if (isGetter && !kind.startsWith('moved'))
      Object.defineProperty(Dto.prototype, key, { get: () => value });
    else data[key] = value;
  }
  if (spec!.subclass) SENDING[spec!.subclass]!('p0')(Sub.prototype, 'p0');
  // Under @Type, instanceToPlain passes over a subclass's masks, where the bridge applies them too.
  const ClassOf = (isTyped?: boolean) =>
    spec!.subclass && !(isTyped && spec!.subclass === 'mask') ? Sub : Dto;
  return {
    Dto,
    valueOf: (isTyped) => (isTyped && spec!.isPlain ? { ...data } : make(ClassOf(isTyped), data)),
  };
}

/** Each scalar and each empty container, with its path. */
const leavesOf = (value: any, path = ''): string[] =>
  typeof value === 'object' && value !== null
    ? [path, ...Object.entries(value).flatMap(([key, child]) => leavesOf(child, `${path}/${key}`))]
    : [`${path} = ${value}`];

describe('the projection of a bridged class beside instanceToPlain', () => {
  it('never sends more, on 400 generated families of classes', () => {
    let [sent, possible] = [0, 0];
    fc.assert(
      fc.property(fc.noBias(fc.array(classes, { minLength: 1, maxLength: 3 })), (specs) => {
        const { Dto, valueOf } = build(specs);
        const theirs = leavesOf(JSON.parse(JSON.stringify(instanceToPlain(valueOf()))));
        const ours = leavesOf(bridged(Dto).project(valueOf()));
        expect(ours.filter((leaf) => !theirs.includes(leaf))).to.eql([]);
        sent += ours.length;
        possible += theirs.length;
      }),
      { seed: 18, numRuns: 400 },
    );
    // Sending nothing would pass too.
    expect(sent / possible).to.be.above(0.8);
  });
});
