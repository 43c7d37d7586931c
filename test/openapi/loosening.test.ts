import { expect } from 'chai';
import { getSchema, view } from 'demarc';
import { checkerOf } from '../../src/core/parse/pipeline.js';
import { DEFAULT_LIMITS } from '../../src/core/base/limits.js';
import { nodeOf } from '../../src/core/views/inspect.js';
import { holding, modelWith } from '../core/models.js';
import { Judge } from './agreement/checker.js';
import { build } from './documents.js';

const named = (name, fields, required) => {
  const Class = Object.defineProperty(modelWith(fields, required), 'name', { value: name });
  return () => Class;
};

/** What the server and its document say of a value of this schema. */
function subjectOf(schema, version: '3.0' | '3.1' = '3.1', method = 'POST') {
  const both = view(holding(schema));
  const judge = new Judge(
    build({ version, routes: [{ method, path: '/', body: both, responses: { 200: both } }] }),
  );
  const operation = judge.operations.get(`${method} /`)!;
  const type = 'application/json';
  return {
    documents: (value) => judge.request(operation, { parameters: [], type, body: { value } }).length === 0,
    accepts: (value) => both.safeParse({ value }).success,
    /** The response, and the issues that the document and the server's own check find in it. */
    sends(value) {
      const body: any = both.project({ value });
      const reply = {
        status: 200,
        headers: new Headers({ 'content-type': type }),
        text: JSON.stringify(body),
      };
      const own = checkerOf(nodeOf(both), 'output', false)(body, DEFAULT_LIMITS) ?? [];
      return [body.value, ...judge.response(operation, reply), ...own];
    },
  };
}

describe('An OpenAPI 3.0 document', () => {
  const tuple = (...types) => ({
    type: 'array',
    prefixItems: types.map((type) => ({ type })),
    items: false,
    minItems: 2,
  });
  const [pair, reversed] = [tuple('string', 'integer'), tuple('integer', 'string')];

  it('accepts what a oneOf of tuples accepts, at any depth', () => {
    const flat = subjectOf({ oneOf: [pair, reversed] }, '3.0');
    expect(
      [
        ['a', 1],
        [1, 'a'],
        [true, 1],
      ].map(flat.documents),
    ).to.eql([true, true, false]);
    const oneOf = [named('A', { at: pair }, ['at']), named('B', { at: reversed }, ['at'])];
    expect(subjectOf({ oneOf }, '3.0').documents({ at: ['a', 1] })).to.equal(true);
  });

  it('accepts what the opposite of a tuple accepts', () => {
    const { accepts, documents } = subjectOf({ type: 'array', not: pair }, '3.0');
    expect([accepts([1, 'a']), documents([1, 'a'])]).to.eql([true, true]);
  });

  it('keeps a oneOf whose branches stay apart', () => {
    const schemaOf = (oneOf) =>
      getSchema(view(holding({ oneOf })), { target: 'openapi-3.0' }).properties.value;
    expect(schemaOf([pair, { type: 'string' }])).to.have.keys('oneOf');
    expect(schemaOf([{ multipleOf: 2 }, { multipleOf: 3 }])).to.have.keys('oneOf');
  });
});

describe('A response without its writeOnly fields satisfies its schema', () => {
  const [name, secret] = [{ type: 'string' }, { type: 'string', writeOnly: true }];
  const stored = { name: 'Ada', password: 'p' };

  it('where only those tell the branches of a oneOf apart', () => {
    const oneOf = [
      named('A', { name, password: secret }, ['password']),
      named('B', { name, token: secret }, ['token']),
    ];
    const { sends, documents } = subjectOf({ oneOf });
    expect(sends(stored)).to.eql([{ name: 'Ada' }]);
    expect([stored, { name: 'Ada' }].map(documents)).to.eql([true, false]);
  });

  it('and keeps a oneOf whose branches other fields tell apart', () => {
    const oneOf = [
      named('A', { name, password: secret }, ['name', 'password']),
      named('B', { id: name, token: secret }, ['token']),
    ];
    const routes = [{ method: 'GET', path: '/', responses: { 200: holding({ oneOf }) } }];
    expect(build({ routes }).components.schemas.Holder.properties.value).to.have.keys('oneOf');
  });

  it('where the tag is one', () => {
    const branch = (tag) => named(tag, { name, kind: { const: tag, writeOnly: true } }, ['kind']);
    expect(subjectOf({ oneOf: [branch('A'), branch('B')] }).sends({ name: 'Ada', kind: 'B' })).to.eql([
      { name: 'Ada' },
    ]);
  });

  it('where another schema of the same object demands one', () => {
    const allOf = [named('Login', { name, password: secret, token: secret }, [])];
    for (const demand of [
      { oneOf: [{ required: ['password'] }, { required: ['token'] }] },
      { if: { required: ['name'] }, then: { required: ['password'] } },
      { minProperties: 2 },
      { not: { properties: { password: { const: 'weak' } } } },
      { if: { required: ['password'] }, else: { required: ['other'] } },
      { dependentRequired: { name: ['password'] } },
    ]) {
      expect(subjectOf({ allOf, ...demand }).sends(stored)).to.eql([{ name: 'Ada' }]);
    }
  });
});

describe('A required field with a default', () => {
  const page = { type: 'object', properties: { size: { type: 'integer', default: 9 } }, required: ['size'] };

  it('may be left out of a request, in an inline object too', () => {
    for (const [schema, value] of [
      [page, {}],
      [{ type: 'array', items: page }, [{}]],
      [{ type: 'object', additionalProperties: page }, { a: {} }],
      [{ oneOf: [page, { type: 'string' }] }, {}],
    ]) {
      const { accepts, documents } = subjectOf(schema);
      expect([accepts(value), documents(value)]).to.eql([true, true]);
    }
  });

  it('may be the tag of several branches', () => {
    const branch = (tag) => named(tag, { kind: { const: tag, default: tag } }, ['kind']);
    const { accepts, documents } = subjectOf({ oneOf: [branch('A'), branch('B')] });
    expect([accepts({}), documents({})]).to.eql([true, true]);
  });

  it('stays required where the server fills in nothing', () => {
    expect(subjectOf(page, '3.1', 'PATCH').documents({})).to.equal(false);
    const { accepts, documents } = subjectOf({ type: 'object', if: { type: 'object' }, then: page });
    expect([accepts({}), documents({})]).to.eql([false, false]);
  });

  it("stays required in getSchema's result", () => {
    expect(getSchema(view(holding(page))).properties.value.required).to.eql(['size']);
  });
});
