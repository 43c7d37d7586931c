import { expect } from 'chai';
import { Field, union, view } from 'demarc';
import { modelWith } from '../models.js';

describe('a recursive union without a tag', () => {
  const Match = modelWith({ field: { type: 'string' }, not: { type: 'boolean' } }, ['field']);
  const Group = modelWith({});
  const Named = modelWith({ name: { type: 'string' } });
  const anyOf = [() => Group, () => Named, () => Match];
  for (const Class of [Group, Named]) Field({ type: 'array', items: { anyOf } })(Class.prototype, 'all');
  const filter = union([Group, Named, Match].map((Class) => view(Class, 'default', { unknown: 'strip' })));
  const tree = (depth, leaf, more = {}) =>
    depth === 0 ? leaf : { name: 'n', all: [tree(depth - 1, leaf, more)], ...more };

  it('keeps at every level the branch that strips the least', () => {
    const sent = tree(25, { field: 'a', extra: 1 }, { extra: 1 });
    expect(filter.parse(sent)).to.eql(tree(25, { field: 'a' }));
  });

  it('reads a leaf no more often for lying deep', () => {
    const readsAt = (depth) => {
      let reads = 0;
      const leaf = new Proxy({ field: 'a' }, { get: (target, key) => (reads++, target[key]) });
      filter.parse(tree(depth, leaf, { extra: 1 }));
      return reads;
    };
    expect(readsAt(25)).to.equal(readsAt(3));
  });

  it('rejects JSON text that is too deep', () => {
    const all = JSON.stringify([tree(200, { field: 'a' })]);
    const result = view(Group).safeParse({ all }, { from: 'text' });
    expect(result.issues?.map(({ code }) => code)).to.eql(['maxDepth']);
  });
});
