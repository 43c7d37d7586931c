import { expect } from 'chai';
import { file, view } from 'demarc';
import { events, lines } from 'demarc/http';
import { onEveryFramework } from '../adapters/harness.js';
import { User } from '../adapters/http/accounts.js';
import { build, info, operation, ref } from './documents.js';

const Public = view(User, 'public');
const Id = view(User, 'id');
const contentOf = (entry: any, version?: any) =>
  operation({ responses: { 200: entry } }, { version }).responses[200].content;
const json = (contentSchema: unknown) => ({
  type: 'string',
  contentMediaType: 'application/json',
  contentSchema,
});

describe('a stream in a document', () => {
  it('has an itemSchema in 3.2', () => {
    expect(build({ version: '3.2' }).openapi).to.equal('3.2.0');
    expect(contentOf(lines(Public), '3.2')).to.eql({
      'application/jsonl': { itemSchema: ref('UserPublic') },
    });
    const { itemSchema } = contentOf(events({ added: Public, removed: Id }), '3.2')['text/event-stream'];
    expect(itemSchema.oneOf[0]).to.eql({
      type: 'object',
      properties: {
        event: { type: 'string', const: 'added' },
        data: json(ref('UserPublic')),
        id: { type: 'string' },
      },
      required: ['event', 'data'],
    });
    expect(itemSchema.oneOf.map(({ properties }: any) => properties.event.const)).to.eql([
      'added',
      'removed',
      'error',
    ]);
  });

  it('is text in 3.1, which stays the default, with its items in an extension', () => {
    expect(build({}).openapi).to.equal('3.1.0');
    expect(contentOf(lines(Public))['application/jsonl']['x-itemSchema']).to.eql({
      allOf: [ref('UserPublic')],
    });
    const media = contentOf(events(Public))['text/event-stream'];
    expect(media).to.have.keys('schema', 'x-itemSchema').and.nested.include({ 'schema.type': 'string' });
    expect(media['x-itemSchema'].oneOf[0]).to.eql({
      type: 'object',
      properties: { event: { type: 'string', const: 'message' }, data: json(ref('UserPublic')) },
      required: ['data'],
    });
  });

  it('has only the keywords of 3.0 there', () => {
    expect(contentOf(events(Public), '3.0')['text/event-stream']['x-itemSchema'].oneOf[0].properties).to.eql({
      event: { type: 'string', enum: ['message'] },
      data: {
        type: 'string',
        'x-contentMediaType': 'application/json',
        'x-contentSchema': ref('UserPublic'),
      },
    });
  });
});

describe('other media types in a document', () => {
  it("are a file's types, as a body and as a response", () => {
    const images = file({ types: ['image/png', 'image/jpeg'], maxBytes: 9 });
    const { required, content } = operation({ body: images }).requestBody;
    expect([required, Object.keys(content)]).to.eql([true, ['image/png', 'image/jpeg']]);
    expect(content['image/png'].schema).to.include({ type: 'string', format: 'binary', 'x-max-bytes': 9 });
    expect(contentOf(images)).to.have.keys('image/png', 'image/jpeg');
    expect(contentOf(file())).to.have.keys('*/*');
    const any = operation({ body: view(file()).optional() }).requestBody;
    expect([any.required, Object.keys(any.content)]).to.eql([false, ['application/octet-stream']]);
  });

  it('are text, a merge patch and alternatives', () => {
    expect(operation({ body: view({ type: 'string' }), consumes: 'text/plain' }).requestBody.content).to.eql({
      'text/plain': { schema: { type: 'string' } },
    });
    expect(operation({ body: view(User, 'edit').mergePatch() }).requestBody.content).to.have.keys(
      'application/json',
      'application/merge-patch+json',
    );
    expect(
      contentOf({ body: Public, alternatives: { 'text/csv': String, 'application/pdf': String } }),
    ).to.eql({
      'application/json': { schema: ref('UserPublic') },
      'text/csv': { schema: { type: 'string' } },
      'application/pdf': { schema: { type: 'string', format: 'binary' } },
    });
  });
});

describe('other methods', () => {
  it('have a place in 3.2 only', () => {
    const routes = ['QUERY', 'PURGE', 'GET'].map((method) => ({ method, path: '/a' }));
    const item = build({ version: '3.2', routes }).paths['/a'];
    expect([Object.keys(item), Object.keys(item.additionalOperations)]).to.eql([
      ['get', 'additionalOperations', 'query'],
      ['PURGE'],
    ]);
    expect(() => build({ routes })).to.throw("Version '3.2' takes any");
  });
});

describe("a spec's openapi", () => {
  const query = view({ type: 'object', properties: { page: { type: 'integer', examples: [1] } } });

  it('is merged at every depth, and a list replaces', () => {
    const { tags, requestBody, responses, ...rest } = operation({
      tags: ['a'],
      body: Id,
      responses: { 200: Public },
      openapi: {
        'x-internal': JSON.parse('{"__proto__":1}'),
        tags: ['b'],
        requestBody: { description: 'Who' },
        responses: { 200: { content: { 'application/xml': {} } } },
      },
    });
    expect(JSON.stringify(rest['x-internal'])).to.equal('{"__proto__":1}');
    expect(tags).to.eql(['b']);
    expect(requestBody).to.have.keys('required', 'content', 'description');
    expect(responses[200].content).to.eql({
      'application/json': { schema: ref('UserPublic') },
      'application/xml': {},
    });
  });

  it('matches parameters by name and place, and adds one with a schema', () => {
    const examples = { last: { value: 9 } };
    const added = { name: 'page', in: 'header', schema: { type: 'string' } };
    const openapi = { parameters: [added, { name: 'page', in: 'query', examples }] };
    expect(operation({ query, openapi }).parameters).to.eql([
      { name: 'page', in: 'query', schema: { type: 'integer', examples: [1] }, examples },
      added,
    ]);
  });

  it("finds a path parameter under another route's name for it", () => {
    const openapi = { parameters: [{ name: 'key', in: 'path', description: 'Which' }] };
    const routes = [
      { method: 'GET', path: '/a/{id}' },
      { method: 'PUT', path: '/a/{key}', openapi },
    ];
    expect(build({ routes }).paths['/a/{id}'].put.parameters).to.eql([
      { name: 'id', in: 'path', required: true, schema: { type: 'string' }, description: 'Which' },
    ]);
  });

  it('says what is misspelt', () => {
    expect(() => operation({ query, openapi: { parameters: [{ name: 'pgae', in: 'query' }] } })).to.throw(
      '"pgae"',
    );
    expect(() => operation({ openapi: { callback: {} } as any })).to.throw('has no key "callback"');
  });
});

describe('webhooks', () => {
  const webhooks = { added: { body: Public, summary: 'New' }, secret: { body: Id, hidden: true } };
  const added = {
    post: {
      summary: 'New',
      requestBody: { required: true, content: { 'application/json': { schema: ref('UserPublic') } } },
      responses: { '2XX': { description: 'Success' } },
    },
  };

  it("are operations without demarc's failures, and an extension in 3.0", () => {
    expect(build({ webhooks }).webhooks).to.eql({ added });
    expect(build({ webhooks }).components.schemas).to.have.keys('UserPublic');
    expect(build({ webhooks, version: '3.0' })).to.deep.include({ 'x-webhooks': { added } });
    expect(build({ webhooks, version: '3.0' })).not.to.have.property('webhooks');
  });

  it('are checked', () => {
    expect(() => build({ webhooks: { a: { params: Id } as any } })).to.throw(
      'webhooks.a: there is no option "params"',
    );
    const routes = [{ method: 'GET', path: '/', operationId: 'a' }];
    expect(() => build({ routes, webhooks: { a: { operationId: 'a' } } })).to.throw('the same operationId');
  });
});

describe('transform', () => {
  it('changes the document or replaces it, and never the options', () => {
    expect(build({ transform: (document) => void (document.info.title = 'New') }).info.title).to.equal('New');
    expect(info.title).to.equal('Shop');
    expect(build({ transform: (document) => ({ ...document, 'x-a': 1 }) })['x-a']).to.equal(1);
    expect(() => build({ transform: async (document) => document })).to.throw('cannot be async');
  });
});

onEveryFramework("an app's documents", (platform) => {
  it('have the overlays of each validator, its error format in events, and the webhooks of their tags', async () => {
    const openapi = {
      info,
      version: '3.2' as const,
      webhooks: { added: { body: Public, tags: ['Users'] }, other: { body: Id } },
      documents: { users: { tags: ['Users'] } },
      transform: (document: any) => void (document['x-count'] = Object.keys(document.webhooks).length),
    };
    const client = await platform.serve(
      {
        on: 'GET /',
        use: platform.validate({ openapi: { 'x-a': { first: 1 } } }),
        route: platform.route(
          { responses: { 200: events(Public) }, openapi: { 'x-a': { second: 2 } } },
          () => [],
        ),
      },
      { options: { openapi, errorFormat: { body: Id, map: () => ({ id: 1 }) } } },
    );
    const { body } = await client.get('/openapi.json');
    const { responses, 'x-a': extension } = body.paths['/'].get;
    expect([extension, body['x-count']]).to.eql([{ first: 1, second: 2 }, 2]);
    expect(responses[200].content['text/event-stream'].itemSchema.oneOf[1].properties.data).to.eql(
      json(ref('UserId')),
    );
    const { body: users } = await client.get('/openapi/users.json');
    expect([Object.keys(users.webhooks), users['x-count']]).to.eql([['added'], 1]);
  });
});
