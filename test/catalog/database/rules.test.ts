import { expect } from 'chai';
import {
  check,
  DemarcError,
  Field,
  ValidationError,
  view,
  type ModelClass,
  type RuleDecorator,
} from 'demarc';
import { Exists, Unique, type Store, type StoreQuery } from 'demarc/rules';

type Row = Record<string, unknown>;

function storeOf(...rows: Row[]): Store & { queries: StoreQuery[] } {
  const has = (row: Row, columns: Row) =>
    Object.entries(columns).every(([name, value]) => row[name] === value);
  const queries: StoreQuery[] = [];
  return {
    queries,
    async find(query) {
      queries.push(query);
      return rows.find((row) => has(row, query.where) && !(query.except && has(row, query.except)));
    },
  };
}

function modelWith(rule: RuleDecorator): ModelClass {
  class Subject {
    @rule
    @Field(true, { optionalIn: ['default'] })
    name?: unknown;
  }
  return Subject;
}

async function issuesOf(model: ModelClass, input: object, options = {}) {
  const result = await view(model).safeParseAsync(input, options);
  return result.success ? [] : result.issues;
}

const judge = (rule: RuleDecorator, name: unknown, options = {}) =>
  issuesOf(modelWith(rule), { name }, options);
const failureOf = (promise: Promise<unknown>) =>
  promise.then(
    () => undefined,
    (error: DemarcError) => error,
  );

describe('Unique on a property', () => {
  const rows = [
    { id: 1, name: 'ada', team: 'red' },
    { id: 2, name: 'bob', team: null },
  ];

  it('refuses a value that a row has, and accepts another', async () => {
    const rule = Unique(storeOf(...rows));
    expect(await judge(rule, 'ada')).to.deep.equal([
      { path: ['name'], code: 'unique', message: 'name is already taken', params: { fields: ['name'] } },
    ]);
    expect(await judge(rule, 'eve')).to.deep.equal([]);
  });

  it('asks about the column that it is given', async () => {
    expect(await judge(Unique(storeOf(...rows), { column: 'team' }), 'red')).to.have.length(1);
  });

  it('ignores the row being edited, and no other', async () => {
    const rule = Unique(storeOf(...rows), { except: ({ context }) => ({ id: context.id }) });
    expect(await judge(rule, 'ada', { context: { id: 1 } })).to.deep.equal([]);
    expect(await judge(rule, 'ada', { context: { id: 2 } })).to.have.length(1);
  });

  it('counts only the rows in its scope, which may be null', async () => {
    const rule = Unique(storeOf(...rows), { scope: ({ context }) => ({ team: context.team }) });
    expect(await judge(rule, 'ada', { context: { team: 'red' } })).to.have.length(1);
    expect(await judge(rule, 'ada', { context: { team: null } })).to.deep.equal([]);
    expect(await judge(rule, 'bob', { context: { team: null } })).to.have.length(1);
  });

  it('takes the common options beside its own', async () => {
    const rule = Unique(storeOf(...rows), { column: 'name', each: true, code: 'used', message: 'In use' });
    expect(await judge(rule, ['eve', 'bob'])).to.deep.equal([
      { path: ['name', 1], code: 'used', message: 'In use', params: { fields: ['name'] } },
    ]);
  });

  it('asks nothing about an absent, null or invalid value', async () => {
    const store = storeOf();
    class User {
      @Unique(store)
      @Field({ type: 'string', nullable: true }, { optionalIn: ['default'] })
      name?: string | null;
    }
    for (const input of [{}, { name: null }, { name: { $ne: '' } }]) await issuesOf(User, input);
    expect(store.queries).to.deep.equal([]);
  });

  it('judges an existing object through check', async () => {
    class User {
      @Unique(storeOf(...rows))
      name = 'ada';
    }
    expect((await check(new User())).map(({ code }) => code)).to.deep.equal(['unique']);
  });
});

describe('Unique on a class', () => {
  const photos = storeOf(
    { id: 1, owner_id: 7, title: 'Sea' },
    { id: 2, owner_id: 7, title: 'Sky' },
    { id: 3, owner_id: 8, title: 'Sea' },
    { id: 4, owner_id: null, title: 'Sea' },
    { id: 5, owner_id: null, title: 'Sky' },
  );
  const fields = { ownerId: 'owner_id', title: 'title' };

  class Photo {
    @Field({ type: 'integer', nullable: true }, { optionalIn: ['default'], name: 'owner' })
    ownerId?: number | null;

    @Field({ type: 'string' }, { optionalIn: ['default'] })
    title?: string;
  }
  @Unique(photos, { fields })
  class NewPhoto extends Photo {}
  @Unique(photos, { fields, except: ({ context }) => ({ id: context }) })
  class EditedPhoto extends Photo {}

  const edit = async (id: number, input: object) =>
    (await issuesOf(EditedPhoto, input, { context: id })).map(({ path }) => path);

  it('refuses a pair that one row has, at its last field', async () => {
    expect(await issuesOf(NewPhoto, { owner: 7, title: 'Sky' })).to.deep.equal([
      {
        path: ['title'],
        code: 'unique',
        message: 'title is already taken',
        params: { fields: ['ownerId', 'title'] },
      },
    ]);
    expect(await issuesOf(NewPhoto, { owner: 8, title: 'Sky' })).to.deep.equal([]);
  });

  it('completes a half-sent pair from the row being edited', async () => {
    expect(await edit(2, { title: 'Sea' })).to.deep.equal([['title']]);
    expect(await edit(3, { owner: 7 })).to.deep.equal([['owner']]);
    expect(await edit(3, { title: 'Sky' })).to.deep.equal([]);
    expect(await edit(1, { title: 'Sea' })).to.deep.equal([]);
  });

  it('accepts a pair with a null in it, as a unique index does', async () => {
    expect(await issuesOf(NewPhoto, { owner: null, title: 'Sea' })).to.deep.equal([]);
    expect(await edit(5, { title: 'Sea' })).to.deep.equal([]);
  });

  it('accepts half a pair that no row completes, and an edit of neither field', async () => {
    expect(await issuesOf(NewPhoto, { title: 'Sea' })).to.deep.equal([]);
    expect(await edit(99, { title: 'Sea' })).to.deep.equal([]);
    expect(await edit(1, {})).to.deep.equal([]);
  });

  it('puts the issue where path says', async () => {
    @Unique(photos, { fields, path: 'ownerId' })
    class Placed extends Photo {}
    expect((await issuesOf(Placed, { owner: 7, title: 'Sky' }))[0]?.path).to.deep.equal(['owner']);
  });

  it('fails when the stored row lacks a column of the pair', async () => {
    @Unique(storeOf({ id: 1 }), { fields, except: () => ({ id: 1 }) })
    class Edited extends Photo {}
    expect((await failureOf(issuesOf(Edited, { title: 'Sea' })))?.code).to.equal('DEMARC_BAD_QUERY');
  });

  it('refuses a field that the class lacks', () => {
    @Unique(photos, { fields: ['ownerId', 'titel'] })
    class Mistyped extends Photo {}
    expect(() => view(Mistyped).schema).to.throw('DEMARC_UNKNOWN_FIELD');
  });
});

describe('Exists', () => {
  const store = storeOf({ id: 0, name: 'ada', team: 'red' });

  it('accepts a value that a row has, and refuses another', async () => {
    expect(await judge(Exists(store), 'ada')).to.deep.equal([]);
    expect(await judge(Exists(store, { column: 'id' }), 0)).to.deep.equal([]);
    expect(await judge(Exists(store), 'eve')).to.deep.equal([
      { path: ['name'], code: 'exists', message: 'name does not exist', params: {} },
    ]);
  });

  it('counts only the rows in its scope', async () => {
    expect(await judge(Exists(store, { scope: () => ({ team: 'red' }) }), 'ada')).to.deep.equal([]);
    expect(await judge(Exists(store, { scope: () => ({ team: 'blue' }) }), 'ada')).to.have.length(1);
  });
});

describe('The store of a database rule', () => {
  it('is fetched from a function for each input', async () => {
    let store = storeOf();
    const rule = Exists(async () => store);
    expect(await judge(rule, 'ada')).to.have.length(1);
    store = storeOf({ name: 'ada' });
    expect(await judge(rule, 'ada')).to.deep.equal([]);
  });

  it('comes from the container by its token', async () => {
    const container = new Map([
      ['users', storeOf({ name: 'ada' })],
      ['guests', storeOf()],
    ]);
    expect(await judge(Exists({ token: 'users' }), 'ada', { container })).to.deep.equal([]);
    expect(await judge(Exists({ token: 'guests' }), 'ada', { container })).to.have.length(1);
  });

  it('must be there when it is needed', async () => {
    for (const options of [{}, { container: new Map() }]) {
      expect((await failureOf(judge(Unique({ token: 'users' }), 'ada', options)))?.code).to.equal(
        'DEMARC_NO_STORE',
      );
    }
  });

  it('passes its own failure on, which is no validation error', async () => {
    const failure = await failureOf(judge(Unique({ find: () => Promise.reject(new Error('down')) }), 'ada'));
    expect(failure?.message).to.equal('down');
    expect(failure).not.to.be.instanceOf(ValidationError);
  });

  it('may not answer with a list, a cursor, a count or a boolean', async () => {
    for (const answer of [[], (async function* () {})(), 0, false]) {
      const rule = Exists({ find: async () => answer as object });
      expect((await failureOf(judge(rule, 'ada')))?.code).to.equal('DEMARC_BAD_RULE_RESULT');
    }
  });

  const unsafe: [string, object, unknown][] = [
    ['an object as the value', {}, { $ne: null }],
    ['a list as the value', {}, ['a', 'b']],
    ['an undefined value in scope', { scope: () => ({ team: undefined }) }, 'ada'],
    ['an object in scope', { scope: () => ({ team: { $gt: '' } }) }, 'ada'],
    ['NaN in scope', { scope: () => ({ team: NaN }) }, 'ada'],
    ['a scope that returns nothing', { scope: () => undefined }, 'ada'],
    ['a scope that returns a promise', { scope: async () => ({ team: 1 }) }, 'ada'],
    ['a scope that replaces the value', { scope: () => ({ name: 'eve' }) }, 'ada'],
    ['an undefined value in except', { except: () => ({ id: undefined }) }, 'ada'],
    ['an empty except', { except: () => ({}) }, 'ada'],
  ];
  for (const [what, options, value] of unsafe) {
    it(`is never asked with ${what}`, async () => {
      const store = storeOf();
      expect((await failureOf(judge(Unique(store, options), value)))?.code).to.equal('DEMARC_BAD_QUERY');
      expect(store.queries).to.deep.equal([]);
    });
  }
});

describe('A wrong declaration of a database rule', () => {
  const store = storeOf();
  class UserStore {
    async find() {
      return null;
    }
  }
  const mistakes: [string, () => unknown, string][] = [
    ['no store', () => Unique(undefined as any), 'DEMARC_NO_STORE'],
    ['a class for a store', () => Unique(UserStore as any), '{ token: UserStore }'],
    ['a mistyped option', () => Unique(store, { exept: () => ({}) } as any), 'no option "exept"'],
    ['except on Exists', () => Exists(store, { except: () => ({}) } as any), 'no option "except"'],
    ['an undefined scope', () => Exists(store, { scope: undefined }), 'scope must be a function'],
    ['no fields', () => Unique(store, { fields: [] }), 'fields must be a list'],
    ['fields with column', () => Unique(store, { fields: ['a'], column: 'b' }), 'cannot be combined'],
    ['fields on a property', () => modelWith(Unique(store, { fields: ['a'] })), 'stands on the class'],
    ['Unique on a class without fields', () => Unique(store)(UserStore), 'needs fields'],
    ['Exists on a class', () => Exists(store)(UserStore), 'stands on a property'],
  ];
  for (const [what, declare, advice] of mistakes) {
    it(`throws at once for ${what}`, () => void expect(declare).to.throw(DemarcError, advice));
  }
});
