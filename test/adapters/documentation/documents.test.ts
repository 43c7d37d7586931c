import { expect } from 'chai';
import { Field, view } from 'demarc';
import { info, operationsOf, sites } from './sites.js';

class User {
  @Field({ type: 'integer' }, { requiredIn: ['id', 'public'] }) id!: number;
  @Field({ type: 'string' }, { requiredIn: ['create', 'public'], optionalIn: ['edit'] }) email!: string;
}

class Failure {
  @Field({ type: 'string' }) reason!: string;
}

const names = (document: any) => Object.keys(document.components.schemas);

for (const [framework, open] of Object.entries(sites)) {
  describe(`The documents of ${framework}`, () => {
    it('hold the validated routes under their mounts, and the pairs that those use', async () => {
      const site = await open();
      site.route('post', '/', { body: view(User, 'create') }, ['/v1', '/users']);
      site.route('get', '/:id', { params: view(User, 'id') }, ['/teams/:team', '/users']);
      site.route('get', '/secret', { responses: { 200: Failure }, hidden: true });
      const { status, type, body } = await site.get('/openapi.json');
      expect([status, type]).to.deep.equal([200, 'application/json']);
      expect(operationsOf(body)).to.deep.equal(['GET /teams/{team}/users/{id}', 'POST /v1/users']);
      expect(names(body)).to.deep.equal(['UserCreate', 'ValidationProblem']);
      expect(await site.document()).to.deep.equal(body);
      expect(site.reports).to.deep.equal([]);
    });

    it('hold every pair of `models` too', async () => {
      const site = await open({ models: [User] });
      site.route('get', '/users/:id', { params: view(User, 'id') });
      expect(names(await site.document())).to.deep.equal([
        'UserCreate',
        'UserEdit',
        'UserId',
        'UserPublic',
        'ValidationProblem',
      ]);
    });

    it("give each route the app's shared responses and status", async () => {
      const site = await open({}, { status: 422, responses: { 503: Failure } });
      site.route('get', '/users', {
        query: view(User, 'edit'),
        responses: { 200: view(User, 'public').array() },
      });
      expect(Object.keys((await site.document()).paths['/users'].get.responses)).to.deep.equal([
        '200',
        '422',
        '503',
      ]);
    });

    it('show the usual methods of a route that takes all, each with its own operationId', async () => {
      const site = await open();
      site.route('all', '/echo', { operationId: 'echo' });
      site.route('all', '/', {}, ['/inner']);
      const { paths } = await site.document();
      expect(Object.values(paths['/echo']).map((one: any) => one.operationId)).to.deep.equal([
        'echo',
        'echo2',
        'echo3',
        'echo4',
        'echo5',
      ]);
      expect(Object.keys(paths['/inner'])).to.deep.equal(['get', 'post', 'put', 'patch', 'delete']);
    });

    it('can be several, each with only what its operations reach', async () => {
      const site = await open({
        models: [Failure],
        tags: [{ name: 'Admin' }, { name: 'Users' }],
        securitySchemes: {
          bearer: { type: 'http', scheme: 'bearer' },
          basic: { type: 'http', scheme: 'basic' },
        },
        documents: {
          admin: { tags: ['Admin'], info: { title: 'Back office' } },
          reads: { include: (route: any) => route.method === 'GET' },
        },
      });
      site.route('post', '/users', {
        body: view(User, 'create'),
        tags: ['Admin'],
        security: [{ basic: [] }],
      });
      site.route('get', '/users', { responses: { 200: view(User, 'public') }, tags: ['Users'] });
      const { body } = await site.get('/openapi/admin.json');
      expect(operationsOf(body)).to.deep.equal(['POST /users']);
      expect(names(body)).to.deep.equal(['UserCreate', 'ValidationProblem']);
      expect(body.components.securitySchemes).to.have.all.keys('basic');
      expect(body).to.deep.include({ info: { ...info, title: 'Back office' }, tags: [{ name: 'Admin' }] });
      expect(operationsOf(await site.document('reads'))).to.deep.equal(['GET /users']);
      expect((await site.get('/openapi/constructor.json')).status).to.equal(404);
      expect(await site.document('nope').catch(String)).to.match(/UNKNOWN_DOCUMENT.*admin, reads/);
    });

    it('are built once, are not sent again to a client that has them, and are handed out as copies', async () => {
      let calls = 0;
      const site = await open({ documents: { all: { include: () => ++calls } } });
      site.route('get', '/users', {});
      delete (await site.document('all')).paths['/users'];
      const first = await site.get('/openapi/all.json');
      const second = await site.get('/openapi/all.json', { 'if-none-match': first.headers.etag ?? '' });
      expect([operationsOf(first.body), second.status, calls]).to.deep.equal([['GET /users'], 304, 1]);
    });

    it('leave out a route that cannot be documented, and report it once', async () => {
      const site = await open({ documents: { all: { include: () => true } } });
      site.route('get', '/a/:id/b/:id', {});
      site.route('get', '/fine', {});
      await site.document('all');
      expect(operationsOf(await site.document())).to.deep.equal(['GET /fine']);
      expect(site.reports).to.have.length(1);
      expect(site.reports[0]).to.match(/UNDOCUMENTED_ROUTE: GET \/a\/\{id\}\/b\/\{id\} .*Rename one/);
    });

    it('fail on a duplicate operationId, while the routes keep serving', async () => {
      const site = await open();
      for (const path of ['/a', '/b']) site.route('get', path, { operationId: 'same' });
      expect(await site.document().catch(String)).to.match(/DUPLICATE_OPERATION/);
      expect([(await site.get('/openapi.json')).status, (await site.get('/a')).status]).to.deep.equal([
        500, 200,
      ]);
    });

    it('refuse wrong options at start-up', async () => {
      const wrong = [
        { info: undefined },
        { path: 'spec.json' },
        { ui: '/:page' },
        { use: ['auth'] },
        { uses: [] },
        { documents: { a: { tags: [], use: [] } } },
        { documents: { a: {} } },
      ];
      for (const openapi of wrong)
        expect(await open(openapi).then(() => 'accepted', String)).to.match(/DEMARC_BAD_OPTION/);
    });
  });
}

describe('The same routes', () => {
  it('give the same document on every framework', async () => {
    const optional = { 'Express 4': '/:id?', 'Express 5': '{/:id}', Fastify: '/:id?' };
    const rest = { 'Express 4': '/*', 'Express 5': '/*wildcard', Fastify: '/*' };
    const documents = [];
    for (const framework of ['Express 4', 'Express 5', 'Fastify'] as const) {
      const site = await sites[framework]();
      site.route(
        'get',
        `/users${optional[framework]}`,
        { params: view(User, 'id').partial(), operationId: 'users' },
        ['/v1.0'],
      );
      site.route('get', rest[framework], {}, ['/files']);
      site.route('get', '/flights/:from-:to/:name.:ext', {});
      site.route('post', '/', { body: view(User, 'create') });
      documents.push(JSON.stringify(await site.document()));
    }
    expect(operationsOf(JSON.parse(documents[0] ?? ''))).to.deep.equal([
      'POST /',
      'GET /files/{wildcard}',
      'GET /flights/{from}-{to}/{name}.{ext}',
      'GET /v1.0/users',
      'GET /v1.0/users/{id}',
    ]);
    expect(documents).to.deep.equal([documents[0], documents[0], documents[0]]);
  });
});
