import { expect } from 'chai';
import { choose, codec, Field, Model, union, view } from 'demarc';
import { holding, modelWith } from '../models.js';
import { failure, reported, reporting, through } from './through.js';

class User {
  @Field({ type: 'string' }, { requiredIn: ['default', 'admin'] }) name!: string;
  @Field({ type: 'string' }, { requiredIn: ['admin'] }) password!: string;
}
class Member extends User {}
class Login {
  @Field({ type: 'string' }) name!: string;
  @Field({ type: 'string' }) password!: string;
  @Field({ type: 'string' }, { optionalIn: ['default'] }) salt?: string;
}

const user = () => User;
const strings = { type: 'object', additionalProperties: { type: 'string' } };
const anything = { type: 'object' };
const listOf = (items) => ({ type: 'array', items });
const row = { name: 'a', password: 'S3CRET' };
/** `salt` is a column that User does not declare at all. */
const member = Object.assign(new Member(), row, { salt: 'S3CRET' });

/** Both orders of the branches must give the same. */
function either(a, b, value) {
  const result = through({ anyOf: [a, b] }, value);
  expect(through({ anyOf: [b, a] }, value)).to.eql(result);
  return result;
}

describe('an instance in a union', () => {
  it('goes through the branch of its nearest ancestor', () => {
    class Admin extends User {
      @Field({ type: 'string' }) role!: string;
    }
    class Owner extends Admin {}
    expect(either(user, () => Login, member)).to.eql({ name: 'a' });
    expect(either(user, () => Admin, Object.assign(new Owner(), row, { role: 'r' }))).to.eql({
      name: 'a',
      role: 'r',
    });
    expect(either(user, () => Login, Object.assign(new Login(), row))).to.eql(row);
  });

  it('does so however the branch is wrapped', () => {
    const Stamped = modelWith({ at: { type: 'integer' } });
    const wrapped = [
      { allOf: [user] },
      { allOf: [user], nullable: true },
      { allOf: [() => Stamped, user] },
      { oneOf: [user, { type: 'integer' }] },
      () => union([User, Stamped]),
      () => view(User).partial(),
      () => choose({ only: view(User) }, () => 'only'),
    ];
    for (const [index, branch] of wrapped.entries())
      for (const other of [strings, anything, () => Login])
        expect(either(branch, other, member), `${index}`).to.eql({ name: 'a' });
  });

  it('does so inside a list, a dictionary or another object', () => {
    for (const other of [strings, anything, () => Login]) {
      expect(either(listOf(user), listOf(other), [member])).to.eql([{ name: 'a' }]);
      const keyed = (additionalProperties) => ({ type: 'object', additionalProperties });
      expect(either(keyed(user), keyed(other), { x: member })).to.eql({ x: { name: 'a' } });
      expect(either(() => holding(user), keyed(other), { value: member })).to.eql({ value: { name: 'a' } });
    }
    const login = Object.assign(new Login(), row);
    expect(
      either(
        listOf(user),
        listOf(() => Login),
        [login],
      ),
    ).to.eql([row]);
  });

  it('does so when it has a toJSON, or lacks a required field', () => {
    const converting = Object.assign(new Member(), { toJSON: () => ({ ...member }) });
    expect(either(user, strings, converting)).to.eql({ name: 'a' });
    const nameless = Object.assign(new Member(), { salt: 'S3CRET' });
    expect(reported({ anyOf: [strings, user] }, nameless)).to.eql([
      {},
      '/value/name is required, but missing',
    ]);
    expect(either(listOf(user), listOf(strings), [nameless])).to.eql([{}]);
  });
});

describe('a key that a possible branch hides', () => {
  it('stays hidden from a dictionary, a free-form object and another class', () => {
    expect(either(user, strings, row)).to.eql({ name: 'a' });
    expect(either(user, anything, { ...row, other: 1 })).to.eql({ name: 'a', other: 1 });
    expect(either(user, () => Login, row)).to.eql({ name: 'a' });
    expect(either(user, () => view(User, 'admin'), member)).to.eql({ name: 'a' });
  });

  it('stays hidden at any depth, and through an inner union', () => {
    expect(either(listOf(user), listOf(strings), [row])).to.eql([{ name: 'a' }]);
    expect(either(() => holding(listOf(user)), anything, { value: [row] })).to.eql({
      value: [{ name: 'a' }],
    });
    const inner = { anyOf: [strings, user] };
    expect(either(inner, anything, { ...row, b: 'b' })).to.eql({ name: 'a', b: 'b' });
    expect(either(listOf(inner), listOf(anything), [{ ...row, b: 'b' }])).to.eql([{ name: 'a', b: 'b' }]);
  });

  it('stays hidden under a wire name, and when it is writeOnly', () => {
    class Renamed {
      @Field(user, { name: 'the_owner' }) owner!: User;
      @Field({ type: 'string', writeOnly: true }, { name: 'api_key' }) key!: string;
    }
    const value = { owner: row, key: 'S3CRET', api_key: 'S3CRET', a: 1 };
    expect(either(() => Renamed, anything, value)).to.eql({ owner: { name: 'a' }, a: 1 });
    const Exposed = modelWith({ name: { type: 'string' } });
    Field({ type: 'string' }, { name: 'pw' })(Exposed.prototype, 'password');
    expect(either(user, () => Exposed, row)).to.eql({ name: 'a' });
  });

  it('stays hidden from a dictionary when the row has a wrong value', () => {
    expect(either(user, anything, { ...row, name: null })).to.eql({ name: null });
    expect(either(user, anything, { ...row, name: {} })).to.eql({ name: {} });
  });

  it('stays hidden in a nested row when the outer one lacks a required field', () => {
    const Owned = modelWith({ id: { type: 'integer' }, owner: user }, ['id']);
    expect(either(() => Owned, anything, { owner: row })).to.eql({ owner: { name: 'a' } });
  });

  it('leaves where the value cannot be of that class', () => {
    expect(either(user, strings, { password: 'a word' })).to.eql({ password: 'a word' });
    const Numbered = modelWith({ name: { type: 'integer' }, password: { type: 'string' } });
    expect(either(user, () => Numbered, { name: 1, password: 'p' })).to.eql({ name: 1, password: 'p' });
  });

  it('is reported where every branch needs what another hides', () => {
    class Pair {
      @Field({ type: 'integer' }, { requiredIn: ['left'] }) a!: number;
      @Field({ type: 'integer' }, { requiredIn: ['right'] }) b!: number;
    }
    expect(reported(() => union([view(Pair, 'left'), view(Pair, 'right')]), { a: 1, b: 2 })).to.eql([
      {},
      '/value fits several branches of its union, and each needs a field that another hides',
    ]);
  });
});

describe('a recursive union without a tag', () => {
  const filter = () => union([And, Or, Match]);
  const And: any = modelWith({ of: listOf(filter), all: { type: 'boolean' } }, ['of', 'all']);
  const Or: any = modelWith({ of: listOf(filter), any: { type: 'boolean' } }, ['of', 'any']);
  const Match: any = modelWith({ field: { type: 'string' } }, ['field']);

  it('reads each node once, even where getters and toJSON make new objects', () => {
    let reads = 0;
    class Node {
      any = true;
      constructor(readonly depth: number) {}
      get of() {
        reads++;
        return this.depth === 0 ? [{ field: 'a', secret: 1 }] : [{ toJSON: () => new Node(this.depth - 1) }];
      }
    }
    let expected: any = { field: 'a' };
    for (let level = 0; level <= 25; level++) expected = { of: [expected], any: true };
    expect(filter().project(new Node(25))).to.eql(expected);
    expect(reads).to.equal(26);
  });

  it('walks a leaf no more often for lying deeper, even beside a free-form branch', () => {
    const open = () => union([All, view({ type: 'object' })]);
    const All: any = modelWith({ of: listOf(open) }, ['of']);
    const walksAt = (depth: number) => {
      let walks = 0;
      let tree: object = new Proxy({ a: 1 }, { ownKeys: (target) => (walks++, Reflect.ownKeys(target)) });
      for (let level = 0; level < depth; level++) tree = { of: [tree] };
      expect(JSON.stringify(open().project(tree))).to.equal(
        `${'{"of":['.repeat(depth)}{"a":1}${']}'.repeat(depth)}`,
      );
      return walks;
    };
    expect(walksAt(25)).to.equal(walksAt(2));
  });
});

describe('conditions on classes', () => {
  const when = (kind, config) => ({
    if: { properties: { kind: { const: kind } }, required: ['kind'] },
    then: { properties: { config } },
  });
  @Model({ allOf: [when('user', user), when('login', () => Login), when('list', listOf(user))] })
  class Source {
    @Field({ type: 'string' }) kind!: string;
    @Field(true) config!: unknown;
  }

  it('filter by the clause that applies', () => {
    expect(view(Source).project({ kind: 'user', config: row })).to.eql({
      kind: 'user',
      config: { name: 'a' },
    });
    expect(view(Source).project({ kind: 'login', config: row })).to.eql({ kind: 'login', config: row });
    const entity = Object.assign(new Source(), { kind: 'list', config: [member] });
    expect(view(Source).project(entity)).to.eql({ kind: 'list', config: [{ name: 'a' }] });
    expect(() => view(Source).project({ kind: 'user', config: [row] })).to.throw(/DEMARC_CANNOT_PROJECT/);
  });

  it('wait for what they read', async () => {
    const lazy = { kind: Promise.resolve('user'), config: Promise.resolve(row) };
    expect(await reporting(view(Source)).projectAsync(lazy)).to.eql({ kind: 'user', config: { name: 'a' } });
  });
});

describe('a choice', () => {
  const views = { public: view(User), admin: view(User, 'admin') };

  it('gets the context and the value as the app holds it, and decides alone', async () => {
    const entity = Object.assign(new Member(), { toJSON: () => row });
    const shown = choose(views, ({ self }, value) => (value === self ? 'admin' : 'public'));
    const { projectAsync, needsContext } = reporting(shown.array(), { context: { self: entity } });
    expect(await projectAsync([Promise.resolve(entity), row, JSON.stringify(row)])).to.eql([
      row,
      { name: 'a' },
      { name: 'a' },
    ]);
    expect([needsContext, reporting(view(User)).needsContext]).to.eql([true, false]);
  });

  it('is not asked about null, and its mistake is not taken for a branch that does not match', () => {
    const wrong = () => choose(views, () => 'nobody' as never);
    expect(through({ allOf: [wrong], nullable: true }, null)).to.equal(null);
    expect(failure(wrong, row)).to.match(/^DEMARC_BAD_CHOICE/);
    expect(failure({ anyOf: [wrong, anything] }, row)).to.match(/^DEMARC_BAD_CHOICE/);
  });
});

describe('a codec', () => {
  const link = codec({
    schema: { type: 'string' },
    decode: (text) => new URL(text),
    encode: (url) => url.host.trim(),
  });

  it('gets the value before its toJSON, and never null', () => {
    expect(through(link, new URL('https://example.com/a'))).to.equal('example.com');
    expect(reported(link, null)).to.eql([null, '/value is null, but not nullable']);
    expect(() => through(link, 1)).to.throw(TypeError);
  });

  it('has its result filtered', () => {
    const packed = codec({ schema: user, decode: () => 1, encode: () => member });
    expect(through(packed, 1)).to.eql({ name: 'a' });
  });

  it('takes an instance ahead of a free-form branch, which would send its insides', () => {
    class Cents {
      constructor(readonly amount: number) {}
    }
    const cents = codec({
      schema: { type: 'integer' },
      decode: (n) => new Cents(n),
      encode: (c) => c.amount,
    });
    const Priced = holding(cents, { name: 'price' });
    expect(either(cents, anything, new Cents(1))).to.equal(1);
    expect(either(() => Priced, anything, { value: new Cents(1) })).to.eql({ price: 1 });
    expect(either(listOf(cents), listOf(anything), [new Cents(1)])).to.eql([1]);
    expect(either(cents, anything, { amount: 1 })).to.eql({ amount: 1 });
  });

  it('shares a union with plain branches', () => {
    const schema = listOf({ anyOf: [link, { type: 'boolean' }, user, { type: 'null' }] });
    expect(through(schema, [new URL('https://example.com'), true, row, null])).to.eql([
      'example.com',
      true,
      { name: 'a' },
      null,
    ]);
  });
});
