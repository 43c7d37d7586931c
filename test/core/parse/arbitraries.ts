import fc from 'fast-check';
import { modelWith } from '../models.js';

/** A schema, with values that mostly fit it, and the declared part of any such value. */
export interface Sample {
  schema: any;
  valid: fc.Arbitrary<any>;
}

const leaf = (schema, valid): fc.Arbitrary<Sample> => fc.constant({ schema, valid });

export const scalars = fc.oneof(
  leaf({ type: 'string' }, fc.string({ unit: 'grapheme' })),
  leaf({ type: 'string', minLength: 2, maxLength: 4 }, fc.string({ minLength: 2, maxLength: 4 })),
  leaf({ type: 'integer', minimum: -5 }, fc.integer({ min: -5 })),
  leaf(
    { type: 'number' },
    fc.double({ noNaN: true, noDefaultInfinity: true }).map((n) => n + 0),
  ),
  leaf({ type: 'boolean' }, fc.boolean()),
  leaf({ enum: ['a', 'b'] }, fc.constantFrom('a', 'b')),
  leaf({ type: 'integer', nullable: true }, fc.option(fc.integer())),
);

export function classOf(field: fc.Arbitrary<Sample>, extra = {}): fc.Arbitrary<Sample & { Class: any }> {
  const fields = fc.dictionary(fc.constantFrom('a', 'b', 'c', 'd', 'e'), field, { minKeys: 1 });
  return fc.tuple(fields, fc.subarray(['a', 'b', 'c'])).map(([own, names]) => {
    const entries = Object.entries<Sample>({ ...own, ...extra });
    const requiredKeys = [...names.filter((name) => name in own), ...Object.keys(extra)];
    const Class = modelWith(
      Object.fromEntries(entries.map(([name, { schema }]) => [name, schema])),
      requiredKeys,
    );
    const valid = fc.record(Object.fromEntries(entries.map(([name, sample]) => [name, sample.valid])), {
      requiredKeys,
      noNullPrototype: true,
    });
    return { Class, schema: () => Class, valid };
  });
}

export const listOf = (item: fc.Arbitrary<Sample>, minLength = 0): fc.Arbitrary<Sample> =>
  item.map(({ schema, valid }) => ({
    schema: { type: 'array', items: schema },
    valid: fc.array(valid, { minLength, maxLength: 3 }),
  }));

const unionOf = (keyword, branches: fc.Arbitrary<Sample[]>): fc.Arbitrary<Sample> =>
  branches.map((list) => ({
    schema: { [keyword]: list.map(({ schema }) => schema) },
    valid: fc.oneof(...list.map(({ valid }) => valid)),
  }));

const tagged = (field, kind) =>
  classOf(field, { kind: { schema: { const: kind }, valid: fc.constant(kind) } });

/** Any mix of classes, lists, tuples, records and unions over these leaves. */
export function shapes(leaves: fc.Arbitrary<Sample>, depth = 2): fc.Arbitrary<Sample> {
  if (depth === 0) return leaves;
  const inner = shapes(leaves, depth - 1);
  return fc.oneof(
    leaves,
    classOf(inner),
    listOf(inner),
    fc.tuple(inner, inner).map(([a, b]) => ({
      schema: { type: 'array', prefixItems: [a.schema, b.schema], items: false, minItems: 2 },
      valid: fc.tuple(a.valid, b.valid),
    })),
    inner.map(({ schema, valid }) => ({
      schema: { type: 'object', additionalProperties: schema, propertyNames: { enum: ['x', 'y', 'secret'] } },
      valid: fc.dictionary(fc.constantFrom('x', 'y'), valid, { noNullPrototype: true }),
    })),
    unionOf('anyOf', fc.tuple(inner, inner)),
    unionOf('oneOf', fc.tuple(inner, inner)),
    unionOf('oneOf', fc.tuple(tagged(inner, 'p'), tagged(inner, 'q'))),
  );
}

/** The value with one place replaced, dropped or given an unknown key. */
export function damage(value, random: () => number): unknown {
  const choose = (list) => list[Math.floor(random() * list.length)];
  const junk = () => choose([null, 1.5, -9, '', 'a', 'p', true, [], {}, [1], { z: 1 }]);
  if (typeof value !== 'object' || value === null || random() < 0.15) return junk();
  const copy: any = Array.isArray(value) ? [...value] : { ...value };
  const key = choose(Object.keys(copy));
  if (key !== undefined && random() < 0.7) copy[key] = damage(copy[key], random);
  else if (Array.isArray(copy)) copy.push(junk());
  else if (key !== undefined && random() < 0.5) delete copy[key];
  else copy[choose(['z', 'a', 'd'])] = junk();
  return copy;
}

/** A class, with valid and damaged inputs for it. */
export function trials(subject: fc.Arbitrary<Sample & { Class: any }>) {
  return fc.tuple(subject, fc.integer()).map(([{ Class, valid }, seed]) => {
    const good = fc.sample(valid, { seed, numRuns: 10 });
    const rolls = fc.sample(fc.noBias(fc.nat(999)), { seed, numRuns: 200 });
    let next = 0;
    const random = () => rolls[next++ % rolls.length]! / 1000;
    return { Class, good, bad: [...good, ...good].map((value) => damage(value, random)) };
  });
}
