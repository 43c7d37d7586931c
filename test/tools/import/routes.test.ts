import { expect } from 'chai';
import { guard } from 'demarc/http';
import { generate } from '../../../src/tools/import/generate.js';
import { issuesOf, onEveryFramework } from '../../adapters/harness.js';
import { load, scratchFolder } from './project.js';
import { compareDocuments, documentOf } from './round-trip.js';
import type { Raw } from './samples.js';

const info = { title: 'Pets', version: '1' };
const text = { type: 'string' };
const json = (schema: object) => ({ content: { 'application/json': { schema } } });
const inPath = (name: string) => ({ name, in: 'path', required: true, schema: text });
const pet = { $ref: '#/components/schemas/Pet' };
const components = {
  schemas: {
    Pet: {
      type: 'object',
      required: ['id', 'name'],
      properties: { id: { type: 'integer', readOnly: true }, name: text, pin: { ...text, writeOnly: true } },
    },
  },
  securitySchemes: { bearer: { type: 'http', scheme: 'bearer' } },
};
const api = (paths: object) => ({ openapi: '3.1.0', info, paths, components });

onEveryFramework('imported routes', (platform) => {
  const file = scratchFolder();
  const imported = (paths: object): Raw => load(generate([file('api.json', api(paths))], { routes: true }));
  const serve = (paths: object, handler: (input: Raw, spec: Raw) => unknown) =>
    platform.serve(
      imported(paths).routes.map(({ method, path, url, spec }: Raw) => ({
        on: `${method.toUpperCase()} ${platform.isExpress ? path : url}`,
        route: platform.route(spec, (input) => handler(input, spec)),
      })),
      { options: {} },
    );

  it('take a body without its readOnly fields, and send only what the response declares', async () => {
    const post = {
      requestBody: { required: true, ...json(pet) },
      responses: { 201: { description: 'Made', ...json(pet) }, 400: { description: 'Bad' } },
    };
    const client = await serve({ '/pets': { post } }, ({ body }) => ({ id: 1, ...body, passwordHash: 'x' }));
    await client.post('/pets').send({ id: 9, name: 'Rex', pin: '1' }).expect(201, { id: 1, name: 'Rex' });
    expect(issuesOf(await client.post('/pets').send({}))).to.deep.equal([400, 'body /name required']);
  });

  it('read parameters as their style says', async () => {
    const list = { type: 'array', items: { type: 'integer' } };
    const parameters = [
      { name: 'ids', in: 'query', explode: false, schema: list },
      { name: 'pipes', in: 'query', style: 'pipeDelimited', schema: list },
      { name: 'each', in: 'query', schema: list },
      {
        name: 'paging',
        in: 'query',
        schema: { type: 'object', properties: { page: { type: 'integer', default: 1 } } },
      },
      { name: 'X-Count', in: 'header', required: true, schema: { type: 'integer' } },
    ];
    const client = await serve({ '/pets': { get: { parameters } } }, ({ query, headers }) => ({
      ...query,
      ...headers,
    }));
    await client
      .get('/pets?ids=1,2&pipes=3|4&each=5&each=6')
      .set('x-count', '7')
      .expect(200, { ids: [1, 2], pipes: [3, 4], each: [5, 6], page: 1, 'X-Count': 7 });
  });

  it('are reached at their own paths, in whatever order the document lists them', async () => {
    const get = (operationId: string, ...names: string[]) => ({
      get: { operationId, parameters: names.map(inPath) },
    });
    const paths = {
      '/pets/{pet-id}': { ...get('one', 'pet-id'), head: { responses: { 204: { description: 'There' } } } },
      '/pets/mine': get('mine'),
      '/jobs/{id}:cancel': get('cancel', 'id'),
      '/jobs:list': get('list'),
      '/files/{name}.{type}': get('download', 'name', 'type'),
    };
    const client = await serve(
      paths,
      ({ params }, { operationId }) => operationId && { operationId, ...params },
    );
    await client.get('/pets/mine').expect({ operationId: 'mine' });
    await client.get('/pets/7').expect({ operationId: 'one', petId: '7' });
    await client.head('/pets/7').expect(204);
    await client.get('/jobs/7:cancel').expect({ operationId: 'cancel', id: '7' });
    await client.get('/jobs:list').expect({ operationId: 'list' });
    await client.get('/files/a.txt').expect({ operationId: 'download', name: 'a', type: 'txt' });
  });

  it('take and send binary bodies as files, and text as text', async () => {
    const both = (type: string, schema?: object) => {
      const content = { [type]: { schema } };
      return {
        put: {
          requestBody: { required: true, content },
          responses: { 200: { description: 'Kept', content } },
        },
      };
    };
    const paths = {
      '/photo': both('image/png', { ...text, format: 'binary' }),
      '/note': both('text/plain', { ...text, maxLength: 5 }),
    };
    const client = await serve(paths, ({ body }) => body);
    const bytes = Buffer.from([0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a, 0xff]);
    await client
      .put('/photo')
      .type('image/png')
      .send(bytes)
      .expect('content-type', 'image/png')
      .expect(200, bytes);
    await client.put('/photo').send({}).expect(415);
    await client
      .put('/note')
      .type('text/plain')
      .send('hello')
      .expect('content-type', /^text\/plain/)
      .expect(200, 'hello');
    await client.put('/note').type('text/plain').send('too long').expect(400);
  });

  it('take the binary fields of a form as files', async () => {
    const schema = {
      type: 'object',
      required: ['photo'],
      properties: { photo: { ...text, format: 'binary' }, age: { type: 'integer' } },
    };
    const post = { requestBody: { content: { 'multipart/form-data': { schema } } } };
    const client = await serve({ '/pets': { post } }, async ({ body }) => ({
      ...body,
      photo: await body.photo.text(),
    }));
    await client
      .post('/pets')
      .field('age', '3')
      .attach('photo', Buffer.from('abc'), 'a.txt')
      .expect(200, { age: 3, photo: 'abc' });
  });

  it('are guarded once they are given auth', async () => {
    const { list } = imported({ '/pets': { get: { operationId: 'list', security: [{ bearer: [] }] } } });
    const auth = guard({ name: 'bearer', scheme: { type: 'http', scheme: 'bearer' }, verify: () => false });
    const client = await platform.serve(
      { on: 'GET /pets', route: platform.route({ ...list, auth }, () => []) },
      { options: { openapi: { info, securitySchemes: components.securitySchemes as Raw } } },
    );
    await client.get('/pets').expect(401);
    expect((await client.get('/openapi.json')).body.paths['/pets'].get.security).to.deep.equal([
      { bearer: [] },
    ]);
  });
});

describe('demarc import --routes', () => {
  const file = scratchFolder();
  const imported = (document: object) => generate([file('api.json', document)], { routes: true });

  it('names a spec after its operationId, as far as an export can have that name', () => {
    const ids = ['listPets', 'pets/list-all', 'delete', 'Pet', '2fa', 'listPets', undefined];
    const paths = Object.fromEntries(
      ids.map((operationId, index) => [`/p${index}`, { get: { operationId } }]),
    );
    const generated = imported(api(paths));
    expect(load(generated, 'routes.ts')).to.have.keys(
      ...['listPets', 'petsListAll', 'deleteRoute', 'PetRoute', 'route2fa', 'listPetsRoute', 'getP6'],
      ...['routes', 'documentOptions'],
    );
    expect(generated.summary.join()).to.contain('the operationId "listPets" is taken');
  });

  it('warns once that security guards nothing', () => {
    const secured = { ...api({ '/a': { get: {} }, '/b': { get: {} } }), security: [{ bearer: [] }] };
    expect(imported(secured).warnings.map((line) => line.split('#')[1])).to.deep.equal([
      '/paths/~1a/get: a spec only documents its security. Give it auth, or its route is open to anyone.',
    ]);
  });

  it("keeps a document's text as text", () => {
    const odd = "'`${x}\\*/\n\u2028throw 1";
    const get = { operationId: odd, summary: odd, [`x-${odd}`]: odd, responses: { [odd]: {} } };
    const { routes } = load(imported({ ...api({ [`/${odd}`]: { get } }), [`x-${odd}`]: 1 }));
    expect(routes[0].spec).to.deep.equal({ operationId: odd, summary: odd, openapi: { [`x-${odd}`]: odd } });
  });

  it("takes OpenAPI 3.0's x-webhooks for webhooks", async () => {
    const hooks = { added: { post: { operationId: 'added', requestBody: json(pet) } } };
    const document = await documentOf(load(imported({ ...api({}), openapi: '3.0.3', 'x-webhooks': hooks })));
    expect(document['x-webhooks'].added.post.requestBody.content['application/json'].schema.$ref).to.match(
      /\/Pet/,
    );
  });

  it('follows the reference of an example named default, and none inside its value', () => {
    const value = { $ref: 'no reference' };
    const content = {
      'application/json': { schema: pet, examples: { default: { $ref: '#/components/examples/rex' } } },
    };
    const document = api({ '/pets': { post: { requestBody: { content } } } });
    const { postPets } = load(
      imported({ ...document, components: { ...components, examples: { rex: { value } } } }),
    );
    expect(postPets.examples).to.deep.equal({ default: { value } });
  });

  it('loads a body of any value', () => {
    const schemas = [
      {},
      true,
      { description: 'Anything' },
      { minLength: 1 },
      { ...text, format: 'date-time' },
    ];
    const paths = schemas.map((schema, index) => [
      `/p${index}`,
      { post: { requestBody: json(schema as object) } },
    ]);
    expect(load(imported(api(Object.fromEntries(paths)))).routes).to.have.length(5);
  });

  it("respells Swagger 2's hosts and security schemes", async () => {
    const securityDefinitions = {
      basic: { type: 'basic' },
      oauth: {
        type: 'oauth2',
        flow: 'application',
        tokenUrl: 'https://example.com/token',
        scopes: { read: 'Read' },
      },
    };
    const swagger = {
      swagger: '2.0',
      info,
      host: 'example.com',
      basePath: '/v1',
      schemes: ['https'],
      securityDefinitions,
      paths: {},
    };
    const { servers, components } = await documentOf(load(imported(swagger)));
    expect(servers).to.deep.equal([{ url: 'https://example.com/v1' }]);
    expect(components.securitySchemes).to.deep.equal({
      basic: { type: 'http', scheme: 'basic' },
      oauth: {
        type: 'oauth2',
        flows: { clientCredentials: { tokenUrl: 'https://example.com/token', scopes: { read: 'Read' } } },
      },
    });
  });

  it('is compared in a way that notices a change', async () => {
    const documentWith = (summary: string, schema: object) =>
      api({
        '/pets': {
          get: {
            operationId: 'list',
            summary,
            responses: { 200: { description: 'A pet', ...json(schema) } },
          },
        },
      });
    const rewritten = await documentOf(load(imported(documentWith('List', pet))));
    const changesFrom = (original: object) =>
      [...compareDocuments(original, rewritten).differences.keys()].filter((at) => !at.includes('> 400 >'));
    expect(changesFrom(documentWith('List', pet))).to.deep.equal([]);
    expect(changesFrom(documentWith('All', { ...pet, maxProperties: 1 }))).to.deep.equal([
      'get /pets > summary',
      'get /pets > responses > 200 > content > application/json > schema',
    ]);
  });

  it('rejects a parameter in an unknown place, which would go unchecked', () => {
    const paths = { '/pets': { get: { parameters: [{ name: 'page', in: 'Query' }] } } };
    expect(() => imported(api(paths))).to.throw(
      'get/parameters/0: "in" is "Query", but must be one of path, query',
    );
  });

  it('refuses JSON Schema, which has no operations', () => {
    expect(() => imported(text)).to.throw('--routes needs a Swagger 2 or OpenAPI 3 document');
  });
});
