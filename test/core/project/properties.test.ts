import Ajv2020 from 'ajv/dist/2020.js';
import { expect } from 'chai';
import { view } from 'demarc';
import fc from 'fast-check';
import { classOf, scalars, shapes, trials } from '../parse/arbitraries.js';
import { forEachModel, models, SECRET } from '../random-models.js';
import { reporting } from './through.js';

/** Raise it to search longer. */
const count = Number(process.env.MODELS ?? 40);

describe('projection of any model', () => {
  it('gives back what was parsed, valid by a stock Ajv', () => {
    const ajv = new Ajv2020({ strict: false, validateSchema: false, validateFormats: false });
    forEachModel(models(), { seed: 31, count }, ({ Class }, values) => {
      const subject = view(Class);
      const validate = ajv.compile(subject.schema);
      const { project, reports } = reporting(subject);
      for (const { wire } of values) {
        for (const instance of [false, true]) {
          const sent = project(subject.parse(wire, { instance }));
          expect(sent, JSON.stringify(subject.schema)).to.eql(wire);
          expect(validate(sent)).to.equal(true);
        }
      }
      expect(reports).to.eql([]);
    });
  });

  it('sends the view and never a planted secret, however the rows are held', () => {
    forEachModel(models(), { seed: 32, count }, ({ Class }, values) => {
      for (const { wire, held } of values) {
        expect(JSON.stringify(held)).to.include(SECRET);
        expect(view(Class).project(held), JSON.stringify(view(Class).schema)).to.eql(wire);
      }
    });
  });

  it('sends the same when every field is a promise', async () => {
    const promised = (value) => {
      if (typeof value !== 'object' || value === null || value instanceof Date) return value;
      if (Array.isArray(value)) return value.map((item) => Promise.resolve(promised(item)));
      const entries = Object.entries(value.toJSON?.() ?? value);
      const fields = entries.map(([key, child]) => [key, Promise.resolve(promised(child))]);
      return Object.assign(Object.create(Object.getPrototypeOf(value)), Object.fromEntries(fields));
    };
    const cases: [unknown, unknown][] = [];
    forEachModel(models(), { seed: 33, count: count / 2 }, ({ Class }, values) => {
      for (const { wire, held } of values)
        cases.push([reporting(view(Class)).projectAsync(promised(held)), wire]);
    });
    for (const [sent, wire] of cases) expect(await sent).to.eql(wire);
  });

  it('never throws on what parse accepted, even where schemas name no type', () => {
    const loose = fc.constantFrom(
      ...[
        { properties: { a: { type: 'string' } } },
        { additionalProperties: { type: 'integer' } },
        { patternProperties: { '^z': { type: 'null' } } },
        { items: { type: 'string' } },
        { prefixItems: [{ type: 'integer' }], minItems: 2 },
        { required: ['z'], properties: { a: { type: 'integer' } } },
        { not: { type: 'boolean' } },
      ].map((schema) => ({
        schema: { anyOf: [schema, { type: 'null' }] },
        valid: fc.jsonValue({ maxDepth: 2 }),
      })),
    );
    let accepted = 0;
    const subjects = trials(classOf(shapes(fc.oneof(scalars, loose))));
    for (const { Class, good, bad } of fc.sample(subjects, { seed: 34, numRuns: count })) {
      for (const input of [...good, ...bad]) {
        const { success, data } = view(Class).safeParse(input);
        if (!success) continue;
        expect(() => view(Class).project(data), JSON.stringify([input, view(Class).schema])).not.to.throw();
        accepted++;
      }
    }
    expect(accepted).to.be.above(count * 5);
  });
});
