import { expect } from 'chai';
import { Field, union, view } from 'demarc';
import { modelWith } from '../models.js';
import { failure, through } from './through.js';

class Account {
  @Field({ type: 'integer' }, { requiredIn: ['public'] }) id!: number;
  @Field({ type: 'string' }, { optionalIn: ['public'], name: 'full_name' }) fullName?: string;
  @Field({ type: 'string', writeOnly: true }, { requiredIn: ['*'] }) password!: string;
  @Field({ type: 'string' }, { requiredIn: ['admin'] }) hash!: string;
}
class Cat {
  @Field({ const: 'cat' }, { name: 'pet_kind' }) kind!: 'cat';
  @Field({ type: 'integer' }) lives!: number;
}
class Dog {
  @Field({ const: 'dog' }, { name: 'pet_kind' }) kind!: 'dog';
  @Field({ type: 'boolean' }) barks!: boolean;
}

const account = view(Account, 'public');
const row = { id: 1, password: 'p', hash: 'h', other: 'o' };

describe('project', () => {
  it('keeps only the fields of the view, under their wire names, and never a writeOnly one', () => {
    expect(account.project({ ...row, fullName: 'Ada', full_name: 'no' })).to.eql({ id: 1, full_name: 'Ada' });
    expect(through({ type: 'array', items: { type: 'string', writeOnly: true } }, ['code'])).to.equal(
      undefined,
    );
    expect([row].map(account.project)).to.eql([{ id: 1 }]);
  });

  it('filters through lists, sets, records, maps, tuples and wrappers', () => {
    const inner = () => account;
    expect(through({ type: 'array', items: inner }, [row, null])).to.eql([{ id: 1 }, null]);
    expect(through({ type: 'array', items: inner }, new Set([row]))).to.eql([{ id: 1 }]);
    expect(through({ oneOf: [inner, { type: 'array', items: inner }] }, new Set([row]))).to.eql([{ id: 1 }]);
    expect(through({ type: 'object', additionalProperties: inner }, { a: row })).to.eql({ a: { id: 1 } });
    expect(through({ type: 'object', additionalProperties: inner }, new Map([['a', row]]))).to.eql({
      a: { id: 1 },
    });
    expect(through({ type: 'object', patternProperties: { '^a': inner } }, { a: row, b: row })).to.eql({
      a: { id: 1 },
    });
    expect(through({ type: 'array', prefixItems: [{ type: 'string' }, inner] }, ['x', row, row])).to.eql([
      'x',
      { id: 1 },
    ]);
    expect(through({ type: 'object', properties: { a: inner } }, { a: row, b: row })).to.eql({
      a: { id: 1 },
    });
    const page = view(modelWith({ items: { type: 'array' } })).with({ items: account.array() });
    expect(page.project({ items: [row], cursor: 1 })).to.eql({ items: [{ id: 1 }] });
  });

  it('reads getters, and filters what toJSON returns', () => {
    class Entity {
      id = 1;
      get fullName() {
        return 'Ada';
      }
    }
    expect(account.project(new Entity())).to.eql({ id: 1, full_name: 'Ada' });
    expect(account.project({ toJSON: () => row })).to.eql({ id: 1 });
    expect(through({ type: 'string' }, { toJSON: () => '507f1f77' })).to.equal('507f1f77');
  });

  it('writes dates, BigInts and bytes as the schema says', () => {
    const date = new Date('2024-05-01T23:30:00-02:00');
    expect(through(Date, date)).to.equal('2024-05-02T01:30:00.000Z');
    expect(through({ type: 'string', format: 'date' }, date)).to.equal('2024-05-02');
    expect(through({ type: 'string', format: 'date', nullable: true }, date)).to.equal('2024-05-02');
    expect(through({ oneOf: [Date, { type: 'null' }] }, date)).to.equal('2024-05-02T01:30:00.000Z');
    expect(through({ type: 'integer' }, date)).to.equal(1714613400000);
    expect(through({ type: 'string' }, 2n ** 64n)).to.equal('18446744073709551616');
    expect(through({ type: 'integer' }, 5n)).to.equal(5);
    expect(through({ anyOf: [{ type: 'integer' }, { type: 'null' }] }, 5n)).to.equal(5);
    expect(through({ type: 'string', format: 'byte' }, Buffer.from('hi'))).to.equal('aGk=');
    expect(failure({ type: 'integer' }, 2n ** 64n)).to.match(/^DEMARC_CANNOT_PROJECT: .* too large/);
  });

  it('keeps a free-form object whole, as a copy', () => {
    const value = { a: [{ b: 1 }], at: new Date(0), big: 1n };
    const copy = through({ type: 'object' }, value);
    expect(copy).to.eql({ a: [{ b: 1 }], at: '1970-01-01T00:00:00.000Z', big: '1' });
    expect(copy.a).not.to.equal(value.a);
  });

  it('filters under the allow policy too', () => {
    expect(view(Account, 'public', { unknown: 'allow' }).project(row)).to.eql({ id: 1 });
  });

  it('picks a branch by its tag, read from the property', () => {
    const pet = union([Cat, Dog], { discriminator: 'kind' });
    expect(pet.project({ kind: 'dog', barks: true, lives: 9 })).to.eql({ pet_kind: 'dog', barks: true });
  });

  it('picks the untagged branch that holds the most of the value', () => {
    const Short = modelWith({ a: { type: 'integer' } }, ['a']);
    const Long = modelWith({ a: { type: 'integer' }, b: { type: 'integer' } }, ['a', 'b']);
    expect(union([Short, Long]).project({ a: 1, b: 2, c: 3 })).to.eql({ a: 1, b: 2 });
    expect(union([Short, Long]).project({ a: 1, c: 3 })).to.eql({ a: 1 });
    expect(union([Short, account]).project(row)).to.eql({ id: 1 });
  });

  it('refuses a value that it cannot filter, and says where', () => {
    expect(failure({ oneOf: [() => Cat, () => Dog] }, { kind: 'fox', secret: 1 })).to.equal(
      'DEMARC_CANNOT_PROJECT: Holder cannot filter /value: it is a value that fits no branch of its union.',
    );
    expect(failure({ type: 'array', items: { type: 'string' } }, ['a', row])).to.equal(
      'DEMARC_CANNOT_PROJECT: Holder cannot filter /value/1: it is an object, but none is declared.',
    );
    expect(failure({ oneOf: [() => Cat, () => Dog], nullable: true }, JSON.stringify(row))).to.match(
      /fits no branch/,
    );
    expect(failure(() => account, [row])).to.match(/is a list, but none is declared/);
    expect(failure({ type: 'array', items: () => account }, row)).to.match(
      /is an object, but none is declared/,
    );
    expect(failure(() => account, Promise.resolve(row))).to.match(/is a promise/);
  });

  it('gives a coded error for cyclic data, unless the view stops first', () => {
    const Chain: any = modelWith({ next: () => Chain });
    const loop: any = { id: 1 };
    loop.next = loop;
    expect(() => view(Chain).project(loop)).to.throw(/^DEMARC_MAX_DEPTH/);
    expect(failure({ type: 'object' }, loop)).to.match(/^DEMARC_MAX_DEPTH/);
    expect(account.project(loop)).to.eql({ id: 1 });
  });
});
