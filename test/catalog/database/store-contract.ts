import { expect } from 'chai';
import { Field, view, type RuleDecorator } from 'demarc';
import { Exists, Unique, type Store, type StoreQuery } from 'demarc/rules';
import { issuesOf } from '../../core/models.js';

export interface Player {
  id: number;
  name: string;
  teamId?: number | null;
  /** A column that ignores case, as a UUID's does. */
  key?: string;
  /** A date column. */
  joinedOn?: Date;
}

/** An empty table of players in one library. */
export interface Subject {
  store: Store;
  /** Saves through the library, as an app would. */
  insert(players: Player[]): PromiseLike<unknown>;
  /** How many queries the library has sent. */
  sent(): number;
  /** The library's own objects that could be mistaken for a store. */
  bare: unknown[];
}

/** One rule on `value`, and the issues that it finds there. */
export async function issuesFor(rule: RuleDecorator, value: unknown, options = {}): Promise<string[]> {
  class Input {
    @rule @Field(true) value: unknown;
  }
  return issuesOf(await view(Input).safeParseAsync({ value }, options));
}

export const upTo = (count: number, first = 0) => Array.from({ length: count }, (_, index) => first + index);

const KEY = 'aaaaaaaa-0000-4000-8000-00000000000a';
const ODD_NAME = "O'Brien :where0 $1 ? --";

/** What every store does. `name` is the function that makes it. */
export function describeStore(name: string, place: string, open: () => Promise<Subject>): void {
  describe(`${name}, ${place}`, () => {
    let subject: Subject;
    let store: Store;
    const has = async (where: StoreQuery['where'], except?: StoreQuery['except']) =>
      (await store.find({ where, except, select: [] })) !== undefined;
    const counted = async (rule: RuleDecorator, value: unknown) => {
      const before = subject.sent();
      return { issues: await issuesFor(rule, value), queries: subject.sent() - before };
    };

    before(async function () {
      this.timeout(90_000);
      subject = await open();
      store = subject.store;
      await subject.insert([
        { id: 1, name: 'Ada', teamId: 7, key: KEY },
        { id: 2, name: 'Bob', teamId: null },
        { id: 3, name: ODD_NAME, teamId: 8 },
        ...upTo(600, 1000).map((id) => ({ id, name: `Player ${id}`, teamId: 9 })),
        { id: 2000, name: 'Last', teamId: 10 },
      ]);
    });

    it('finds a row that has all the values, and reads null as a null column', async () => {
      expect(await has({ name: 'Ada', teamId: 7 })).to.equal(true);
      expect(await has({ name: 'Bob', teamId: 7 })).to.equal(false);
      expect(await has({ name: 'Bob', teamId: null })).to.equal(true);
      expect(await has({ name: 'Ada', teamId: null })).to.equal(false);
    });

    it('leaves out only a row that has every value of except', async () => {
      expect(await has({ name: 'Ada' }, { id: 1, teamId: 7 })).to.equal(false);
      expect(await has({ name: 'Ada' }, { id: 1, teamId: 8 })).to.equal(true);
      expect(await has({ name: 'Eve' }, { id: 1, teamId: 8 })).to.equal(false);
      expect(await has({ name: 'Bob' }, { teamId: 7 })).to.equal(true);
      expect(await has({ name: 'Bob' }, { teamId: null })).to.equal(false);
      expect(await has({ name: 'Ada' }, { teamId: null })).to.equal(true);
    });

    it('keeps quotes, wildcards and placeholders as text', async () => {
      const names = [ODD_NAME, "x' OR '1'='1", '%', '$name'];
      expect(await Promise.all(names.map((name) => has({ name })))).to.eql([true, false, false, false]);
      const rule = Unique(store, { column: 'name', each: true });
      expect(await issuesFor(rule, names)).to.eql(['/value/0 unique']);
    });

    it('fails on a column that the table lacks', async () => {
      for (const column of ['nmae', 'OR', 'constructor', 'id = 1 OR name']) {
        for (const query of [has({ [column]: 'x' }), has({ id: 1 }, { [column]: 'x' })].map((asked) =>
          asked.catch((error) => error),
        )) {
          const { code } = await query;
          // Kysely knows no columns, so there the database says it.
          expect(code).to.equal(name === 'kyselyStore' ? '42703' : 'DEMARC_BAD_QUERY');
        }
      }
    });

    it('gives the selected columns', async () => {
      const row = await store.find({ where: { id: 2 }, select: ['teamId', 'name'] });
      expect(row).to.eql({ teamId: null, name: 'Bob' });
    });

    it('checks 1,000 copies of an id in one query, and 600 ids in two', async () => {
      const rule = Exists(store, { column: 'id', each: true });
      expect(await counted(rule, Array(1000).fill(1))).to.eql({ issues: [], queries: 1 });
      expect(await counted(rule, upTo(600, 1000))).to.eql({ issues: [], queries: 2 });
      expect(await counted(rule, [1, 4, 2, 5, 4])).to.eql({
        issues: ['/value/1 exists', '/value/3 exists', '/value/4 exists'],
        queries: 2,
      });
    });

    it('keeps scope and except in a batch', async () => {
      const each = { column: 'name', each: true };
      const names = ['Ada', 'Bob', 'Eve'];
      const inTeam = (teamId: number | null) => Unique(store, { ...each, scope: () => ({ teamId }) });
      expect(await issuesFor(inTeam(7), names)).to.eql(['/value/0 unique']);
      expect(await issuesFor(inTeam(null), names)).to.eql(['/value/1 unique']);
      const outside = Unique(store, { ...each, except: () => ({ teamId: 7 }) });
      expect(await issuesFor(outside, names)).to.eql(['/value/1 unique']);
    });

    it('finds a value that one row has beside one that hundreds have', async () => {
      const rule = Exists(store, { column: 'teamId', each: true });
      expect(await issuesFor(rule, [9, 10, 11])).to.eql(['/value/2 exists']);
    });

    it("leaves it to the column's type what is equal in a batch", async () => {
      const keys = [KEY.toUpperCase(), KEY.replace(/a$/, 'b')];
      const rule = Exists(store, { column: 'key', each: true });
      expect(await issuesFor(rule, keys)).to.eql(['/value/1 exists']);
    });

    it('sees a row that was saved after it last asked', async () => {
      const rule = Unique(store, { column: 'name' });
      expect(await issuesFor(rule, 'Late')).to.eql([]);
      await subject.insert([{ id: 10, name: 'Late' }]);
      expect(await issuesFor(rule, 'Late')).to.eql(['/value unique']);
    });

    for (const [index, zone] of ['UTC', 'America/Los_Angeles', 'Pacific/Auckland'].entries()) {
      it(`finds a day by the Date that saved it, and completes a key with it, in ${zone}`, async () => {
        const { TZ } = process.env;
        process.env.TZ = zone;
        try {
          const year = 2020 + index;
          const dates = [new Date(Date.UTC(year, 1, 10)), new Date(year, 2, 10), new Date(year, 3, 10, 23)];
          const ids = upTo(3, 20 + 10 * index);
          await subject.insert([
            ...dates.map((joinedOn, at) => ({ id: ids[at]!, name: 'First', joinedOn })),
            { id: ids[0]! + 5, name: 'Second', joinedOn: dates[0] },
          ]);
          const next = dates.map((date) => new Date(date.getTime() + 24 * 3600_000));
          const one = Unique(store, { column: 'joinedOn' });
          for (const date of dates) expect(await issuesFor(one, date)).to.eql(['/value unique']);
          const each = Unique(store, { column: 'joinedOn', each: true });
          expect(await issuesFor(each, [...dates, ...next])).to.eql(
            upTo(3).map((at) => `/value/${at} unique`),
          );

          @Unique(store, { fields: ['joinedOn', 'name'], except: ({ context }) => ({ id: context }) })
          class Edit {
            @Field({ type: 'string', format: 'date' }, { optionalIn: ['default'] }) joinedOn?: string;
            @Field({ type: 'string' }) name!: string;
          }
          const rename = async (id: number) =>
            issuesOf(await view(Edit).safeParseAsync({ name: 'Second' }, { context: id }));
          expect([await rename(ids[0]!), await rename(ids[1]!)]).to.eql([['/name unique'], []]);
        } finally {
          if (TZ === undefined) delete process.env.TZ;
          else process.env.TZ = TZ;
        }
      });
    }

    it("is named in the error for the library's own object, however that is given", async () => {
      for (const bare of subject.bare) {
        for (const source of [bare, () => bare, { token: 'players' }]) {
          const container = new Map([['players', bare]]);
          const error = await (async () => issuesFor(Unique(source as any), 'Ada', { container }))().catch(
            (thrown) => thrown,
          );
          expect(error.message).to.match(new RegExp(`^DEMARC_NO_STORE.* in ${name}\\(`));
        }
      }
    });
  });
}
