import { expect } from 'chai';
import { readFileSync } from 'node:fs';

const codesIn = (file: string, pattern: RegExp) =>
  [...readFileSync(file, 'utf8').matchAll(pattern)].map(([, code]) => code).sort();

describe('docs/reference/errors.md', () => {
  it('has one row for each ErrorCode, and no other', () => {
    const declared = codesIn('src/core/base/demarc-error.ts', /\| '(DEMARC_\w+)'/g);
    expect(declared).to.include('DEMARC_UNKNOWN_GROUP');
    expect(codesIn('docs/reference/errors.md', /^\| `(DEMARC_\w+)`/gm)).to.eql(declared);
  });
});
