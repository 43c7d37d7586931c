import { setImmediate as tick } from 'node:timers/promises';
import { expect } from 'chai';
import { batched, check, Check, defineRule, Field, view, type RuleDecorator } from 'demarc';
import { issuesOf } from '../../models.js';

function listWith(rule: RuleDecorator) {
  class Order {
    @Check(async () => true) @Field({ type: 'string' }, { optionalIn: ['default'] }) note?: string;
    @rule @Field({ type: 'array' }) ids!: unknown[];
  }
  return view(Order);
}
const upTo = (count: number) => Array.from({ length: count }, (_, index) => index);

describe('the limit on async calls', () => {
  it('rejects more than 10,000 before it makes one, and names the list', async () => {
    let calls = 0;
    const order = listWith(Check(async () => ++calls > 0, { each: true }));
    expect((await order.safeParseAsync({ note: 'a', ids: upTo(10_000) })).issues).to.eql([
      {
        path: ['ids'],
        code: 'maxAsyncCalls',
        message: 'ids has too many values to be checked at once (limit: 10000)',
        params: { limit: 10_000 },
      },
    ]);
    expect(calls).to.equal(0);
  });

  it('can be set, and counts the rules in a list of objects but no sync rule', async () => {
    class Line {
      @Check(async () => true) @Check(() => true) @Field({ type: 'integer' }) id!: number;
    }
    class Order {
      @Field({ type: 'array', items: () => Line }) lines!: Line[];
    }
    const lines = upTo(3).map((id) => ({ id }));
    const within = async (maxAsyncCalls: number) =>
      issuesOf(await view(Order).safeParseAsync({ lines }, { limits: { maxAsyncCalls } }));
    expect([await within(3), await within(2)]).to.eql([[], ['/lines maxAsyncCalls']]);
  });

  it('holds for a function that returns a promise, and in check()', async () => {
    class Entity {
      @Check(() => Promise.resolve(true), { each: true }) ids = upTo(3);
    }
    const issues = await check(new Entity(), { limits: { maxAsyncCalls: 2 } });
    expect(issuesOf({ issues })).to.eql(['/ids maxAsyncCalls']);
  });

  it('ends calls that go on returning calls', async () => {
    let calls = 0;
    const again = async () => (calls++, [again]);
    const order = listWith(Check(batched(() => [again])));
    const result = await order.safeParseAsync({ ids: [] }, { limits: { maxAsyncCalls: 20 } });
    expect([issuesOf(result), calls]).to.eql([['/ids maxAsyncCalls'], 20]);
  });
});

describe('a batched rule', () => {
  it('gets the values that passed the sync rules together, and reports in their order', async () => {
    const seen: unknown[] = [];
    const rule = batched((items, container) => {
      seen.push(
        container,
        items.map(({ value, property, info }) => [value, property, info.path[1]]),
      );
      return [async () => [...items].reverse().forEach(({ value, report }) => value > 1 && report())];
    });
    class Order {
      @Check(rule, { each: true, code: 'big' })
      @Check((id: number) => id >= 0, { each: true })
      @Field({ type: 'array' })
      ids!: number[];
    }
    const container = new Map();
    const result = await view(Order).safeParseAsync({ ids: [2, -1, 1, 3] }, { container });
    expect(issuesOf(result)).to.eql(['/ids/1 check', '/ids/0 big', '/ids/3 big']);
    expect(seen).to.eql([
      container,
      [
        [2, 'ids', 0],
        [1, 'ids', 2],
        [3, 'ids', 3],
      ],
    ]);
  });

  it('has its calls, and those that they return, held to the concurrency bound', async () => {
    const calls = { open: 0, most: 0, all: 0 };
    const call = async () => {
      calls.most = Math.max(calls.most, ++calls.open);
      await tick();
      calls.open--;
      calls.all++;
    };
    const rule = batched(() => [async () => upTo(50).map(() => call)]);
    await listWith(Check(rule, { each: true })).parseAsync({ ids: upTo(20_000) });
    expect(calls).to.eql({ open: 0, most: 10, all: 50 });
  });

  it('stops at maxIssues', async () => {
    let calls = 0;
    const rule = batched((items) =>
      items.map(
        ({ report }) =>
          async () => (calls++, report()),
      ),
    );
    const result = await listWith(Check(rule, { each: true })).safeParseAsync({ ids: upTo(5000) });
    expect([result.issues?.length, calls]).to.eql([100, 100]);
  });

  it('is never a pass when it throws or returns something else', async () => {
    const outcome = (plan) =>
      listWith(Check(batched(plan)))
        .safeParseAsync({ ids: [] })
        .catch((error) => error);
    expect((await outcome(() => JSON.parse('{'))).name).to.equal('SyntaxError');
    expect(await outcome(() => [() => Promise.reject()])).to.be.instanceOf(Error);
    for (const plan of [() => false, () => undefined, () => [false], () => [async () => false]])
      expect((await outcome(plan)).code).to.equal('DEMARC_BAD_RULE_RESULT');
  });

  it('needs an async parse, and checks a bare value through defineRule', async () => {
    const IsEven = defineRule('isEven', () => ({
      validate: batched(([item]) => [async () => [async () => void (item!.value % 2 && item!.report())]]),
    }));
    expect(() => listWith(IsEven()).parse({ ids: [] })).to.throw('DEMARC_ASYNC_RULE');
    expect([await IsEven.validate(2), await IsEven.validate(3)]).to.eql([true, false]);
  });
});
