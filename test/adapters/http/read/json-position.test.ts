import { expect } from 'chai';
import fc from 'fast-check';
import { syntaxErrorIn } from '../../../../src/adapters/http/read/json-position.js';

function parses(text: string): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}

describe('The place of an error in JSON', () => {
  it('is found in just those texts that JSON.parse refuses', () => {
    const inserted = fc.constantFrom('', ...'{}[]",:\\-+.0e u\n\t\0é');
    const edited = fc.tuple(fc.json(), fc.nat(), fc.nat(2), inserted).map(([text, place, cut, added]) => {
      const at = place % (text.length + 1);
      return text.slice(0, at) + added + text.slice(at + cut);
    });
    fc.assert(
      fc.property(edited, (text) => (syntaxErrorIn(text) === undefined) === parses(text)),
      { seed: 1, numRuns: 3000 },
    );
  });

  it('is found at any depth, and in a string of any length', () => {
    expect(syntaxErrorIn('['.repeat(100_000))).to.eql({ line: 1, column: 100_001 });
    expect(syntaxErrorIn(`"${'a\\n'.repeat(100_000)}`)).to.eql({ line: 1, column: 300_002 });
  });
});
