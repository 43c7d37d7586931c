import Ajv from 'ajv';
import addFormats from 'ajv-formats';
import Ajv2020 from 'ajv/dist/2020.js';
import { expect } from 'chai';
import { GenerateAJV, getAJValidator, isValid, Model, view } from 'demarc';
import { issuesOf, holding } from '../models.js';
import { login, User } from './accounts.js';

function judgedBy(ajv: Parameters<typeof GenerateAJV>[0], schema: object) {
  const Holder = holding(schema);
  GenerateAJV(ajv)(Holder);
  return Holder;
}

for (const [name, Dialect] of Object.entries({ Ajv, Ajv2020 })) {
  describe(`a class under @GenerateAJV(new ${name}())`, () => {
    @GenerateAJV(addFormats(new Dialect({ removeAdditional: true })))
    class Member extends User {}
    const member = view(Member, 'auth');
    const extra = Object.freeze({ ...login, admin: true });

    it('loses unknown keys, alone, in a list and nested, while the input keeps them', () => {
      expect(member.parse(extra)).to.eql(login);
      expect(member.array().parse([extra])).to.eql([login]);
      expect(view(holding(() => member)).parse({ value: extra })).to.eql({ value: login });
      expect(isValid(extra, Member, 'auth')).to.equal(true);
    });

    it("reports that instance's faults at their paths", () => {
      expect(issuesOf(member.array().safeParse([login, { ...login, email: 'x' }]))).to.eql([
        '/1/email format',
      ]);
      expect(issuesOf(member.safeParse([]))).to.eql(['/ type']);
    });

    it("hands out that instance's own validator", () => {
      const [validate, data] = [getAJValidator(Member, 'auth'), { ...extra }];
      expect([validate(data), data]).to.eql([true, login]);
      expect(getAJValidator(Member, 'auth')).to.equal(validate);
    });

    it('has its keywords and formats', () => {
      const ajv = new Dialect({ allErrors: true, formats: { shout: /^[A-Z]+$/ } });
      ajv.addKeyword({
        keyword: 'even',
        validate: (_: unknown, text: string) => text.length % 2 === 0,
        error: { message: 'must have an even length' },
      });
      const shout = view(
        judgedBy(ajv, { type: 'string', format: 'shout', even: true, 'x-note': 1, example: 'AB' }),
      );
      expect(shout.parse({ value: 'AB' })).to.eql({ value: 'AB' });
      expect(shout.safeParse({ value: 'a' }).issues?.map(({ message }) => message)).to.have.members([
        'value must have an even length',
        'value must be a valid shout',
      ]);
    });

    it('gets tuples and dates in its dialect', () => {
      const pair = view(
        judgedBy(addFormats(new Dialect()), {
          type: 'array',
          prefixItems: [Date],
          items: false,
          minItems: 1,
        }),
      );
      expect(pair.parse({ value: ['1970-01-01T00:00:00Z'] })).to.eql({ value: [new Date(0)] });
      expect(issuesOf(pair.safeParse({ value: [1] }))).to.eql(['/value/0 type']);
    });

    it('says that ajv-formats is missing', () => {
      expect(() => getAJValidator(judgedBy(new Dialect(), Date))).to.throw(
        /DEMARC_OWN_AJV.*Holder.*ajv-formats/,
      );
    });

    it('refuses $async, whose promise would pass for a yes', () => {
      const Holder = judgedBy(new Dialect(), { type: 'string' });
      Model({ $async: true })(Holder);
      expect(() => view(Holder).parse({ value: 'a' })).to.throw('@Model on Holder cannot set "$async"');
    });
  });
}

describe('getAJValidator without the decorator', () => {
  it("has Ajv's own errors", () => {
    const validate = getAJValidator(User, 'auth');
    expect([validate(login), validate({ email: login.email })]).to.eql([true, false]);
    expect(validate.errors).to.eql([
      {
        instancePath: '',
        schemaPath: '#/required',
        keyword: 'required',
        params: { missingProperty: 'password' },
        message: "must have required property 'password'",
      },
    ]);
  });
});
