import { expect } from 'chai';
import { checkOutName } from '../../../src/tools/types/out-name.js';
import { scratchFolder } from '../import/project.js';

describe('the name that demarc types writes to', () => {
  const file = scratchFolder();

  for (const [out, other, message] of [
    ['models.d.ts', 'models.ts', /tsc ignores .*models\.d\.ts beside .*models\.ts\. .*demarc-types\.ts/],
    ['models.d.mts', 'models.mts', /tsc ignores/],
    ['models.d.ts', 'models/index.ts', /would hide .*models\/index\.ts from an import of '\.\/models'/],
    ['models.ts', 'models/index.ts', /would hide/],
    ['models.d.ts', 'models.js', /would hide/],
  ] as const) {
    it(`is not ${out} beside ${other}`, () => {
      file(other, '');
      expect(() => checkOutName(file(out))).to.throw(message);
    });
  }

  for (const [out, other] of [
    ['models.d.ts', 'models/user.ts'],
    ['types.ts', 'types.js'],
  ] as const) {
    it(`may be ${out} beside ${other}`, () => {
      file(other, '');
      expect(() => checkOutName(file(out))).not.to.throw();
    });
  }
});
