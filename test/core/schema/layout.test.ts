import assert from 'node:assert/strict';
import { layoutOf } from '../../../src/core/schema/layout.js';
import { intersect } from '../../../src/core/schema/resolve/intersection.js';

const codec = () => ({ decode: String, encode: String });
const choice = () => ({ names: ['a', 'b'], pick: () => 0 });

describe('the layout', () => {
  it('is a union without a dispatch wherever the app chooses, whatever the branches are', () => {
    for (const anyOf of [[{ type: 'string' }, { type: 'number' }], [{ required: ['a'] }, {}], [{}]]) {
      const $choice = choice();
      const { union } = layoutOf({ anyOf, $choice });
      assert.deepEqual([union.choice, union.dispatch, union.tests], [$choice, undefined, anyOf]);
    }
  });

  it('has the codec of a union once, and that of a branch on the branch', () => {
    const [outer, inner] = [codec(), codec()];
    const layout = layoutOf({ $codec: outer, anyOf: [{ minLength: 1, $codec: inner }, { minimum: 1 }] });
    assert.equal(layout.codec, outer);
    assert.deepEqual(
      layout.union.branches.map((branch) => branch.codec),
      [inner, undefined],
    );
  });

  it('keeps a codec and a choice through an intersection', () => {
    const [$codec, $choice] = [codec(), choice()];
    assert.equal(layoutOf(intersect([{ type: 'string', $codec }, { minLength: 1 }])).codec, $codec);
    assert.equal(
      layoutOf(intersect([{ anyOf: [{}, {}], $choice }, { required: ['a'] }])).union.choice,
      $choice,
    );
    assert.equal(intersect([{ $codec }, { $codec: codec() }]).allOf.length, 2);
  });
});
