import { expect } from 'chai';
import fc from 'fast-check';
import { tagTestOf } from '../../../src/core/engine/tag-test.js';
import { accepts, validatorsOf } from '../../../src/core/engine/validator.js';

describe('an if that compares tags', () => {
  const key = fc.constantFrom('a', 'b', 'constructor');
  const value = fc.constantFrom(0, 1, '1', '', true, false, null, [], {});
  const tag = fc.oneof(
    fc.record({ const: value }),
    fc.record({ enum: fc.array(value, { minLength: 1 }) }),
    fc.constant({ const: 1, minimum: 2 }),
  );
  const test = fc.record(
    {
      type: fc.constantFrom('object', 'array'),
      properties: fc.dictionary(key, tag, { maxKeys: 2, noNullPrototype: true }),
      required: fc.uniqueArray(key, { maxLength: 1 }),
    },
    { requiredKeys: [] },
  );
  const inputs = fc.array(fc.oneof(value, fc.dictionary(key, fc.option(value, { nil: undefined }))));

  it('gives the same result without a validator', () => {
    const results = new Set<boolean>();
    const property = fc.property(test, inputs, (node, values) => {
      const holds = tagTestOf(node);
      for (const input of holds ? values : []) {
        expect(holds!(input)).to.equal(accepts(validatorsOf(node), input));
        results.add(holds!(input));
      }
    });
    fc.assert(property, { seed: 1, numRuns: 500 });
    expect([...results]).to.have.members([true, false]);
  });
});
