import { parse as parseFlat } from 'node:querystring';
import Ajv2020 from 'ajv/dist/2020.js';
import { expect } from 'chai';
import { getSchema, view } from 'demarc';
import fc from 'fast-check';
import qs from 'qs';
import { classOf, listOf, scalars, shapes, trials } from './arbitraries.js';

const forAll = (arbitrary, check, seed, numRuns = 60) =>
  fc.assert(fc.property(arbitrary, check), { seed, numRuns, endOnFailure: true });

function frozen(value) {
  if (typeof value === 'object' && value !== null) Object.values(Object.freeze(value)).forEach(frozen);
  return value;
}

describe('for any model', () => {
  it('safeParse agrees with a stock Ajv on the schema', () => {
    const ajv = new Ajv2020({ strict: false, strictNumbers: true, validateSchema: false });
    const seen = new Set();
    forAll(
      trials(classOf(shapes(scalars))),
      ({ Class, good, bad }) => {
        const validate = ajv.compile(getSchema(Class));
        for (const input of [...good, ...bad]) {
          const { success, issues } = view(Class).safeParse(input);
          expect(success, JSON.stringify(input)).to.equal(validate(input));
          expect(issues?.length).not.to.equal(0);
          seen.add(success);
        }
      },
      11,
      120,
    );
    expect(seen.size).to.equal(2);
  });

  it('parsing never changes its input', () => {
    const converted = fc.constantFrom(
      { schema: Date, valid: fc.constant('2024-05-01T10:00:00Z') },
      { schema: { type: 'integer', default: 3 }, valid: fc.constantFrom('4', 4, '') },
    );
    forAll(
      trials(classOf(shapes(fc.oneof(scalars, converted)))),
      ({ Class, good, bad }) => {
        for (const input of [...good, ...bad].map(frozen)) {
          const before = JSON.stringify(input);
          view(Class).safeParse(input, { instance: true });
          view(Class, 'default', { unknown: 'strip' }).safeParse(input, { from: 'text' });
          expect(JSON.stringify(input)).to.equal(before);
        }
      },
      12,
    );
  });

  it('project never emits an undeclared key', () => {
    // Records declare every key, so only objects with a class's keys get the secret.
    const withSecret = (value) => {
      if (typeof value !== 'object' || value === null) return value;
      if (Array.isArray(value)) return value.map(withSecret);
      const copy = Object.fromEntries(Object.entries(value).map(([key, child]) => [key, withSecret(child)]));
      return /^[a-e]|kind/.test(Object.keys(value)[0] ?? '') ? { ...copy, hidden: { hidden: 1 } } : copy;
    };
    let projected = 0;
    forAll(
      trials(classOf(shapes(scalars))),
      ({ Class, good }) => {
        for (const value of good.filter((input) => view(Class).safeParse(input).success)) {
          expect(view(Class).project(withSecret(value))).to.eql(value);
          projected++;
        }
      },
      13,
    );
    expect(projected).to.be.above(300);
  });

  it('a value written as a query string decodes to itself', () => {
    // A query has no spelling for an empty list or object, and `a=` is a list that was not sent.
    const items = scalars.map((sample) => ({
      ...sample,
      valid: sample.valid.filter((value) => value !== '' && value?.trim?.() !== ''),
    }));
    const flat = fc.oneof(scalars, listOf(items, 1));
    const filled = classOf(flat).map((sample) => ({
      ...sample,
      valid: sample.valid.filter((value) => Object.keys(value).length > 0),
    }));
    const spelled = (value) =>
      JSON.parse(JSON.stringify(value, (_, child) => (child === null ? 'null' : child)));
    forAll(
      trials(classOf(fc.oneof(flat, filled))),
      ({ Class, good }) => {
        for (const value of good) {
          for (const arrayFormat of ['repeat', 'brackets', 'indices'] as const) {
            const query = qs.stringify(spelled(value), { arrayFormat });
            for (const parsed of [parseFlat(query), qs.parse(query)]) {
              expect(view(Class).parse(parsed, { from: 'text' }), query).to.eql(value);
            }
          }
        }
      },
      14,
    );
  });
});
