import { expect } from 'chai';
import { Field, Model, view } from 'demarc';
import { modelWith } from '../models.js';

const when = (key, then) => ({ if: { required: [key] }, then });

/** Each gives the keywords of a class that apply it to its own `next` once more. */
const SHAPES = {
  'two if/then rules': (next) => ({ allOf: ['a', 'b'].map((key) => when(key, { properties: { next } })) }),
  'rules that read an undeclared key': (next) => ({
    allOf: ['a', 'other'].map((key) => when(key, { properties: { next } })),
  }),
  'one rule beside the field': (next) => when('a', { properties: { next } }),
  'an if that reads the class': (next) => ({ if: { properties: { next } }, then: { required: ['a'] } }),
  'two allOf members': (next) => ({ allOf: [{ properties: { next } }, { properties: { next } }] }),
  patternProperties: (next) => ({ patternProperties: { '^ne': next, xt$: next } }),
  dependentSchemas: (next) => ({ dependentSchemas: { a: { properties: { next } } } }),
  'a union beside unevaluatedProperties': (next) => ({
    oneOf: [{ properties: { next } }, { properties: { next }, required: ['next', 'c'] }, { const: 0 }],
    unevaluatedProperties: false,
  }),
};

for (const [name, keywordsOf] of Object.entries(SHAPES)) {
  describe(`a recursive class that meets one key twice, through ${name}`, () => {
    const Link = modelWith({ a: { type: 'integer' }, b: { type: 'integer' } });
    const next = () => Link;
    Field(next, { optionalIn: ['default'] })(Link.prototype, 'next');
    Model(keywordsOf(next))(Link);
    const strict = view(Link);
    const stripping = view(Link, 'default', { unknown: 'strip' });
    const chain = (depth, leaf, more = {}) =>
      depth === 0 ? leaf : { a: 1, b: 2, next: chain(depth - 1, leaf, more), ...more };
    const clean = chain(50, { a: 1 });

    it('validates 50 levels', () => {
      expect(strict.parse(clean)).to.eql(clean);
    });

    it('reports the mistake of a deep leaf once', () => {
      const { issues } = strict.safeParse(chain(50, { a: 'x' }));
      const found = issues.filter(({ code }) => code === 'type');
      expect(found.map(({ path }) => path)).to.eql([[...Array(50).fill('next'), 'a']]);
    });

    it('strips 50 levels', () => {
      expect(stripping.parse(chain(50, { a: 1, extra: 1 }, { extra: 1 }))).to.eql(clean);
    });

    it('projects 50 levels', () => {
      expect(strict.project(chain(50, { a: 1, extra: 1 }, { extra: 1 }))).to.eql(clean);
    });

    it('reads a leaf no more often for lying deep', () => {
      const readsAt = (depth, subject, more?) => {
        let reads = 0;
        const leaf = new Proxy({ a: 1 }, { get: (target, key) => (reads++, target[key]) });
        subject.parse(chain(depth, leaf, more));
        return reads;
      };
      expect(readsAt(12, strict)).to.equal(readsAt(3, strict));
      expect(readsAt(12, stripping, { extra: 1 })).to.equal(readsAt(3, stripping, { extra: 1 }));
    });
  });
}

describe('a class whose verdicts are remembered', () => {
  it('reports an object at each path where it stands', () => {
    const Tree = modelWith({ size: { type: 'integer' } });
    const kids = { type: 'array', items: () => Tree };
    Field(kids, { optionalIn: ['default'] })(Tree.prototype, 'kids');
    Model({ allOf: [{ properties: { kids } }] })(Tree);
    const bad = { size: 'x' };
    const { issues } = view(Tree).safeParse({ kids: [bad, {}, bad] });
    expect(issues.map(({ path }) => path.join('.'))).to.eql(['kids.0.size', 'kids.2.size']);
  });
});
