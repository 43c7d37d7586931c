import { expect } from 'chai';
import Decimal from 'decimal.js';
import { Field, Model, view } from 'demarc';
import { holding, modelWith } from '../models.js';
import { failure, reported, through } from './through.js';

class User {
  @Field({ type: 'string' }) name!: string;
  @Field({ type: 'string' }, { optionalIn: ['default'] }) initial?: string;
  @Field({ type: 'string' }, { requiredIn: ['admin'] }) password!: string;
}
const user = () => User;
const users = { type: 'array', items: user };
const row = { name: 'a', password: 'S3CRET' };
const text = JSON.stringify(row);

describe('JSON text', () => {
  it('is parsed and filtered where a class or a list is declared', () => {
    for (const column of [text, ` \n${text}`, JSON.stringify(text), { toJSON: () => text }])
      expect(reported(user, column)).to.eql([{ name: 'a' }]);
    expect(view(User).project(text)).to.eql({ name: 'a' });
    expect(through(users, `[${text}]`)).to.eql([{ name: 'a' }]);
    expect(through(users, [text])).to.eql([{ name: 'a' }]);
    for (const other of [{ type: 'null' }, { type: 'integer' }, users, { type: 'object' }])
      expect(through({ anyOf: [user, other] }, text)).to.eql({ name: 'a' });
  });

  it('stays text where a string is declared', () => {
    expect(through({ type: 'string' }, text)).to.equal(text);
    expect(through({ anyOf: [user, { type: 'string' }] }, text)).to.equal(text);
  });

  it('is refused when it is cut short, or of the other kind', () => {
    expect(failure(user, text.slice(0, -2))).to.match(
      /cannot filter \/value: it is text that holds fields, but cannot be parsed as JSON/,
    );
    expect(failure(users, `[${text}`)).to.match(/cannot be parsed/);
    expect(failure(user, `[${text}]`)).to.match(/is a list, but none is declared/);
    expect(through(user, '[deleted]')).to.equal('[deleted]');
  });
});

describe('a value with toJSON', () => {
  class Entity {
    password = 'S3CRET';
    constructor(readonly name: string) {}
    get initial() {
      return this.name[0];
    }
    toJSON() {
      return { ...this };
    }
  }
  const Team = modelWith({ lead: user, members: users });
  const team = (json) => ({
    lead: new Entity('Ada'),
    members: [new Entity('Bo'), new Entity('Cy')],
    toJSON: () => json,
  });

  it('gives a declared field from toJSON first, and else from itself', () => {
    expect(through(user, new Entity('Ada'))).to.eql({ name: 'Ada', initial: 'A' });
    expect(
      through(user, { name: 'Ada', initial: 'A', toJSON: () => ({ name: '***', initial: null }) }),
    ).to.eql({
      name: '***',
      initial: null,
    });
  });

  it('keeps the getters of the entities that its toJSON converted', () => {
    expect(
      view(Team).project(team({ lead: { name: 'Ada' }, members: [{ name: 'Bo' }, { name: 'Cy' }] })),
    ).to.eql({
      lead: { name: 'Ada', initial: 'A' },
      members: [
        { name: 'Bo', initial: 'B' },
        { name: 'Cy', initial: 'C' },
      ],
    });
  });

  it('adds nothing to a stand-in, or to a list that toJSON has sorted', () => {
    for (const lead of [{ name: 'Anonymous' }, {}]) {
      const json = { lead, members: [{ name: 'Cy' }, { name: 'Bo' }] };
      expect(view(Team).project(team(json))).to.eql(json);
    }
  });

  it('gives a dictionary only the keys of toJSON', () => {
    const value = { a: 1, b: 2, c: 3, toJSON: () => ({ a: 1, b: undefined }) };
    expect(through({ type: 'object' }, value)).to.eql({ a: 1 });
  });
});

describe('a number that is held as text or as an object', () => {
  it('leaves as a number where that is exact', () => {
    const cases = {
      '10.5': 10.5,
      '10.50': 10.5,
      '-0.00': 0,
      '0.1': 0.1,
      '1E+3': 1000,
      '9007199254740991': 2 ** 53 - 1,
    };
    for (const [digits, number] of Object.entries(cases)) {
      expect(reported({ type: 'number' }, digits)).to.eql([number]);
      expect(reported({ type: 'number', nullable: true }, new Decimal(digits))).to.eql([number]);
    }
    expect(reported({ type: 'integer' }, '42.00')).to.eql([42]);
    for (const other of [{ type: 'null' }, { type: 'boolean' }, user])
      for (const value of ['10.5', new Decimal('10.5'), { toJSON: () => ({ $numberDecimal: '10.5' }) }])
        expect(reported({ anyOf: [{ type: 'number' }, other] }, value)).to.eql([10.5]);
  });

  it('is never rounded, and is reported', () => {
    for (const digits of [
      '9007199254740993',
      '0.1000000000000000000001',
      '1e999',
      '1e-999',
      '',
      ' 1',
      '0x10',
      '007',
      'NaN',
    ])
      expect(reported({ type: 'number' }, digits)).to.eql([
        digits,
        '/value is a string that no JSON number equals exactly',
      ]);
    expect(reported({ type: 'integer' }, new Decimal('10.5'))).to.eql([
      '10.5',
      '/value is a string that no JSON integer equals exactly',
    ]);
  });

  it('stays text where a string is declared', () => {
    expect(through({ type: 'string' }, new Decimal('10.5'))).to.equal('10.5');
    expect(through({ type: ['number', 'string'] }, '10.50')).to.equal('10.50');
  });
});

describe('bytes', () => {
  it('leave as base64 in each of their forms', () => {
    const bytes = { type: 'string', format: 'byte' };
    const hi = Uint8Array.of(104, 105);
    for (const schema of [bytes, { anyOf: [bytes, user] }])
      for (const value of [hi, hi.buffer, Buffer.from(hi).toJSON()])
        expect(through(schema, value)).to.equal('aGk=');
  });

  it('leave as a list only where it holds no class', () => {
    expect(through({ type: 'array', items: { type: 'number' } }, Float32Array.of(0.5, 1))).to.eql([0.5, 1]);
    for (const schema of [user, users, { type: 'object', additionalProperties: user }])
      expect(failure(schema, Buffer.from(text))).to.match(/it is bytes, but none are declared/);
  });
});

describe('a schema without a type', () => {
  const roundTrip = (schema, value) => {
    const subject = view(holding({ type: 'object', additionalProperties: schema }));
    return (subject.project(subject.parse({ value: { x: value } })) as any).value.x;
  };

  it('projects whatever parse accepted', () => {
    for (const value of [[1], [{ a: { b: 1 } }], 'a', null])
      expect(roundTrip({ additionalProperties: { type: 'string' } }, value)).to.eql(value);
    expect(roundTrip({ items: { type: 'string' } }, { a: [1] })).to.eql({ a: [1] });
    expect(roundTrip({ properties: { a: { type: 'string' } } }, [1, { a: {} }])).to.eql([1, {}]);
    const counted = { type: 'object', properties: { a: { type: 'integer' } }, minProperties: 2 };
    expect(roundTrip({ anyOf: [counted, user] }, { a: 1, b: 2 })).to.eql({ a: 1 });
  });

  it('still filters rows in place of a row, and a row in place of rows', () => {
    expect(roundTrip({ properties: { name: { type: 'string' } } }, [row, [row]])).to.eql([
      { name: 'a' },
      [{ name: 'a' }],
    ]);
    expect(roundTrip({ items: user }, row)).to.eql({ name: 'a' });
  });
});

describe('a key that matches a pattern', () => {
  const keyed = (patternProperties) => ({ type: 'object', patternProperties });

  it('is filtered by every schema that applies to it', () => {
    expect(through(keyed({ '^a': true, b$: user }), { ab: row })).to.eql({ ab: { name: 'a' } });
    for (const hiding of [false, { writeOnly: true }])
      expect(through(keyed({ '^a': true, b$: hiding }), { a: 1, ab: 'S3CRET' })).to.eql({ a: 1 });
    expect(through({ allOf: [keyed({ '^a': true }), { additionalProperties: user }] }, { a: row })).to.eql({
      a: { name: 'a' },
    });
    expect(through({ allOf: [user, keyed({ '^p': true })] }, row)).to.eql({ name: 'a' });
  });
});

describe('a tuple', () => {
  it('ends before an item that is barred, and stays back if one is writeOnly', () => {
    const tuple = (second) => ({ type: 'array', prefixItems: [true, second, true] });
    expect(through(tuple(false), [1, 'S3CRET', 3])).to.eql([1]);
    expect(reported(tuple({ writeOnly: true }), [1, 'S3CRET', 3])).to.eql([undefined]);
    expect(reported({ type: 'array', unevaluatedItems: { writeOnly: true } }, ['S3CRET'])).to.eql([
      undefined,
    ]);
  });
});

describe('unknown keys that are writeOnly', () => {
  it('are accepted and never sent', () => {
    @Model({ additionalProperties: { writeOnly: true } })
    class Open {
      @Field({ type: 'string' }) name!: string;
    }
    expect(view(Open).parse(row)).to.eql(row);
    expect(view(Open).project(row)).to.eql({ name: 'a' });
  });
});
