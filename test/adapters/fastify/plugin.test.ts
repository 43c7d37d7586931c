import multipart from '@fastify/multipart';
import { expect } from 'chai';
import { view } from 'demarc';
import demarc, { route, validate } from 'demarc/fastify';
import Fastify from 'fastify';
import { issuesOf, listen, stopServers } from '../harness.js';
import { shown, signUp, stored, User } from '../http/accounts.js';
import { describePhoto, Photo, png, upload } from '../http/photo.js';

const search = { preValidation: validate(User, 'search') };
const filtered = { preValidation: validate({ responses: { 200: view(User, 'public') } }) };

describe('the Fastify plugin', () => {
  afterEach(stopServers);

  it('keeps its settings within the context that registers it', async () => {
    const app = Fastify().get('/outside', search, () => '');
    await app.register(async (outer) => {
      await outer.register(demarc, { status: 422 });
      outer.register(async (heir) => void heir.get('/heir', search, () => ''));
      outer.register(async (inner) => {
        await inner.register(demarc, { status: 409 });
        inner.get('/inner', search, () => '');
      });
    });
    const api = await listen(app);
    for (const [path, status] of Object.entries({ '/outside': 400, '/heir': 422, '/inner': 409 })) {
      await api.get(`${path}?email=x`).expect(status);
    }
  });

  it('serves routes that were added before it had loaded', async () => {
    const app = Fastify().post('/', search, () => stored);
    app.register(demarc, { status: 422, responses: { 200: view(User, 'public') } });
    const api = await listen(app);
    await api.post('/').send({}).expect(200, shown);
    await api.post('/').send({ email: 'x' }).expect(422);
    expect(issuesOf(await api.post('/').type('json').send('{'))).to.eql([400, 'body  malformed']);
  });

  it("leaves a route's native schemas and its own error handler at work", async () => {
    const app = Fastify();
    await app.register(demarc);
    const schema = {
      querystring: { type: 'object', properties: { page: { type: 'integer' } }, required: ['page'] },
      response: {
        200: { type: 'object', properties: { id: { type: 'string' }, password: {} } },
        400: { type: 'object' },
        418: { type: 'object', additionalProperties: true },
      },
    };
    app.post('/', {
      schema,
      preValidation: validate({ body: view(User, 'create'), responses: { 200: view(User, 'public') } }),
      errorHandler: (error, _request, reply) => reply.code(418).send({ code: error.code }),
      handler: () => stored,
    });
    const api = await listen(app);
    await api.post('/?page=1').send(signUp).expect(200, { id: '1' });
    await api.post('/').send(signUp).expect(418, { code: 'FST_ERR_VALIDATION' });
    expect(issuesOf(await api.post('/').type('json').send('{'))).to.eql([400, 'body  malformed']);
  });

  it("filters ahead of the app's preSerialization hooks and serializers, and on HEAD", async () => {
    const app = Fastify();
    app.get(
      '/hook',
      { ...filtered, preSerialization: async (_request, _reply, data) => ({ data }) },
      () => stored,
    );
    app.get('/serializer', filtered, (_request, reply) =>
      reply.type('application/json').serializer(JSON.stringify).send(stored),
    );
    const api = await listen(app);
    await api.get('/hook').expect(200, { data: shown });
    await api.get('/serializer').expect(200, shown);
    await api.head('/serializer').expect('Content-Length', String(JSON.stringify(shown).length));
  });

  it('restores the query under a custom parser in an encapsulated context', async () => {
    const app = Fastify({ routerOptions: { querystringParser: () => ({}) } });
    app.register(async (inner) => void inner.get('/', search, (request) => request.query));
    await (await listen(app)).get('/?email=a@example.com').expect(200, { email: 'a@example.com' });
  });

  it("keeps the names and types of 'keyValues' uploads under addHook, ahead of the route or behind it, and route()", async () => {
    const hook = (app: any) => app.addHook('preValidation', validate(Photo));
    for (const add of [
      (app: any) => hook(app).post('/', describePhoto),
      (app: any) => hook(app.post('/', describePhoto)),
      (app: any) => hook(app).register(async (inner: any) => void inner.post('/', describePhoto)),
      (app: any) => app.post('/', route({ body: Photo }, describePhoto)),
    ]) {
      const app = Fastify();
      await app.register(multipart, { attachFieldsToBody: 'keyValues' }).register(demarc);
      add(app);
      const { body } = await upload(await listen(app), ['year', '7'], ['image', png('1', 'é.png')]);
      expect(body).to.eql({ year: 7, image: 'true é.png image/png 1' });
    }
  });

  for (const attachFieldsToBody of [false, true, 'keyValues'] as const) {
    const serve = async (options: object) => {
      const app = Fastify();
      await app.register(multipart, { attachFieldsToBody, ...options } as object).register(demarc);
      return listen(app.post('/', { preValidation: validate(Photo) }, describePhoto));
    };

    it(`takes uploads with attachFieldsToBody: ${attachFieldsToBody}`, async () => {
      const entries: [string, File][] = [
        ['image', png('1', 'é.png')],
        ['extras', png('2')],
        ['extras', png('3')],
      ];
      expect((await upload(await serve({}), ['year', '7'], ...entries)).body).to.eql({
        year: 7,
        image: 'true é.png image/png 1',
        extras: ['true a.png image/png 2', 'true a.png image/png 3'],
      });
    });

    it(`never passes on a truncated part with attachFieldsToBody: ${attachFieldsToBody}`, async () => {
      for (const throwFileSizeLimit of [true, false]) {
        const api = await serve({ throwFileSizeLimit, limits: { fileSize: 4, fieldSize: 4 } });
        expect(issuesOf(await upload(api, ['year', '7'], ['image', png('123456')]))).to.eql([
          413,
          'body /image bodyTooLarge',
        ]);
        expect(issuesOf(await upload(api, ['year', '123456'], ['image', png('1')]))).to.eql([
          413,
          'body /year bodyTooLarge',
        ]);
      }
    });
  }
});
