import { expect } from 'chai';
import { Field, getSchema, view } from 'demarc';
import { Cat } from '../../model/accounts.js';
import { issuesOf, holding } from '../../models.js';
import { FORMS } from './forms.js';

describe('forms of schema', () => {
  for (const [name, schema, good, bad, fault] of FORMS) {
    it(`reads ${name}, and takes null only when it is nullable`, () => {
      const [plain, nullable] = [view(holding(schema)), view(holding({ ...schema, nullable: true }))];
      for (const form of [plain, nullable]) {
        expect(form.project(form.parse({ value: good }))).to.eql({ value: good });
        expect(issuesOf(form.safeParse({ value: bad }))).to.eql([`/value${fault}`]);
      }
      expect(plain.safeParse({ value: null }).success).to.equal(false);
      expect(nullable.parse({ value: null })).to.eql({ value: null });
    });
  }

  it('reads a nullable constant as a choice of two values', () => {
    expect(issuesOf(view(holding({ const: 'a' })).safeParse({ value: null }))).to.eql(['/value const']);
    expect(getSchema(holding({ const: 'a', nullable: true })).properties.value).to.eql({ enum: ['a', null] });
  });

  it('makes a Date of Date, and leaves a date-time string a string', () => {
    const input = { value: '1970-01-01T00:00:00Z' };
    expect(view(holding(Date)).parse(input)).to.eql({ value: new Date(0) });
    expect(view(holding({ type: 'string', format: 'date-time' })).parse(input)).to.eql(input);
  });

  it("fills a Date's default as a Date", () => {
    expect(view(holding({ allOf: [Date], default: new Date(0) })).parse({})).to.eql({ value: new Date(0) });
  });

  it('takes a missing type from design:type', () => {
    const inferred = (designType: unknown, schema?: object) => {
      class Typed {}
      Reflect.defineMetadata('design:type', designType, Typed.prototype, 'value');
      (Field(schema) as any)(Typed.prototype, 'value');
      return getSchema(Typed).properties.value;
    };
    expect(inferred(String, { minLength: 1 })).to.eql({ type: 'string', minLength: 1 });
    expect(inferred(Date)).to.eql({ type: 'string', format: 'date-time' });
    expect(inferred(Cat)).to.eql({ $ref: '#/$defs/Cat' });
    expect(() => inferred(Object)).to.throw('Typed.value has no type');
  });
});
