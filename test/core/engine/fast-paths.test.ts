import { expect } from 'chai';
import { getAJValidator, isValid, view } from 'demarc';
import fc from 'fast-check';
import { holding, modelWith } from '../models.js';
import { classOf, scalars, shapes, trials } from '../parse/arbitraries.js';

const keys = ['a', 'b', 'cc', 'dd', 'e', 'fff', 'g', 'hh'];
const value = fc.constantFrom(1, 2, 'x', null, undefined);

/** The same keys as a literal, without a prototype, behind getters, and behind getters with a key of its own. */
const guises = (object) => [
  object,
  Object.assign(Object.create(null), object),
  ...[{}, { z: 1 }].map((own) => {
    const getters = Object.entries(object).map(([key, held]) => [key, { get: () => held }]);
    return Object.setPrototypeOf(own, Object.defineProperties({}, Object.fromEntries(getters)));
  }),
];

const json = fc.jsonValue({ maxDepth: 2, stringUnit: fc.constantFrom('a', 'b') });

const { schema: anySchema } = fc.letrec<any>((tie) => {
  const child = fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom<any>(true, false, { type: 'string' }, { type: 'array' }),
    tie('schema'),
  );
  const list = fc.array(child, { minLength: 1, maxLength: 2 });
  const map = fc.dictionary(fc.constantFrom('a', 'b'), child);
  const keywords = {
    ...Object.fromEntries(['allOf', 'anyOf', 'oneOf', 'prefixItems'].map((name) => [name, list])),
    ...Object.fromEntries(['properties', 'patternProperties', 'dependentSchemas'].map((name) => [name, map])),
    ...Object.fromEntries(
      ['not', 'if', 'then', 'else', 'items', 'contains', 'propertyNames'].map((name) => [name, child]),
    ),
    ...Object.fromEntries(
      ['additionalProperties', 'unevaluatedProperties', 'unevaluatedItems'].map((name) => [name, child]),
    ),
    type: fc.constantFrom('object', 'array', ['string', 'null']),
    required: fc.subarray(['a', 'b']),
    enum: fc.array(json, { maxLength: 15 }),
    uniqueItems: fc.boolean(),
    maxContains: fc.nat(2),
  };
  const entry = fc.oneof(
    ...Object.entries(keywords).map(([name, held]) => fc.tuple(fc.constant(name), held as fc.Arbitrary<any>)),
  );
  return { schema: fc.array(entry, { minLength: 1, maxLength: 4 }).map(Object.fromEntries) };
});

describe('fast paths', () => {
  it('judge a closed class in one pass as the ordinary keywords do', () => {
    const inputs = fc.array(
      fc.dictionary(fc.constantFrom(...keys, 'z', 'zz'), value, { noNullPrototype: true }),
      { minLength: 20 },
    );
    // Few fields and many, each with none, some and many optional: every way to check a class.
    const examples = [keys.slice(0, 4), keys].flatMap((declared) =>
      [0, 1, 2, 3].map((optional): any => [
        declared,
        declared.slice(optional),
        fc.sample(inputs, { seed: optional, numRuns: 1 })[0],
      ]),
    );
    const verdicts = new Set();
    fc.assert(
      fc.property(
        fc.subarray(keys, { minLength: 1 }),
        fc.subarray(keys),
        inputs,
        (declared, required, objects) => {
          const Class = modelWith(
            Object.fromEntries(declared.map((key) => [key, { type: 'integer' }])),
            required,
          );
          const complete = Object.fromEntries(declared.map((key) => [key, 1]));
          const near = objects.map((object) => ({
            ...complete,
            ...Object.fromEntries(Object.entries(object).slice(0, 1)),
          }));
          const plain = getAJValidator(Class);
          for (const input of [...objects, ...near].flatMap(guises)) {
            // Under `not`, a wrong refusal shows too: no second opinion follows it.
            expect([isValid(input, Class), !isValid({ value: input }, negated(Class))]).to.eql([
              plain(input),
              plain(input),
            ]);
            verdicts.add(plain(input));
          }
        },
      ),
      { seed: 21, numRuns: 60, examples },
    );
    expect(verdicts.size).to.equal(2);
  });

  it('give one verdict and never throw, for any mix of keywords', () => {
    fc.assert(
      fc.property(anySchema, fc.array(json, { minLength: 15 }), (schema, values) => {
        const [Holder, Negated] = [holding({ allOf: [schema] }), holding({ not: schema })];
        const plain = getAJValidator(Holder);
        for (const input of values.map((held) => ({ value: held }))) {
          const expected = plain(input);
          expect([isValid(input, Holder), !isValid(input, Negated)], JSON.stringify(input)).to.eql([
            expected,
            expected,
          ]);
        }
      }),
      { seed: 22, numRuns: 150, endOnFailure: true },
    );
  });

  it('tell an integer as the ordinary keywords do', () => {
    const edges = [0, -0, 1.5, 2 ** 53, 1e300, NaN, Infinity, -Infinity, null, '1', true];
    const numbers = fc.sample(fc.oneof(fc.integer(), fc.double()), { seed: 26, numRuns: 100 });
    for (const type of ['integer', ['integer', 'null'], ['string', 'integer'], ['integer', 'number']]) {
      const Holder = holding({ type });
      const [plain, Negated] = [getAJValidator(Holder), negated(Holder)];
      for (const input of [...edges, ...numbers].map((held) => ({ value: held }))) {
        const expected = plain(input);
        expect(
          [isValid(input, Holder), !isValid({ value: input }, Negated)],
          `${input.value} as ${type}`,
        ).to.eql([expected, expected]);
      }
    }
  });

  it('list the same issues whether or not the quick validator has run already', () => {
    let invalid = 0;
    for (const { Class, good, bad } of fc.sample(trials(classOf(shapes(scalars))), {
      seed: 25,
      numRuns: 40,
    })) {
      for (const input of [...good, ...bad]) {
        // With options, a call always takes every step.
        const expected = view(Class).safeParse(input, {});
        expect(view(Class).safeParse(input)).to.eql(expected);
        if (!expected.success) invalid++;
      }
    }
    expect(invalid).to.be.above(40);
  });

  it('keep no verdict from one call to the next', () => {
    // Only `contains` reaches this recursive union, so no other stage stands between the caller and Ajv.
    const either = { anyOf: [() => Left, () => Right] };
    const Left: any = modelWith({ next: either, n: { const: 1 } });
    const Right: any = modelWith({ next: either, n: { const: 2 } });
    const Inner = modelWith({ n: { type: 'integer' } });
    const Item = modelWith({ next: () => Inner });
    const subject = view(holding({ type: 'array', items: () => Item, contains: () => Left }));
    const inner = { n: 1 };
    const verdicts = [1, 1, 3].map((n) => {
      inner.n = n;
      return subject.safeParse({ value: [{ next: inner }] }).success;
    });
    expect(verdicts).to.eql([true, true, false]);
  });

  it('write a date as toISOString does', () => {
    const { project } = view(holding(Date));
    const edges = [
      '1969-12-31T23:59:59.999Z',
      '2000-02-29T00:00:00Z',
      '2100-03-01T00:00:00Z',
      '2400-02-29T23:59:59.999Z',
    ];
    const usual = fc.noBias(
      fc.date({ min: new Date(0), max: new Date('+010001-01-01T00:00:00Z'), noInvalidDate: true }),
    );
    fc.assert(
      fc.property(fc.oneof(usual, fc.date({ noInvalidDate: true })), (date) => {
        expect(project({ value: date })).to.eql({ value: date.toISOString() });
      }),
      { seed: 24, numRuns: 3000, examples: edges.map((text) => [new Date(text)]) },
    );
  });

  it('read plain digits as the full decimal notation does', () => {
    const subjects = ['integer', 'number'].map((type) => view(holding({ type })));
    fc.assert(
      fc.property(
        fc.string({
          unit: fc.constantFrom(...'01234567890123456789./:'),
          minLength: 1,
          maxLength: 18,
          size: 'max',
        }),
        (text) => {
          const read = (sent) =>
            subjects.map((subject) => subject.safeParse({ value: sent }, { from: 'text' }).data);
          expect(read(text)).to.eql(read(` ${text}`));
        },
      ),
      { seed: 23, numRuns: 500 },
    );
  });
});

const negations = new Map();

function negated(Class) {
  if (!negations.has(Class)) negations.set(Class, holding({ not: () => Class }));
  return negations.get(Class);
}
