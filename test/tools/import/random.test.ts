import Ajv2020 from 'ajv/dist/2020.js';
import addFormats from 'ajv-formats';
import { expect } from 'chai';
import * as demarc from 'demarc';
import fc from 'fast-check';
import { generate } from '../../../src/tools/import/generate.js';
import { load, scratchFolder } from './project.js';
import { randomSource } from './random-source.js';
import { samplesOf } from './samples.js';

describe('a random schema that demarc import takes', () => {
  const file = scratchFolder();

  it('loads, and accepts what Ajv does', () => {
    const property = fc.property(randomSource, (source) => {
      const generated = generate([file('thing.json', source)]);
      const thing = demarc.view(load(generated).Thing);
      thing.safeParse({});
      if (generated.warnings.length > 0) return;
      const validate = addFormats(new Ajv2020({ strict: false })).compile(source);
      for (const value of samplesOf(source, source, 12))
        expect(thing.safeParse(value).success, JSON.stringify(value)).to.equal(validate(value));
    });
    fc.assert(property, { seed: 1, numRuns: 50 });
  });
});
