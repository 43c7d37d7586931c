import { expect } from 'chai';
import { Check, choose, codec, Field, Sanitize, view } from 'demarc';
import { pipelineOf, projectorOf } from '../../../src/core/faces/runtime.js';
import { holding, modelWith } from '../models.js';

describe('a default', () => {
  const Bad = holding({ type: 'integer', default: 'x' });
  const Inner = modelWith({ a: { type: 'integer', default: 1 }, b: { type: 'integer' } }, ['a', 'b']);
  const Trimmed = holding({ type: 'string', maxLength: 1 });
  Sanitize((text) => text.trim())(Trimmed.prototype, 'value');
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
      { allOf: [{ properties: { n: { default: 1 } } }, { properties: { n: { minimum: 5 } } }] },
      { type: 'object', properties: { n: { default: 1 } }, patternProperties: { n: { minimum: 5 } } },
      { allOf: [() => Trimmed], default: {} },
    ];
    for (const schema of schemas)
      expect(() => pipelineOf(holding(schema)), JSON.stringify(schema)).to.throw(
        'the default does not satisfy',
      );
  });

  it('is left to the request where a sanitizer changes it', () => {
    const subject = view(holding({ allOf: [() => Trimmed], default: { value: ' a ' } }));
    expect(subject.parse({})).to.eql({ value: { value: 'a' } });
  });

  it('is checked for a response that would send it', () => {
    expect(() => projectorOf(holding({ type: 'array', items: () => Bad }))).to.throw(
      'Holder.value: the default does not satisfy',
    );
    expect(view(modelWith({ note: { type: 'string', default: null } })).project({})).to.eql({});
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
    const input = {
      role: 'guest',
      isAdmin: true,
      isOwner: true,
      can: 1,
      constructor: 1,
      toString: 1,
      other: 2,
    };
    const account: any = view(Account, 'default', { unknown: 'allow' }).parse(input, { instance: true });
    expect([account.isAdmin, account.isOwner, account.can()]).to.eql([false, false, false]);
    expect({ ...account }).to.eql({ role: 'guest', other: 2 });
  });

  it('gets a field through its setter, after the rules have seen the value as it was sent', () => {
    class Login {
      hash?: string;

      set password(text) {
        this.hash = `#${text.length}`;
      }
    }
    Field({ type: 'string' })(Login.prototype, 'password');
    Check((text) => text !== 'password')(Login.prototype, 'password');
    const login = view(Login, 'default', { unknown: 'allow' });
    expect({ ...login.parse({ password: 'abc', hash: 'mine' }, { instance: true }) }).to.eql({ hash: '#3' });
    expect(login.safeParse({ password: 'password' }, { instance: true }).success).to.equal(false);
  });

  it('holds the value itself where the setter needs what a constructor makes', () => {
    class Box {
      #size = 0;

      @Field({ type: 'integer' })
      get size() {
        return this.#size;
      }

      set size(size) {
        this.#size = size;
      }
    }
    expect(view(Box).parse({ size: 2 }, { instance: true }).size).to.equal(2);
  });
});
