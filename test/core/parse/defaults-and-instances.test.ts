import { expect } from 'chai';
import { choose, codec, Field, view } from 'demarc';
import { pipelineOf } from '../../../src/core/faces/runtime.js';
import { holding, modelWith } from '../models.js';

describe('a default', () => {
  const Bad = holding({ type: 'integer', default: 'x' });
  const Inner = modelWith({ a: { type: 'integer', default: 1 }, b: { type: 'integer' } }, ['a', 'b']);
  const never = codec({ schema: { type: 'string' }, decode: () => expect.fail(), encode: String });

  it('is checked when the view is planned, wherever it stands', () => {
    const schemas = [
      { type: 'object', additionalProperties: () => Bad },
      { type: 'object', patternProperties: { '^a': { type: 'array', items: () => Bad } } },
      { type: 'object', additionalProperties: { properties: { a: { enum: [1], default: 2 } } } },
      { if: { type: 'object' }, then: () => Bad },
      () => choose({ good: Inner, bad: Bad }, () => 'good'),
      { allOf: [() => Inner], default: {} },
      { allOf: [never], default: 'x' },
    ];
    for (const schema of schemas)
      expect(() => pipelineOf(holding(schema)), JSON.stringify(schema)).to.throw(
        'the default does not satisfy',
      );
  });

  it('may be completed by the defaults inside it, but not without end', () => {
    expect(view(holding({ allOf: [() => Inner], default: { b: 2 } })).parse({})).to.eql({
      value: { a: 1, b: 2 },
    });
    const Endless = holding({ allOf: [() => Endless], default: {} });
    expect(() => pipelineOf(Endless)).to.throw('Holder.value: the default does not satisfy');
  });
});

describe('an instance', () => {
  class Base {
    can() {
      return false;
    }
  }
  class Account extends Base {
    @Field({ type: 'string' }) role!: string;

    @Field({ type: 'boolean' }, { optionalIn: ['default'] })
    get isAdmin() {
      return this.role === 'admin';
    }

    get isOwner() {
      return this.role === 'owner';
    }
  }

  it('keeps its getters and methods, whatever the input names', () => {
    const input = { role: 'guest', isAdmin: true, isOwner: true, can: 1, other: 2 };
    const account: any = view(Account, 'default', { unknown: 'allow' }).parse(input, { instance: true });
    expect([account.isAdmin, account.isOwner, account.can()]).to.eql([false, false, false]);
    expect({ ...account }).to.eql({ role: 'guest', other: 2 });
  });
});
