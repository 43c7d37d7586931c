import * as plain from '@nestjs/mapped-types';
import { ApiProperty, IntersectionType, OmitType, PartialType, PickType } from '@nestjs/swagger';
import { expect } from 'chai';
import { Transform, Type } from 'class-transformer';
import * as v from 'class-validator';
import { Field, getSchema } from 'demarc';
import { fromClassValidator } from 'demarc/class-validator';
import { buildOpenApi } from 'demarc/openapi';
import { acceptedOf, bridged, Design } from './nest.js';

class Who {
  @v.IsString() name!: string;
}
const who = { name: 'Ada' };

/** Both accept the valid inputs, and no others. */
async function expectBoth(Dto: unknown, valid: unknown[], invalid: unknown[], type?: 'query') {
  expect(await acceptedOf(Dto, [...valid, ...invalid], type)).to.eql({ nest: valid, ours: valid });
}
const under = (key: string, ...values: unknown[]) => values.map((value) => ({ [key]: value }));

describe("a bridged class beside Nest's ValidationPipe", () => {
  describe('an id or an object', () => {
    const forms: Record<string, (object: any, value: any) => boolean> = {
      value: (_, value) => typeof value !== 'string',
      object: (event) => typeof event.actor !== 'string',
    };
    for (const [form, condition] of Object.entries(forms)) {
      it(`takes either, where the condition reads the ${form}`, async () => {
        class Event {
          @v.ValidateIf(condition) @v.ValidateNested() @Type(() => Who) actor!: unknown;
        }
        await expectBoth(
          Event,
          under('actor', 'u1', who, undefined),
          under('actor', 1, true, null, {}, { name: 1 }, { ...who, more: 1 }, ['u1']),
        );
        expect(bridged(Event).project({ actor: 'u1' })).to.eql({ actor: 'u1' });
        expect(bridged(Event).project({ actor: { ...who, password: 'x' } })).to.eql({ actor: who });
      });
    }

    it('asks the condition about each id', async () => {
      class Event {
        @v.ValidateIf((_, value) => !v.isUUID(value)) @v.ValidateNested() @Type(() => Who) actor!: unknown;
      }
      await expectBoth(Event, under('actor', crypto.randomUUID(), who), under('actor', 'u1', 1));
    });

    it('takes a list of ids or a list of objects', async () => {
      class Event {
        @v.ValidateIf((_, list) => !list.every(Number.isInteger))
        @v.ValidateNested({ each: true })
        @Type(() => Who)
        actors!: unknown[];
      }
      await expectBoth(Event, under('actors', [1, 2], [who], []), under('actors', [1.5], [1, who], ['a']));
    });

    it('shows the condition a Set where class-transformer makes one', async () => {
      class Event {
        @v.ValidateIf((_, value) => !Array.isArray(value) || typeof value[0] !== 'number')
        @v.ValidateNested({ each: true })
        @Type(() => Who)
        @Design(Set)
        actors!: unknown;
      }
      await expectBoth(Event, under('actors', [who]), under('actors', [1]));
    });

    it('documents no id for a condition that is about something else', () => {
      class Order {
        @v.ValidateIf((order) => order.gift) @v.ValidateNested() @Type(() => Who) to!: Who;
        @v.ValidateIf((_, value) => value !== undefined) @v.ValidateNested() @Type(() => Who) from!: Who;
      }
      const { to, from } = getSchema(fromClassValidator(Order)).properties;
      expect([to.anyOf.length, from.anyOf.length, to.anyOf[1]]).to.eql([2, 2, { type: 'null' }]);
    });
  });

  describe('a query', () => {
    it('does not read the text null as null', async () => {
      class Query {
        @v.IsOptional() @Type(() => Number) @v.Max(100) limit?: number;
        @v.IsOptional() @v.Max(100) bare?: number;
        @v.IsOptional() @v.IsIn(['up', 'down']) order?: string;
        @v.IsOptional() @Type(() => Date) @v.IsDate() since?: Date;
        @v.IsOptional() @Transform(({ value }) => value.trim()) @v.IsIn(['a']) trimmed?: string;
        @v.IsOptional() @v.ValidateNested() @Type(() => Who) who?: Who;
        @v.IsOptional() @v.IsString() word?: string;
        @v.IsOptional()
        @Transform(({ value }) => (value === 'null' ? null : value))
        @v.IsInt()
        parent?: number;
      }
      const invalid = ['limit', 'bare', 'order', 'since', 'trimmed', 'who'].map((key) => ({ [key]: 'null' }));
      const valid = { limit: '5', word: 'null', parent: 'null' };
      await expectBoth(Query, [valid], [...invalid, { trimmed: ' null' }], 'query');
      expect(bridged(Query).parse(valid, { from: 'text' })).to.eql({ limit: 5, word: 'null', parent: null });
      expect(bridged(Query).parse({ limit: null })).to.eql({ limit: null });
    });

    it('has an optional parameter for an initialiser beside @Transform', async () => {
      class Query {
        @Transform(({ value }) => (value === 'none' ? undefined : value && Number(value))) @v.IsInt() page =
          1;
      }
      await expectBoth(Query, [{}, { page: '2' }], under('page', 'none', 'x', ''), 'query');
      expect(bridged(Query).parse({}, { from: 'text' })).to.eql({ page: 1 });
      expect(bridged(Query).partial().parse({})).to.eql({});
      const routes = [{ method: 'get', path: '/', query: bridged(Query) }];
      const document: any = buildOpenApi({ info: { title: 'A', version: '1' }, routes, models: [] } as never);
      expect(JSON.parse(JSON.stringify(document.paths['/'].get.parameters))).to.eql([
        { name: 'page', in: 'query', schema: { type: 'integer', default: 1 } },
      ]);
    });
  });

  describe('a Map or a Set', () => {
    const VALUES = [
      ...[undefined, null, 'a', 'long', 1, [], {}, ['a'], ['a', 'a'], ['long'], [1], [null], [who], [{}]],
      ...[{ k: 'a' }, { k: 'long' }, { k: 1 }, { k: null }, { k: who }, { k: {} }, { k: [who] }, who],
    ];
    const short = () => v.MaxLength(2, { each: true });
    const nested = () => v.ValidateNested({ each: true });
    const cases: Record<
      string,
      [unknown, unknown, PropertyDecorator[], valid: unknown[], stricter?: unknown[]]
    > = {
      'a Set of strings': [Set, String, [short()], ['a', 1, [], ['a'], ['a', 'a'], [1]]],
      'a Set, which is no array': [Set, String, [v.IsArray()], []],
      'a Set, which has no length': [Set, Who, [nested(), v.ArrayMinSize(1)], []],
      'a Set of objects': [Set, Who, [nested()], [undefined, [], [who], who]],
      'a Map of strings': [
        Map,
        String,
        [short()],
        ['a', [], {}, ['a'], ['a', 'a'], [1], { k: 'a' }, { k: 1 }],
      ],
      'a Map of objects': [Map, Who, [nested()], [undefined, {}, { k: who }], [[], [who], { k: [who] }]],
    };
    for (const [name, [kind, type, decorators, valid, stricter = []]] of Object.entries(cases)) {
      it(`validates ${name}`, async () => {
        class Dto {}
        for (const decorate of [Design(kind), Type(() => type as never), ...decorators])
          decorate(Dto.prototype, 'all');
        const { nest, ours } = await acceptedOf(Dto, under('all', ...VALUES));
        expect(ours).to.eql(under('all', ...valid));
        expect(nest).to.have.deep.members(under('all', ...valid, ...stricter));
      });
    }

    it('gives plain data to the handler, a Map or Set to a constraint, and projects either', () => {
      const Is = (kind: any) =>
        v.ValidateBy({ name: 'is', validator: { validate: (all) => all instanceof kind } });
      class Team {
        @Is(Map) @nested() @Type(() => Who) @Design(Map) roles!: Map<string, Who>;
        @Is(Set) @nested() @Type(() => Who) @Design(Set) members!: Set<Who>;
      }
      const plain = { roles: { lead: who }, members: [who] };
      const stored = { ...who, password: 'x' };
      expect(bridged(Team).parse(plain)).to.eql(plain);
      expect(
        bridged(Team).project({ roles: new Map([['lead', stored]]), members: new Set([stored]) }),
      ).to.eql(plain);
    });
  });

  it('converts a class whose constructor needs an argument', () => {
    class Reply {
      @v.IsInt() @v.ValidateIf((reply) => reply instanceof Reply) id: number;
      constructor(row: { id: number }) {
        this.id = row.id;
      }
    }
    expect(bridged(Reply).project(new Reply({ id: 1 }))).to.eql({ id: 1 });
    expect([1, 'a'].map((id) => bridged(Reply).safeParse({ id }).success)).to.eql([true, false]);
  });

  it('finds the class under @ValidateNested in design:type or @ApiProperty', () => {
    class Dto {
      @v.ValidateNested() @Design(Who) designed?: Who;
      @v.ValidateNested() @ApiProperty({ type: () => Who }) lazy?: Who;
      @v.ValidateNested() @ApiProperty({ type: [Who] }) listed?: Who[];
    }
    const valid = { designed: who, lazy: who, listed: [who] };
    expect(bridged(Dto).parse(valid)).to.eql(valid);
    const { issues } = bridged(Dto).safeParse({ designed: {}, lazy: {}, listed: [{}] });
    expect(issues.map(({ path }: any) => path.join('.'))).to.eql([
      'designed.name',
      'lazy.name',
      'listed.0.name',
    ]);

    class Untold {
      @v.ValidateNested() @Design(Array) list!: Who[];
    }
    expect(() => getSchema(fromClassValidator(Untold))).to.throw('DEMARC_NO_TYPE');
  });

  describe('a mapped type', () => {
    class Base {
      @v.IsString() @ApiProperty() name!: string;
      @v.IsInt() @ApiProperty() age!: number;
    }
    class Half extends Base {
      @Field({ type: 'string' }) email!: string;
    }
    class Mixed {
      @v.IsString() name!: string;
      @Field({ type: 'string' }) email!: string;
    }
    class Moved {
      @Field({ type: 'string' }) @ApiProperty() email!: string;
    }

    it('converts, where its source has no @Field', async () => {
      await expectBoth(PartialType(Base), [{}, { age: null }, { age: 1 }], [{ age: 'a' }, { email: 'a' }]);
      await expectBoth(OmitType(Base, ['age']), [{ name: 'a' }], [{}, { name: 'a', age: 1 }]);
    });

    it('fails with the remedy where it has lost a @Field', () => {
      const losing = [
        ...[PartialType(Half), PartialType(Mixed), PartialType(Moved), PickType(Moved, ['email'])],
        ...[IntersectionType(Who, Mixed), plain.PartialType(Mixed), plain.IntersectionType(Who, Mixed)],
        // Its name in Nest 11.
        Object.defineProperty(PartialType(Mixed), 'name', { value: 'PartialTypeClass' }),
      ];
      for (const Mapped of losing) {
        class Update extends (Mapped as any) {}
        expect(() => fromClassValidator(Update), Mapped.name).to.throw(
          /Update is a mapped type of \w+, .* the @Field on email\. .*\.partial\(\)/,
        );
      }
    });

    it('converts with one warning where it may be meant to lack the @Field', () => {
      const unsure = [
        ...[OmitType(Half, ['age']), PartialType(OmitType(Mixed, [])), plain.OmitType(Mixed, ['email'])],
        ...[PickType(Mixed, ['name']), plain.PickType(Mixed, ['name', 'email'])],
      ];
      const { warn } = console;
      for (const Mapped of unsure) {
        class Update extends (Mapped as any) {}
        const warnings: string[] = [];
        console.warn = (text) => warnings.push(text);
        try {
          expect(bridged(Update).parse({ name: 'a' })).to.eql({ name: 'a' });
        } finally {
          console.warn = warn;
        }
        expect(warnings, Mapped.name).to.have.length(1);
        expect(warnings[0]).to.match(/Update is a mapped type of \w+, .* the @Field on email\. .*@Allow\(\)/);
      }
    });

    it('converts once the @Field is repeated, or is known to be left out', () => {
      class Update extends PartialType(Mixed) {
        @Field({ type: 'string' }, { optionalIn: ['default'] }) declare email?: string;
      }
      expect(bridged(Update).parse({ email: 'a' })).to.eql({ email: 'a' });
      class Marked extends Base {
        @Field({ type: 'string' }) @v.Allow() email!: string;
      }
      for (const Mapped of [PickType(Marked, ['age']), OmitType(Marked, ['name', 'email'])])
        expect(bridged(Mapped).parse({ age: 1 })).to.eql({ age: 1 });
      expect(bridged(Mixed).partial().parse({ email: 'a' })).to.eql({ email: 'a' });
    });
  });
});
