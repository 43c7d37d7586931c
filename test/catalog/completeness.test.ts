import { readFileSync } from 'node:fs';
import { expect } from 'chai';
import * as rules from 'demarc/rules';
import * as sanitizers from 'demarc/sanitizers';
import * as database from '../../src/catalog/rules/database/index.js';
import { OBJECT_CASES, VALUE_CASES } from './rule-cases.js';
import { SANITIZER_CASES } from './sanitizer-cases.js';

describe('every export of the catalog', () => {
  const names = [...Object.keys(rules), ...Object.keys(sanitizers)];

  it('has literals on both sides of its line', () => {
    const tested = Object.entries({ ...OBJECT_CASES, ...VALUE_CASES, ...SANITIZER_CASES })
      .filter(([, cases]) => cases.some((one) => one.slice(-2).every((literals) => literals.length > 0)))
      .map(([name]) => name);
    // The database rules need a store, and are tested in their own folder.
    expect(names.filter((name) => !(name in database))).to.have.members(tested);
  });

  it('has a row in the manual', () => {
    const manual = readFileSync('docs/reference/catalog.md', 'utf8');
    expect(names.filter((name) => !new RegExp(`^\\| \`${name}\\b`, 'm').test(manual))).to.eql([]);
  });
});
