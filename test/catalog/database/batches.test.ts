import { expect } from 'chai';
import { Field, view } from 'demarc';
import { Exists, kyselyStore, Unique, type Store } from 'demarc/rules';
import fc from 'fast-check';
import { issuesOf as problemOf, onEveryFramework } from '../../adapters/harness.js';
import { issuesOf } from '../../core/models.js';
import { issuesFor, upTo } from './store-contract.js';

type Row = Record<string, unknown>;

/** A table that ignores case, behind a store with only `find` and one that gives at most `most` values at once. */
function storesOf(rows: Row[], most = Infinity) {
  const same = (a: unknown, b: unknown) =>
    typeof a === 'string' && typeof b === 'string' ? a.toLowerCase() === b.toLowerCase() : a === b;
  const has = (row: Row, columns: Row) =>
    Object.keys(columns).every((name) => same(row[name], columns[name]));
  const matching = (where: Row, except?: Row) =>
    rows.filter((row) => has(row, where) && !(except && has(row, except)));
  const sizes: number[] = [];
  const plain: Store = { find: async ({ where, except }) => (sizes.push(1), matching(where, except)[0]) };
  const batching: Store = {
    ...plain,
    async findAmong({ column, values, where, except }) {
      sizes.push(values.length);
      const stored = matching(where, except).map((row) => row[column]);
      return stored.filter((held) => values.some((value) => same(held, value))).slice(0, most);
    },
  };
  return { plain, batching, sizes };
}

const ids = (count: number) => upTo(count).map((id) => ({ id }));
const eachId = (store: Store) => Exists(store, { column: 'id', each: true });

describe('Many values for one database rule', () => {
  it('ask a store with only find once for each distinct value', async () => {
    const { plain, sizes } = storesOf(ids(2));
    const issues = await issuesFor(eachId(plain), [...Array(50_000).fill(1), 5, '1', 5]);
    expect(issues).to.eql(['/value/50000 exists', '/value/50001 exists', '/value/50002 exists']);
    expect(sizes).to.eql([1, 1, 1]);
  });

  it('go to findAmong 500 at a time', async () => {
    const { batching, sizes } = storesOf(ids(1001));
    expect(await issuesFor(eachId(batching), upTo(1001))).to.eql([]);
    expect(sizes).to.eql([500, 500, 1]);
  });

  it('are batched across a list of objects, for each scope', async () => {
    const { batching, sizes } = storesOf(upTo(6).map((id) => ({ id, shop: id % 2 })));
    class Line {
      @Field({ type: 'integer' }) shop!: number;
      @Exists(batching, { scope: ({ object }) => ({ shop: object.shop }) }) @Field(true) id!: number;
    }
    class Order {
      @Field({ type: 'array', items: () => Line }) lines!: Line[];
    }
    const lines = [...upTo(6).map((id) => ({ id, shop: id % 2 })), { id: 1, shop: 0 }];
    expect(issuesOf(await view(Order).safeParseAsync({ lines }))).to.eql(['/lines/6/id exists']);
    expect(sizes).to.eql([4, 3, 1]);
  });

  it('get the same issues in batches as one by one', async () => {
    const value = fc.constantFrom('a', 'A', 'b', 'B', 'c', '1', 1, 2, true, 'true', 'null');
    const row = fc.record({ name: fc.option(value), team: fc.constantFrom(1, 2, null) });
    const cases = [fc.array(row), fc.array(value), fc.integer({ min: 1, max: 4 })] as const;
    const property = fc.asyncProperty(...cases, async (rows, values, most) => {
      const { plain, batching } = storesOf(rows, most);
      const options = { column: 'name', each: true };
      for (const ruleOf of [
        (store: Store) => Exists(store, options),
        (store: Store) => Exists(store, { ...options, scope: ({ path }) => ({ team: Number(path[1]) % 3 }) }),
        (store: Store) => Unique(store, { ...options, except: () => ({ team: 1 }) }),
      ])
        expect(await issuesFor(ruleOf(batching), values)).to.eql(await issuesFor(ruleOf(plain), values));
    });
    await fc.assert(property, { seed: 16, numRuns: 60 });
  });

  it("go through the find of a store that is spread from one of demarc's", async () => {
    const unreachable = kyselyStore({ selectFrom: () => expect.fail('The inner store was asked') }, 'users');
    const store = { ...unreachable, ...storesOf(ids(2)).plain };
    expect(await issuesFor(eachId(store), [0, 1, 2])).to.eql(['/value/2 exists']);
  });

  it('fail when findAmong gives no list', async () => {
    const store = { find: async () => ({}), findAmong: async () => new Set() as any };
    const error = await issuesFor(eachId(store), [1, 2]).catch((thrown) => thrown);
    expect(error.code).to.equal('DEMARC_BAD_RULE_RESULT');
  });
});

onEveryFramework('The limit on async calls', ({ serve, validate }) => {
  it('counts the queries of all the parts of a request together, and makes none beyond it', async () => {
    const { plain, sizes } = storesOf(ids(5));
    class Ids {
      @eachId(plain) @Field({ type: 'array', items: { type: 'integer' } }) ids!: number[];
    }
    const use = validate({ query: Ids, body: Ids });
    const client = await serve({ on: 'POST /', use }, { options: { limits: { maxAsyncCalls: 4 } } });
    const post = (list: number[]) => client.post('/?ids=3&ids=4').send({ ids: list });
    expect(problemOf(await post([0, 1, 2]))).to.eql([400, 'body /ids maxAsyncCalls']);
    expect(sizes).to.eql([]);
    await post([0, 1, 1]).expect(200);
    expect(sizes).to.eql([1, 1, 1, 1]);
  });
});
