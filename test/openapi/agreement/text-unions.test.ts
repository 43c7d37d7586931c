import { expect } from 'chai';
import { union, view } from 'demarc';
import fc from 'fast-check';
import { classOf, listOf, type Sample } from '../../core/parse/arbitraries.js';
import { holding, issuesOf, modelWith } from '../../core/models.js';
import { build } from '../documents.js';
import { operationsIn, requestOf } from './requests.js';

const sample = (schema, ...values): fc.Arbitrary<Sample> =>
  fc.constant({ schema, valid: fc.constantFrom(...values) });

const scalars = fc.oneof(
  sample(
    { type: 'string' },
    'free',
    '',
    ' ',
    '007',
    '1',
    'on',
    'true',
    'null',
    '"a"',
    '[1]',
    '{"a":1}',
    'a,b',
  ),
  sample({ enum: ['free', 'yes', '0'] }, 'free', 'yes', '0'),
  sample({ type: 'integer' }, 0, 1, -7),
  sample({ type: 'number' }, 0.5, 1, 1e21),
  sample({ type: 'boolean' }, true, false),
  sample({ type: 'null' }, null),
);
const lists = listOf(scalars, 1);
const values = fc.oneof(scalars, scalars, lists, classOf(scalars), classOf(lists), listOf(classOf(scalars)));

const stripping = (Class) => view(Class, 'default', { unknown: 'strip' });

let classes = 0;

/** Gives each class in a schema a name of its own. */
function nameClasses(schema): void {
  if (typeof schema === 'function') Object.defineProperty(schema(), 'name', { value: `Class${classes++}` });
  else if (schema.items) nameClasses(schema.items);
}

/** The two ways to declare a field as a union: in the field, or across the classes of a union view. */
const queries = fc
  .tuple(fc.array(values, { minLength: 2, maxLength: 3 }), fc.boolean())
  .map(([branches, inField]) => {
    const anyOf = branches.map(({ schema }) => schema);
    anyOf.forEach(nameClasses);
    const query = inField
      ? stripping(holding({ anyOf }))
      : union(anyOf.map((schema) => stripping(holding(schema))));
    return { query, valid: fc.oneof(...branches.map(({ valid }) => valid)) };
  });

function clientOf(query) {
  const document = build({ routes: [{ method: 'GET', path: '/', query }] });
  const operation = operationsIn(document).get('GET /')!;
  const write = (value): string => requestOf(document, operation, { parameters: [value] })[0].slice(2);
  return { write, isJson: 'content' in operation.parameters![0] };
}

/** A query with its keys in order. Repeats of one key keep theirs. */
function pairsIn(text: string): string {
  const pairs = new URLSearchParams(text);
  pairs.sort();
  return String(pairs);
}

function read(query, text: string) {
  const pairs = new URLSearchParams(text);
  const entries = [...new Set(pairs.keys())].map((key) => [key, pairs.getAll(key)] as const);
  const sent = Object.fromEntries(entries.map(([key, all]) => [key, all.length > 1 ? all : all[0]]));
  return query.safeParse(sent, { from: 'text' });
}

describe('A union in a query', () => {
  it('is read as meant when it is written as the document says', () => {
    const styles = new Set<boolean>();
    const property = fc.property(queries, fc.integer(), ({ query, valid }, seed) => {
      const { write, isJson } = clientOf(query);
      styles.add(isJson);
      for (const value of fc.sample(valid, { seed, numRuns: 12 })) {
        const text = write(value);
        // No style can spell an empty object, and one blank in place of a list counts as not sent.
        if (text === '' || (Array.isArray(value) && /^value=\+?$/.test(text))) continue;
        const result = read(query, text);
        expect(issuesOf(result), text).to.eql([]);
        // A style spells 1 and '1' alike, so either is right there.
        if (isJson) expect(result.data.value, text).to.eql(value);
        else expect(pairsIn(write(result.data.value))).to.equal(pairsIn(text));
      }
    });
    fc.assert(property, {
      seed: Number(process.env.AGREEMENT_SEED ?? 1),
      numRuns: Number(process.env.AGREEMENT_RUNS ?? 80),
    });
    expect([...styles]).to.have.members([true, false]);
  });

  const Range = modelWith({ in: { type: 'array', items: { type: 'integer' } } });
  const priceOf = (schema, text) => {
    const result = read(view(modelWith({ price: schema })), `price=${text}`);
    return result.success ? result.data.price : issuesOf(result);
  };

  it('takes JSON text, and a bare string too', () => {
    const texts = ['{"in":[1]}', '"free"', 'free', '12', '{free', '[1]'];
    const meant = [{ in: [1] }, 'free', 'free', '12', '{free', '[1]'];
    for (const schema of [{ anyOf: [{ type: 'string' }, () => Range] }, { type: ['string', 'object'] }])
      expect(texts.map((text) => priceOf(schema, text))).to.eql(meant);
    const listed = { anyOf: [{ enum: ['free'] }, () => Range] };
    expect(['"free"', 'free'].map((text) => priceOf(listed, text))).to.eql(['free', 'free']);
  });

  it('rejects an invalid object, and does not take its text for a string', () => {
    expect(priceOf({ anyOf: [{ type: 'string' }, () => Range] }, '{"in":["1"]}')).to.eql([
      '/price/in/0 type',
    ]);
  });

  it('rounds no number', () => {
    const anyOf = [{ type: 'integer' }, { type: 'string' }, () => Range];
    expect(['5', '9007199254740993'].map((text) => priceOf({ anyOf }, text))).to.eql([5, '9007199254740993']);
  });

  it('reads 1 as a number before it reads it as true', () => {
    const anyOf = [{ type: 'boolean' }, { type: 'integer' }];
    expect(['1', 'true', 'yes'].map((text) => priceOf({ anyOf }, text))).to.eql([1, true, true]);
  });
});
