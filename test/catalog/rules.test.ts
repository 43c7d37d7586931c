import { inspect } from 'node:util';
import { expect } from 'chai';
import { Field, getSchema, isValid, view } from 'demarc';
import * as rules from 'demarc/rules';
import { issuesOf, holding, modelWith } from '../core/models.js';
import { OBJECT_CASES, VALUE_CASES } from './rule-cases.js';

const {
  Contains,
  EqualsField,
  IsAfterDate,
  IsAlpha,
  IsByteLength,
  IsEmail,
  IsIntString,
  IsSort,
  IsUUID,
  RequiredIf,
  StartsWith,
} = rules;
const codeOf = (name: string) =>
  name === 'Contains' ? 'containsText' : name.replace(/^./, (first) => first.toLowerCase());

function ruledBy(rule, schema: unknown = true) {
  const Holder = holding(schema);
  rule(Holder.prototype, 'value');
  return Holder;
}
const wholeIssuesOf = (model, input): any[] => (view(model).safeParse(input) as any).issues ?? [];

describe('the rules of the catalog', () => {
  for (const [name, cases] of Object.entries(VALUE_CASES)) {
    it(`${name} accepts and refuses its literals, on a field and bare, and its keywords refuse nothing more`, () => {
      const rule = rules[name];
      for (const [args, accepted, refused] of cases) {
        const Holder = ruledBy(rule(...args));
        const Documented = holding({
          type: ['string', 'array', 'object', 'null'],
          ...(getSchema(Holder) as any).properties.value,
        });
        for (const value of accepted) {
          expect(rule.validate(value, ...args), inspect(value)).to.equal(true);
        }
        for (const value of [...accepted, null]) {
          expect(wholeIssuesOf(Holder, { value }), inspect(value)).to.eql([]);
          expect(isValid({ value }, Documented), `documented: ${inspect(value)}`).to.equal(true);
        }
        for (const value of [...refused, 12, true, {}, [12]]) {
          expect(rule.validate(value, ...args), inspect(value)).to.equal(false);
          const issues = wholeIssuesOf(Holder, { value });
          expect(
            issues.map(({ code }) => code),
            inspect(value),
          ).to.eql([codeOf(name)]);
          expect(issues[0].message).to.match(/^value(\[\d\])? must [^{}]+$/);
        }
      }
    });
  }

  for (const [name, cases] of Object.entries(OBJECT_CASES)) {
    it(`${name} judges a field together with its siblings`, () => {
      for (const [on, args, accepted, refused] of cases) {
        const Subject = modelWith({ a: true, b: true, c: true, kind: true });
        if (on === 'class') rules[name](...args)(Subject);
        else rules[name](...args)(Subject.prototype, on);
        for (const input of accepted) expect(wholeIssuesOf(Subject, input), inspect(input)).to.eql([]);
        for (const [input, ...pointers] of refused) {
          expect(issuesOf(view(Subject).safeParse(input)), inspect(input)).to.eql(
            pointers.map((pointer) => `${pointer} ${codeOf(name)}`),
          );
        }
      }
    });
  }

  it('word their issues from their arguments, never from the value', () => {
    const said = [
      Contains('{value}'),
      StartsWith(['a', 'b']),
      IsByteLength(9),
      IsIntString({ min: 1, lt: 5 }),
      IsUUID(4),
      IsAfterDate(() => new Date(0)),
      IsSort(['id', 'name']),
    ].map((rule) => wholeIssuesOf(ruledBy(rule), { value: 'secret' })[0].message);
    expect(said).to.eql([
      'value must contain "{value}"',
      'value must start with one of a, b',
      'value must be at least 9 bytes long',
      'value must be an integer that is at least 1 and less than 5',
      'value must be a UUID of version 4',
      'value must be after 1970-01-01T00:00:00.000Z',
      'value must be one of id, name, followed by :asc or :desc',
    ]);
  });

  it('document themselves, with the text in a pattern escaped', () => {
    expect(getSchema(ruledBy(StartsWith('$1.'), { type: 'string' })).properties).to.eql({
      value: { type: 'string', description: 'Must start with $1..', pattern: '^(?:\\$1\\.)' },
    });
  });

  it('take the common options after their own arguments, or in place of optional ones', () => {
    class Invitation {
      @IsEmail({ each: true }) @Field({ type: 'array', items: { type: 'string' } }) to!: string[];
      @IsEmail({ require_tld: false }, { message: 'No sender' }) @Field({ type: 'string' }) from!: string;
    }
    expect(
      wholeIssuesOf(Invitation, { to: ['a@example.com', 'a@b'], from: 'a' }).map(({ message }) => message),
    ).to.eql(['to[1] must be a valid email address', 'No sender']);
  });

  it('refuse a bad argument where they are declared', () => {
    const mistakes: [string, unknown[], string][] = [
      ['IsAlpha', ['xx-XX'], 'must be a locale'],
      ['IsNumeric', [{ locale: 'constructor' }], 'locale must be a locale'],
      ['IsMobilePhone', [['de-DE', 'xx']], 'argument 1[1] must be one of any, '],
      ['IsEmail', [{ requireTld: false }], 'has no option "requireTld"'],
      ['IsEmail', [{ require_tld: false, each: true }], 'go in an argument of their own'],
      ['IsAscii', [{ group: ['create'] }], 'has an argument too many'],
      ['IsUUID', [9], 'must be one of 1, 2'],
      ['IsDecimal', [{ decimal_digits: '3,1' }], 'must be a count or a range'],
      ['IsByteLength', [3, 2], 'must not be less than min'],
      ['IsBeforeDate', ['2024-01-01T10:00'], 'must be a valid Date'],
      ['IsSort', [[]], 'must be an array that is not empty'],
      ['SubKeyRequiredIf', ['a..b', Boolean], 'must be a path'],
      ['RequiredIf', ['kind'], 'must be a function'],
    ];
    for (const [name, args, advice] of mistakes) {
      expect(() => rules[name](...args), name)
        .to.throw(advice)
        .with.property('code', 'DEMARC_BAD_OPTION');
    }
    expect(() => IsAlpha.validate('a', 'xx')).to.throw('DEMARC_BAD_OPTION');
  });

  it('refuse the name of a sibling that is no field', () => {
    for (const rule of [EqualsField('pasword'), IsAfterDate('strat'), rules.OneOfKeysIsDefined(['x'])]) {
      expect(() => wholeIssuesOf(ruledBy(rule), { value: 1 })).to.throw('DEMARC_UNKNOWN_FIELD');
    }
  });

  it('treat an async condition as a mistake in the program', () => {
    expect(() => wholeIssuesOf(ruledBy(RequiredIf(async () => false)), { value: null })).to.throw(
      'DEMARC_BAD_RULE_RESULT',
    );
  });
});
