import { expect } from 'chai';
import { getAJValidator, view } from 'demarc';
import { holding, issuesOf, modelWith } from '../models.js';

describe('a string that is too long', () => {
  // On this text the pattern would not finish.
  const pattern = '^(a+)+$';
  const text = `${'a'.repeat(100)}!`;
  const short = { type: 'string', maxLength: 10 };
  const issues = (schema, value) => issuesOf(view(holding(schema)).safeParse({ value }));

  for (const [name, schema] of Object.entries({
    'beside the limit': { ...short, pattern },
    'in an earlier member of allOf': { allOf: [{ pattern }, short] },
    'round an allOf': { pattern, allOf: [short] },
    'in a branch of anyOf': { ...short, anyOf: [{ pattern }, { format: 'email' }] },
    'in a branch of oneOf': { ...short, oneOf: [{ pattern }, { pattern: '^b' }] },
    'under not': { ...short, not: { pattern } },
    'in a condition': { ...short, if: { pattern }, then: { const: 'a' } },
  })) {
    it(`meets no pattern ${name}`, () => {
      expect(issues(schema, text)).to.eql(['/value maxLength']);
    });
  }

  it('meets no pattern that another schema has for the same key or item', () => {
    const Address = modelWith({ code: short, lines: { type: 'array', items: short } });
    const then = { properties: { code: { pattern }, lines: { items: { pattern } } } };
    const schema = { allOf: [() => Address], if: { required: ['code'] }, then };
    expect(issues(schema, { code: text, lines: [text] })).to.eql([
      '/value/code maxLength',
      '/value/lines/0 maxLength',
    ]);
    expect(issues(schema, { code: 'b', lines: ['b'] })).to.eql([
      '/value/code pattern',
      '/value/lines/0 pattern',
    ]);
  });

  it('meets none while text is decoded', () => {
    const subject = view(
      holding({ maxLength: 10, anyOf: [{ type: 'string', pattern }, { type: 'integer' }] }),
    );
    expect(issuesOf(subject.safeParse({ value: text }, { from: 'text' }))).to.eql(['/value maxLength']);
  });

  it("meets none in Ajv's own validator", () => {
    const validate = getAJValidator(holding({ ...short, pattern }));
    expect(validate({ value: text })).to.equal(false);
    expect(validate.errors?.map(({ keyword }) => keyword)).to.eql(['maxLength']);
  });

  it('meets no format', () => {
    expect(issues({ ...short, format: 'email' }, text)).to.eql(['/value maxLength']);
  });

  it('gets a pattern issue too while that is cheap', () => {
    const address = { ...short, pattern: '^\\S+@\\S+\\.\\S+$' };
    expect(issues(address, '@'.repeat(20))).to.eql(['/value maxLength', '/value pattern']);
    expect(issues(address, '@'.repeat(100_000))).to.eql(['/value maxLength']);
    expect(issues({ ...short, pattern: '^[a-z(+]+$' }, text)).to.eql(['/value maxLength', '/value pattern']);
  });

  it('is counted in code points, so one within the limit still meets its pattern', () => {
    expect(issues({ ...short, pattern }, '😀'.repeat(10))).to.eql(['/value pattern']);
    expect(issues({ allOf: [{ pattern }, short] }, '😀'.repeat(10))).to.eql(['/value pattern']);
  });
});
