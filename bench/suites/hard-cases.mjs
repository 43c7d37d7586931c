// Models and inputs whose cost could grow faster than their size. Each is run at two sizes, ten times apart.
import assert from 'node:assert';
import { Field, Model, union, view } from 'demarc';
import { validate } from 'demarc/fastify';
import Fastify from 'fastify';
import { interleave, quantile, ratio, timer } from '../measure.mjs';

const OPTIONAL = { optionalIn: ['default'] };

function classWith(fields, Parent = Object) {
  class Subject extends Parent {}
  for (const [key, schema] of Object.entries(fields)) Field(schema)(Subject.prototype, key);
  return Subject;
}

/** Prints the time at both sizes. `measure` gives a measurement for a size. */
async function compare(title, size, measure) {
  const { small, large } = await interleave({ small: measure(size), large: measure(size * 10) });
  const [few, many] = [small, large].map((costs) => Number(quantile(costs, 0.5).toPrecision(3)));
  console.log(`  ${title.padEnd(40)}${size}: ${few} ms, ${size * 10}: ${many} ms, ${ratio(large, small)}`);
}

/** Times a new model, from its declaration to its first result in each direction. */
const fromScratch = (declare) => (size) => () => {
  const start = performance.now();
  const { subject, value } = declare(size);
  assert.deepEqual(subject.project(subject.parse(value)), value);
  return performance.now() - start;
};

function conditions(count) {
  const allOf = Array.from({ length: count }, (_, kind) => {
    const Config = classWith({ [`option${kind}`]: { type: 'integer' } });
    return { if: { properties: { type: { const: kind } } }, then: { properties: { config: () => Config } } };
  });
  const Source = classWith({ type: { type: 'integer' }, config: { type: 'object' } });
  Model({ allOf })(Source);
  return { subject: view(Source), value: { type: 1, config: { option1: 1 } } };
}

function intersections(count) {
  class Parent {}
  const Stamped = classWith({ stamp: { type: 'integer' } }, Parent);
  const oneOf = Array.from({ length: count }, (_, kind) => {
    const Kind = classWith({ kind: { const: kind } }, Parent);
    return { allOf: [() => Kind, () => Stamped] };
  });
  Field({ type: 'array', items: { oneOf } })(Parent.prototype, 'children');
  return { subject: view(Parent), value: { children: [{ kind: 1, stamp: 1, children: [] }] } };
}

function filterTree() {
  const Match = classWith({ field: { type: 'string' }, equals: { type: 'string' } });
  const [All, Any] = [class All {}, class Any {}];
  const list = { type: 'array', items: { anyOf: [() => All, () => Any, () => Match] } };
  for (const Group of [All, Any]) Field(list)(Group.prototype, 'of');
  Field({ type: 'integer' }, OPTIONAL)(Any.prototype, 'atLeast');
  const subject = union([All, Any, Match].map((Class) => view(Class, 'default', { unknown: 'strip' })));
  const leaves = () => Array.from({ length: 8 }, () => ({ field: 'name', equals: 'Ada', extra: 1 }));
  const tree = (levels) => ({ atLeast: 1, of: levels === 1 ? leaves() : [...leaves(), tree(levels - 1)] });
  return (levels) => timer(subject.parse, [tree(levels)]);
}

function longString() {
  const { safeParse } = view({ type: 'string', maxLength: 50, pattern: '^\\S+@\\S+\\.\\S+$' });
  return (length) => timer(safeParse, ['@'.repeat(length)]);
}

async function problemSize() {
  const codes = Array.from({ length: 418 }, (_, index) => `Region/City_${index}`);
  const body = view({ type: 'array', items: { enum: codes } });
  const app = Fastify().post('/', { preValidation: validate({ body }) }, async () => ({}));
  const sizes = [];
  for (const count of [100, 1000]) {
    const response = await app.inject({ method: 'POST', url: '/', payload: Array(count).fill(0) });
    assert.equal(response.statusCode, 400);
    sizes.push(`${count}: ${response.rawPayload.length} bytes`);
  }
  console.log(`  ${'The problem, by wrong enum values'.padEnd(40)}${sizes.join(', ')}`);
}

async function hard() {
  console.log('\nTen times the size, in hard cases');
  await compare('A new model, by if/then rules', 100, fromScratch(conditions));
  await compare('A new tree of allOf, by subclasses', 3, fromScratch(intersections));
  await compare('Stripping an untagged tree, by levels', 3, filterTree());
  await compare('A string over maxLength, by characters', 100_000, longString());
  await problemSize();
}

export const suites = { hard };
