// Each way in which the frameworks and their common plugins turn an object into a body.
import { createRequire } from 'node:module';
import { sep } from 'node:path';
import compress from '@fastify/compress';
import { expect } from 'chai';
import compression from 'compression';
import { view } from 'demarc';
import { express4, express5, listen, onEveryFramework } from '../../harness.js';
import { shown, stored, User } from '../accounts.js';

const responses = { 200: view(User, 'public') };

/** Fastify loaded afresh, with private symbols of its own, as a second version in a process has. */
function secondFastify(): any {
  const load = createRequire(__filename);
  const first = Object.entries(load.cache).filter(([file]) =>
    file.includes(`${sep}node_modules${sep}fastify${sep}`),
  );
  for (const [file] of first) delete load.cache[file];
  const second = load('fastify');
  Object.assign(load.cache, Object.fromEntries(first));
  return second;
}

onEveryFramework('a body', ({ serve, validate, route, isExpress, name, warned }) => {
  const sentBy = (send: (response: any) => unknown, prepare?: (app: any) => unknown) =>
    serve(
      { on: 'GET /', use: validate({ responses }), handler: (_, response) => (send(response), response) },
      { prepare },
    );

  it('is filtered as JSON text, unless the handler gives it a type', async () => {
    const text = ` ${JSON.stringify(stored)}`;
    await (
      await sentBy((response) => response.send(text))
    )
      .get('/')
      .expect('Content-Type', /json/)
      .expect(200, shown);
    await (await serve({ on: 'GET /', route: route({ responses }, () => text) })).get('/').expect(200, shown);
    await (await sentBy((response) => response.type('text/plain').send(text))).get('/').expect(200, text);
    expect(warned).to.eql([]);
  });

  it('is filtered as an object under any content type', async () => {
    const { text } = await (
      await sentBy((response) => response.type('application/vnd.api+json').send(stored))
    ).get('/');
    expect(JSON.parse(text)).to.eql(shown);
  });

  if (isExpress) {
    it('is filtered in json, jsonp, send and format, behind compression', async () => {
      const senders = [
        (response: any) => response.json(stored),
        (response: any) => response.jsonp(stored),
        (response: any) => response.send(stored),
        (response: any) => response.format({ json: () => response.send(stored) }),
      ];
      for (const send of senders) {
        const api = await sentBy(send, (app) => app.use(compression({ threshold: 0 })));
        await api.get('/').expect('Content-Encoding', 'gzip').expect(200, shown);
        expect((await api.get('/?callback=f')).text)
          .to.contain(shown.email)
          .and.not.contain(stored.password);
      }
    });

    for (const word of ['route', 'router']) {
      it(`is no longer filtered after next('${word}'), but for the views of what stands ahead`, async () => {
        const leave = (_request: unknown, _response: unknown, next: (word: string) => void) => next(word);
        const prepare = (app: any) => {
          const router: any = (name === 'Express 4' ? express4 : express5).Router();
          app.use('/guarded', validate({ responses: { 200: view(User, 'id') } }));
          app.use(router.get(['/', '/guarded'], validate({ responses }), leave));
        };
        const api = await serve(
          [
            { on: 'GET /', handler: () => ({ count: 3 }) },
            { on: 'GET /guarded', handler: () => stored },
          ],
          { prepare },
        );
        await api.get('/').expect(200, { count: 3 });
        await api.get('/guarded').expect(200, { id: 1 });
      });
    }

    it('is still filtered after a plain next()', async () => {
      const prepare = (app: any) => app.get('/', validate({ responses }));
      await (await serve({ on: 'GET /', handler: () => stored }, { prepare })).get('/').expect(200, shown);
    });
    return;
  }

  it("is filtered in @fastify/compress's reply.compress, with or without an encoding", async () => {
    for (const threshold of [0, 1024]) {
      const api = await sentBy(
        (reply) => reply.compress(stored),
        (app) => app.register(compress, { threshold }),
      );
      for (const encoding of ['gzip', 'identity']) {
        const { text, headers } = await api.get('/').set('Accept-Encoding', encoding).expect(200);
        expect(JSON.parse(text)).to.eql(shown);
        expect(headers['content-encoding'] === 'gzip').to.equal(threshold === 0 && encoding === 'gzip');
      }
    }
  });

  it('is filtered as JSON text in reply.compress', async () => {
    const api = await sentBy(
      (reply) => reply.compress(JSON.stringify(stored)),
      (app) => app.register(compress, { threshold: 0 }),
    );
    for (const encoding of ['gzip', 'identity'])
      expect(JSON.parse((await api.get('/').set('Accept-Encoding', encoding)).text)).to.eql(shown);
  });

  it("is filtered ahead of reply.serialize, of a reply's own serializer and of a preSerialization hook", async () => {
    await (await sentBy((reply) => reply.send(reply.serialize(stored)))).get('/').expect(200, shown);
    await (
      await sentBy((reply) =>
        reply
          .type('text/csv')
          .serializer((row: object) => Object.keys(row).join())
          .send(stored),
      )
    )
      .get('/')
      .expect(200, 'id,email');
    const wrap = (app: any) =>
      app.addHook('preSerialization', async (_: unknown, __: unknown, data: unknown) => ({ data }));
    await (await sentBy((reply) => reply.send(stored), wrap)).get('/').expect(200, { data: shown });
  });

  it('is left alone when it is thrown, with two copies of Fastify in the process', async () => {
    const routeTo = {
      on: 'GET /',
      use: validate({ responses }),
      handler: () => Promise.reject({ statusCode: 404, message: 'Gone' }),
    };
    await (await serve(routeTo)).get('/').expect(404);
    const app = secondFastify()().get('/', { preValidation: routeTo.use }, routeTo.handler);
    await (await listen(app)).get('/').expect(404, { statusCode: 404, message: 'Gone' });
  });
});
