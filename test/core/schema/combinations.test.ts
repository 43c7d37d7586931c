import { expect } from 'chai';
import { Model, view } from 'demarc';
import { modelWith } from '../models.js';

const unionNumber = (index) => ({
  anyOf: ['a', 'b'].map((letter) => {
    const Class = modelWith({ [letter + index]: { type: 'integer' } });
    return () => Class;
  }),
});
const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));

function settings(type, configOf = unionNumber, rules = 40) {
  const Settings = modelWith({ type, config: true });
  const allOf = times(rules, (index) => ({
    if: { properties: { type: { const: `t${index}` } } },
    then: { properties: { config: configOf(index) } },
  }));
  Model({ allOf })(Settings);
  return view(Settings, 'default', { unknown: 'strip' });
}

describe('several unions about one value', () => {
  it('are a declaration error beyond the limit', () => {
    const Settings = modelWith({ config: true });
    Model({ allOf: times(40, (index) => ({ properties: { config: unionNumber(index) } })) })(Settings);
    expect(() => view(Settings).parse({}))
      .to.throw('40 unions apply to one value')
      .with.property('code', 'DEMARC_TOO_MANY_UNIONS');
  });

  it('are the same error where an allOf would join their classes', () => {
    expect(() => view(modelWith({ config: { allOf: times(40, unionNumber) } })).parse({}))
      .to.throw('40 unions apply to one value')
      .with.property('code', 'DEMARC_TOO_MANY_UNIONS');
  });

  it('refuse only the value that brings too many together', () => {
    const subject = settings({ type: 'string' });
    const untagged = { config: {} };
    expect(subject.safeParse(untagged).issues.map(({ code }) => code)).to.eql(['tooLarge']);
    expect(() => subject.project(untagged)).to.throw('40 unions apply to one value');
    const tagged = { type: 't7', config: { b7: 1, extra: 1 } };
    expect(subject.parse(tagged)).to.eql({ type: 't7', config: { b7: 1 } });
    expect(subject.project(tagged)).to.eql({ type: 't7', config: { b7: 1 } });
  });

  it('may have 256 combinations where a value brings them together', () => {
    const under = (rules) => settings({ type: 'string' }, unionNumber, rules).safeParse({ config: {} });
    expect(under(8).issues).to.equal(undefined);
    expect(under(9).issues.map(({ code }) => code)).to.eql(['tooLarge']);
  });

  it('let a default supply the tag', () => {
    const subject = settings({ type: 'string', default: 't3' });
    expect(subject.parse({ config: { a3: 1, extra: 1 } })).to.eql({ type: 't3', config: { a3: 1 } });
  });

  it('do not count branches of different types', () => {
    const subject = settings({ type: 'string' }, (index) => ({
      anyOf: [unionNumber(index).anyOf[0], { type: 'null' }],
    }));
    expect(subject.parse({ config: null })).to.eql({ config: null });
  });
});
