import { expect } from 'chai';
import { Check, Field, file, union, view } from 'demarc';
import { build, operation, ref } from './documents.js';

const optional = { optionalIn: ['default'] };
const string = { type: 'string' } as const;
const strings = { type: 'array', items: string } as const;
const problem = { 'application/problem+json': { schema: ref('ValidationProblem') } };

class Item {
  @Field(string) name!: string;
}

describe('OpenAPI operations', () => {
  it('describes a body, its responses and the problems that can refuse it', () => {
    const examples = { pen: { summary: 'A pen', value: { name: 'Pen' } } };
    const created = {
      description: 'Stored',
      body: Item,
      examples,
      headers: { Location: { description: 'Its URL' } },
    };
    expect(
      operation({
        body: Item,
        examples,
        tags: ['Items'],
        summary: 'Add',
        responses: { 201: created, 404: null },
      }),
    ).to.deep.equal({
      operationId: 'postThings',
      tags: ['Items'],
      summary: 'Add',
      requestBody: { required: true, content: { 'application/json': { schema: ref('Item'), examples } } },
      responses: {
        201: {
          description: 'Stored',
          headers: { Location: { description: 'Its URL', schema: string } },
          content: { 'application/json': { schema: ref('Item'), examples } },
        },
        400: { description: 'Bad Request', content: problem },
        404: { description: 'Not Found' },
        413: { description: 'Payload Too Large', content: problem },
        415: { description: 'Unsupported Media Type', content: problem },
      },
    });
  });

  it("lists a rule's status beside the route's own answer with that status", () => {
    class Slug {
      @Check(() => true, { status: 409 }) @Field(string) slug!: string;
    }
    const { responses } = operation({ query: Slug, responses: { '4xx': Item } });
    expect(Object.keys(responses)).to.deep.equal(['400', '409', '2XX', '4XX']);
    expect(responses[409].content).to.deep.equal({ 'application/json': { schema: ref('Item') }, ...problem });
  });

  it('gives each parameter a style that the server reads', () => {
    const flat = { type: 'object', properties: { state: string } } as const;
    const nested = { type: 'object', properties: { any: strings } } as const;
    class Query {
      @Field({ type: 'integer', default: 1, description: 'From 1' }) page!: number;
      @Field(strings, { name: 'tag' }) tags!: string[];
      @Field(flat, optional) filter?: object;
      @Field(nested, optional) where?: object;
    }
    class Headers {
      @Field(strings, { name: 'x-flags' }) flags!: string[];
    }
    const { parameters } = operation({
      path: '/things/{shelf}',
      query: Query,
      headers: Headers,
      cookies: view(Item).optional(),
    });
    expect(parameters).to.deep.equal([
      { name: 'shelf', in: 'path', required: true, schema: string },
      { name: 'page', in: 'query', description: 'From 1', schema: { type: 'integer', default: 1 } },
      { name: 'tag', in: 'query', required: true, style: 'form', explode: true, schema: strings },
      { name: 'filter', in: 'query', style: 'deepObject', explode: true, schema: flat },
      { name: 'where', in: 'query', content: { 'application/json': { schema: nested } } },
      { name: 'x-flags', in: 'header', required: true, style: 'simple', schema: strings },
      { name: 'name', in: 'cookie', schema: string },
    ]);
  });

  it("lifts a field's example to its parameter", () => {
    class Search {
      @Field({ type: 'string', example: 'pen' }) text!: string;
    }
    expect(operation({ query: Search }).parameters[0].example).to.equal('pen');
  });

  it('lists the parameters of every branch of a union', () => {
    class Numbered {
      @Field({ type: 'integer' }) name!: number;
      @Field(string) series!: string;
    }
    expect(operation({ query: union([view(Item), view(Numbered)]) }).parameters).to.deep.equal([
      { name: 'name', in: 'query', required: true, schema: { anyOf: [string, { type: 'integer' }] } },
      { name: 'series', in: 'query', schema: string },
    ]);
  });

  it('describes a body with a file as multipart', () => {
    class Upload {
      @Field(file({ types: ['image/png', 'image/jpeg'] })) photo!: File;
      @Field(strings) tags!: string[];
    }
    expect(operation({ body: view(Upload).optional() }).requestBody).to.deep.equal({
      required: false,
      content: {
        'multipart/form-data': {
          schema: ref('Upload'),
          encoding: {
            photo: { contentType: 'image/png, image/jpeg' },
            tags: { style: 'form', explode: true },
          },
        },
      },
    });
  });

  it('describes downloads, and headers from a view', () => {
    expect(
      operation({ responses: { 200: { contentType: 'text/csv', headers: Item } } }).responses[200],
    ).to.deep.equal({
      description: 'OK',
      headers: { name: { required: true, schema: string } },
      content: { 'text/csv': {} },
    });
  });

  it('writes the same document whatever the order of the routes', () => {
    const routes = ['/user-list', '/user/list', '/', '/users/{id}'].map((path) => ({ method: 'GET', path }));
    const document = build({ routes });
    const ids = Object.values(document.paths).map((item: any) => item.get.operationId);
    expect(ids).to.deep.equal(['getRoot', 'getUserList', 'getUserList2', 'getUsersById']);
    expect(JSON.stringify(build({ routes: routes.toReversed() }))).to.equal(JSON.stringify(document));
  });

  it("joins paths that differ only in a parameter's name", () => {
    const { paths } = build({
      routes: [
        { method: 'GET', path: '/items/{id}' },
        { method: 'DELETE', path: '/items/{name}', params: Item },
      ],
    });
    expect(Object.keys(paths)).to.deep.equal(['/items/{id}']);
    expect(paths['/items/{id}'].delete.parameters).to.deep.equal([
      { name: 'id', in: 'path', required: true, schema: string },
    ]);
  });

  it('names both routes of a duplicate operationId', () => {
    const routes = ['/a', '/b'].map((path) => ({ method: 'GET', path, operationId: 'list' }));
    expect(() => build({ routes })).to.throw(
      /DUPLICATE_OPERATION: GET \/a and GET \/b .*"list"\. Change one/,
    );
  });

  it('refuses what OpenAPI has no place for, naming the route', () => {
    expect(() => operation({ method: 'PROPFIND' })).to.throw(
      /UNDOCUMENTED_ROUTE: PROPFIND \/things .*hidden: true/,
    );
    expect(() => operation({ path: '/{id}/{id}' })).to.throw(/one name\. Rename one/);
    expect(() => operation({ responses: { ok: null } })).to.throw(/"ok" is no status/);
    expect(() => operation({ security: [{ key: [] }] })).to.throw(
      /POST \/things names the security scheme "key"/,
    );
  });
});
