import { expect } from 'chai';
import { isValid, view } from 'demarc';
import fc from 'fast-check';
import { isDecimalMultiple } from '../../../src/core/engine/keywords/multiple-of.js';
import { issuesOf, holding } from '../models.js';

const verdicts = (schema, values) => {
  const Holder = holding(schema);
  return values.map((value) => isValid({ value }, Holder));
};

describe('keywords', () => {
  it('judges multipleOf in decimal, at every magnitude', () => {
    const cents = { type: 'number', multipleOf: 0.01 };
    expect(verdicts(cents, [19.99, 0.07, -4.35, 1e21, 123456789012.34])).to.eql([
      true,
      true,
      true,
      true,
      true,
    ]);
    expect(verdicts(cents, [19.991, 1e-7, 0.1 + 0.2, 123456789012.345])).to.eql([false, false, false, false]);
    expect(verdicts({ type: 'number', multipleOf: 0.123456789 }, [1e308])).to.eql([false]);
  });

  it('gives the verdict of exact decimal arithmetic on the short way', () => {
    const decimal = (max) =>
      fc
        .tuple(fc.integer({ min: 1, max }), fc.integer({ min: -9, max: 9 }))
        .map(([m, e]) => Number(`${m}e${e}`));
    const values = fc.array(
      fc.oneof(decimal(1e9), decimal(100), fc.double({ noNaN: true, noDefaultInfinity: true })),
      { minLength: 40 },
    );
    fc.assert(
      fc.property(decimal(25), values, (multipleOf, numbers) => {
        expect(verdicts({ type: 'number', multipleOf }, numbers)).to.eql(
          numbers.map((n) => isDecimalMultiple(n, multipleOf)),
        );
      }),
      { seed: 1, numRuns: 60 },
    );
  });

  it('counts code points, whether or not the UTF-16 length decides', () => {
    const texts = fc.array(
      fc.string({ unit: fc.constantFrom('a', '😀', '\ud83d', '\ude00'), maxLength: 9 }),
      { minLength: 30 },
    );
    fc.assert(
      fc.property(fc.nat(6), fc.nat(6), texts, (minLength, maxLength, values) => {
        const expected = values.map((text) => [...text].length >= minLength && [...text].length <= maxLength);
        expect(verdicts({ type: 'string', minLength, maxLength }, values)).to.eql(expected);
      }),
      { seed: 2, numRuns: 40 },
    );
  });

  it('compares items as JSON', () => {
    const long = 'x'.repeat(20_000);
    const lists = [
      [1, '1', [1], { 1: 1 }, true, null, '[1]'],
      [`${long}a`, `${long}b`],
      [
        { a: 1, b: 2 },
        { b: 2, a: 1 },
      ],
      [long, long],
      [0, -0],
    ];
    expect(verdicts({ type: 'array', uniqueItems: true }, lists)).to.eql([true, true, false, false, false]);
  });

  it('refuses a number that JSON cannot hold, and everything under an empty enum', () => {
    expect(verdicts({ type: 'number' }, [Infinity, NaN])).to.eql([false, false]);
    expect(verdicts({ enum: [] }, [null, 1])).to.eql([false, false]);
  });

  it('judges contains for each list on its own, beside a tuple too', () => {
    const lists = { type: 'array', items: { type: 'array', contains: { const: 1 } } };
    expect(issuesOf(view(holding(lists)).safeParse({ value: [[1], []] }))).to.eql(['/value/1 contains']);
    expect(
      verdicts({ type: 'array', prefixItems: [{ type: 'integer' }], contains: { const: 1 } }, [[], [1]]),
    ).to.eql([false, true]);
  });

  it('revives a leap second as the moment after it', () => {
    expect(view(holding(Date)).parse({ value: '1998-12-31t23:59:60z' })).to.eql({
      value: new Date('1999-01-01T00:00:00Z'),
    });
  });
});
