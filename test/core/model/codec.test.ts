import { expect } from 'chai';
import { Check, codec, Field, getSchema, isValid, view } from 'demarc';
import { holding, issuesOf, modelWith } from '../models.js';

const link = codec({
  schema: { type: 'string', maxLength: 30 },
  decode: (text) => new URL(text),
  encode: (url) => url.href,
});
const home = 'https://example.com/';
const parsed = (schema, value, options?) => (view(holding(schema)).parse({ value }, options) as any).value;

describe('a codec, for input', () => {
  it('validates and documents its schema, and decodes after that', () => {
    expect(parsed(link, home)).to.eql(new URL(home));
    expect(issuesOf(view(holding(link)).safeParse({ value: home.repeat(2) }))).to.eql(['/value maxLength']);
    expect(getSchema(holding(link)).properties.value).to.eql({ type: 'string', maxLength: 30 });
  });

  it('stands wherever a subschema may', () => {
    const url = new URL(home);
    expect(parsed({ type: 'array', items: link }, [home])).to.eql([url]);
    expect(parsed({ type: 'array', prefixItems: [BigInt, link] }, ['1', home])).to.eql([1n, url]);
    expect(parsed({ type: 'object', additionalProperties: link }, { a: home })).to.eql({ a: url });
    expect(parsed({ anyOf: [BigInt, link] }, home)).to.eql(url);
    expect(parsed({ oneOf: [{ type: 'number' }, link] }, 3)).to.equal(3);
    expect(parsed({ allOf: [link], type: 'string', maxLength: 25 }, home)).to.eql(url);
    expect(parsed({ ...link, description: 'Home' }, home)).to.eql(url);
    expect(parsed(() => link, home)).to.eql(url);
    expect(parsed({ allOf: [link], default: home }, undefined)).to.eql(url);
  });

  it('is not given the null that its field allows', () => {
    expect(parsed({ allOf: [link], nullable: true }, null)).to.equal(null);
    expect(parsed({ allOf: [BigInt], nullable: true }, '7')).to.equal(7n);
  });

  it('gets what its schema parses to: decoded text, a date, a class or the result of another codec', () => {
    const shown = (schema) => codec({ schema, decode: (value) => [value], encode: ([value]) => value });
    expect(parsed(shown({ type: 'integer' }), '12', { from: 'text' })).to.eql([12]);
    expect(parsed(shown(Date), '2020-01-01T00:00:00Z')).to.eql([new Date('2020-01-01')]);
    expect(
      parsed(
        shown(() => holding(BigInt, { name: 'v' })),
        { v: '1' },
      ),
    ).to.eql([{ value: 1n }]);
    expect(parsed(shown(BigInt), '1')).to.eql([1n]);
    expect(parsed(shown(true), 'x')).to.eql(['x']);
  });

  it("turns a throw into an issue at the value, in the field's words and without the input", () => {
    const subject = view(
      modelWith({ one: link, many: { type: 'array', items: () => holding(link, { message: 'No link' }) } }),
    );
    const input = { one: 'secret', many: [{ value: home }, { value: '?' }] };
    expect(subject.safeParse(input).issues).to.eql([
      { path: ['one'], code: 'decode', message: 'one could not be decoded', params: {} },
      { path: ['many', 1, 'value'], code: 'decode', message: 'No link', params: {} },
    ]);
    expect(subject.safeParse(input, { limits: { maxIssues: 1 } }).issues).to.have.length(1);
    expect(isValid(input, subject)).to.equal(false);
  });

  it('runs before rules, and once where two declarations share it', () => {
    class Site {
      @Check((url) => url.protocol === 'https:', { code: 'secure' })
      @Field(link, { requiredIn: ['a'] })
      @Field(link, { requiredIn: ['b'] })
      url!: URL;
    }
    expect(view(Site, ['a', 'b']).parse({ url: home })).to.eql({ url: new URL(home) });
    expect(issuesOf(view(Site, 'a').safeParse({ url: 'http://a' }))).to.eql(['/url secure']);
  });

  it('cannot share a value with another codec', () => {
    expect(() => parsed({ allOf: [link, BigInt] }, '1')).to.throw('Holder.value: one value has two codecs');
    const doubled = codec({ schema: BigInt, decode: (n) => n * 2n, encode: (n) => n / 2n });
    expect(parsed({ allOf: [doubled, doubled] }, '2')).to.equal(4n);
  });

  it('rejects a definition that lacks a part, and a decode that is async', () => {
    expect(() => codec({ schema: true, decode: String } as any)).to.throw('DEMARC_BAD_OPTION');
    const late = codec({ schema: true, decode: async () => expect.fail(), encode: String });
    expect(() => parsed(late, 1)).to.throw('decode must be synchronous');
  });
});

describe('BigInt', () => {
  it('reads digits of any length, from JSON and from text', () => {
    expect(parsed(BigInt, '-9007199254740993')).to.equal(-9007199254740993n);
    expect(parsed(BigInt, '9007199254740993', { from: 'text' })).to.equal(9007199254740993n);
  });

  it('cannot have a bound that only numbers meet', () => {
    expect(() => parsed({ allOf: [BigInt], minimum: 1 }, '0')).to.throw('"minimum" would check nothing');
    expect(() => parsed({ allOf: [BigInt], nullable: true, maximum: 1 }, '2')).to.throw('"maximum" would');
    expect(() => parsed({ allOf: [BigInt], maxLength: 2 }, '123')).to.throw('at most 2 characters');
  });

  it('rejects a number, and the other spellings that BigInt() takes', () => {
    const codes = [1, '', ' 1', '0x10', '1.0'].map(
      (value) => view(holding(BigInt)).safeParse({ value }).issues?.[0].code,
    );
    expect(codes).to.eql(['type', 'pattern', 'pattern', 'pattern', 'pattern']);
  });
});
