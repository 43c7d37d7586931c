import { Readable } from 'node:stream';
import { expect } from 'chai';
import { Field, view } from 'demarc';
import { onEveryFramework } from '../../harness.js';
import { shown, stored, User } from '../accounts.js';

class Page {
  @Field({ type: 'array' }) items!: unknown[];
  @Field({ type: 'integer' }) total!: number;
}
class Failure {
  @Field({ type: 'string' }) reason!: string;
}

const publicUser = view(User, 'public');
const failure = { reason: 'gone', trace: 'secret' };
const withheld = { type: 'about:blank', title: 'Internal Server Error', status: 500 };

onEveryFramework('a response', ({ serve, validate, isExpress, logged }) => {
  const use = validate({ responses: { 201: publicUser, 202: view(User, 'id'), 204: null, 404: Failure } });
  /** Sends `body` with the status that the path names. */
  const sending = (body: unknown, declared = use) => ({
    on: 'GET /:status',
    use: declared,
    handler: (request: any, response: any) => response.status(Number(request.params.status)).send(body),
  });

  it('is projected at every depth, for entities, getters, toJSON, dates, BigInt and wire names', async () => {
    class Entity {
      id = 1n;
      password = 'hash';
      nickName = 'A';
      born = new Date(0);
      get email(): string {
        return shown.email;
      }
    }
    const api = await serve({
      on: 'GET /',
      use: validate({ responses: { 200: view(Page).with({ items: publicUser.array() }) } }),
      handler: async () => ({ items: [new Entity(), { toJSON: () => stored }], total: 2, cursor: 'secret' }),
    });
    await api
      .get('/')
      .expect('Content-Type', 'application/json; charset=utf-8')
      .expect(200, {
        items: [{ ...shown, nick_name: 'A', born: '1970-01-01T00:00:00.000Z' }, shown],
        total: 2,
      });
  });

  it("uses its status's view, and the lowest success view for an undeclared success", async () => {
    const api = await serve(sending(stored));
    await api.get('/202').expect(202, { id: 1 });
    for (const status of [200, 201, 206, 300]) await api.get(`/${status}`).expect(status, shown);
  });

  it('is filtered under a declared error status, range or default, and untouched under any other', async () => {
    const api = await serve(sending(failure));
    await api.get('/404').expect(404, { reason: 'gone' });
    await api.get('/409').expect(409, failure);
    for (const key of ['4XX', 'default']) {
      const ranged = await serve(sending(failure, validate({ responses: { [key]: Failure } })));
      await ranged.get('/409').expect(409, { reason: 'gone' });
    }
  });

  it('has no body where only null is declared', async () => {
    const api = await serve(sending(stored, validate({ responses: { 204: null } })));
    await api.get('/200').expect(200, '');
  });

  it('takes its declared JSON media type', async () => {
    const responses = { 200: { body: publicUser, contentType: 'application/hal+json' } };
    const api = await serve(sending(stored, validate({ responses })));
    await api
      .get('/200')
      .expect('Content-Type', /^application\/hal\+json/)
      .expect(200, shown);
  });

  it('passes untouched as text, bytes or a stream', async () => {
    const stream = (_request: unknown, response: any) => {
      const source = Readable.from(['a,b']);
      return isExpress ? source.pipe(response.type('text/csv')) : response.type('text/csv').send(source);
    };
    const api = await serve([
      { on: 'GET /text', use, handler: (_request, response) => response.send('a,b') },
      {
        on: 'GET /bytes',
        use,
        handler: (_request, response) => response.type('text/csv').send(Buffer.from('a,b')),
      },
      { on: 'GET /stream', use, handler: stream },
    ]);
    for (const path of ['/text', '/bytes', '/stream']) await api.get(path).expect(200, 'a,b');
  });

  it("leaves whatever a handler throws to the app's error handler", async () => {
    for (const thrown of [Object.assign(new Error(), { why: 'x' }), { why: 'x' }]) {
      const route = { on: 'GET /', use, handler: () => Promise.reject(thrown) };
      const api = await serve(route, { options: {}, onError: ({ why }) => [503, { why }] });
      await api.get('/').expect(503, { why: 'x' });
    }
  });

  it('falls back on the shared responses, which never filter a problem', async () => {
    const options = { responses: { 200: view(User, 'id'), 400: Failure, 404: Failure } };
    const own = validate({ responses: { 200: publicUser } });
    await (await serve(sending(stored, own), { options })).get('/200').expect(200, shown);
    await (await serve(sending(failure, own), { options })).get('/404').expect(404, { reason: 'gone' });
    const api = await serve(sending(stored, [validate(User, 'search'), validate(User, 'search')]), {
      options,
    });
    await api.get('/200').expect(200, { id: 1 });
    expect((await api.get('/200?email=x')).body.errors).to.have.length(1);
  });

  it('is a logged 500 under checkResponses if it does not match, and is sent without', async () => {
    const route = sending({ id: 1, email: 'nonsense' });
    await (await serve(route)).get('/201').expect(201, { id: 1, email: 'nonsense' });
    const options = { checkResponses: true };
    await (await serve(sending(stored), { options })).get('/201').expect(201, shown);
    await (await serve(route, { options })).get('/201').expect(500, withheld);
    expect(logged.map((error: any) => error.code)).to.eql(['DEMARC_BAD_RESPONSE']);
  });

  it('is withheld if it cannot be projected, or forwarded as a coded error', async () => {
    const route = sending({ id: 1, email: { password: 'hash' } });
    await (await serve(route)).get('/201').expect(500, withheld);
    const api = await serve(route, {
      options: { onError: 'forward' },
      onError: ({ code }) => [500, { code }],
    });
    await api.get('/201').expect(500, { code: 'DEMARC_CANNOT_PROJECT' });
  });
});
