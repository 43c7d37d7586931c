import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { expect } from 'chai';
import { view } from 'demarc';
import { demarc, problemHandler, validate } from 'demarc/express';
import type { RequestHandler } from 'express';
import multer from 'multer';
import { express4, express5, issuesOf, listen, stopServers } from '../harness.js';
import { shown, stored, User } from '../http/accounts.js';
import { describePhoto, Photo, png, upload } from '../http/photo.js';

const search = validate(User, 'search');
const filtered = validate({ responses: { 200: view(User, 'public') } });
const done: RequestHandler = (_request, response) => response.end();
const photoHandler: RequestHandler = async (request, response) => response.json(await describePhoto(request));

for (const [name, express] of Object.entries({ 'Express 4': express4, 'Express 5': express5 })) {
  describe(`the middleware on ${name}`, () => {
    afterEach(stopServers);

    it('filters json, send and jsonp, and only on its own route', async () => {
      const app = express();
      for (const way of ['json', 'send', 'jsonp'] as const)
        app.get(`/${way}`, filtered, (_, response) => response[way](stored));
      app.get('/other', (_, response) => response.json(stored));
      const api = await listen(app);
      for (const way of ['json', 'send', 'jsonp']) await api.get(`/${way}`).expect(200, shown);
      expect((await api.get('/jsonp?callback=show')).text).to.include(`show(${JSON.stringify(shown)})`);
      await api.get('/other').expect(200, stored);
    });

    it('filters ahead of middleware that wraps json', async () => {
      const app = express().use((_, response, next) => {
        const json = response.json.bind(response);
        response.json = (data) => json({ data });
        next();
      });
      app.get('/', filtered, (_, response) => response.json(stored));
      await (await listen(app)).get('/').expect(200, { data: shown });
    });

    it('keeps the settings of a sub-app or a router inside it', async () => {
      const app = express().use(demarc({ status: 422 }));
      app.use(
        express()
          .use(demarc({ status: 409 }))
          .get('/own', search, done),
      );
      app.use('/heir', express().get('/', search, done));
      app.use(
        '/router',
        express
          .Router()
          .use(demarc({ status: 418 }))
          .get('/own', search, done),
      );
      app.use('/nested', express.Router().use(express().get('/', search, done)));
      app.get(['/after', '/router/after'], search, done);
      const api = await listen(app);
      const statuses = { '/own': 409, '/heir': 422, '/router/own': 418, '/after': 422, '/router/after': 422 };
      for (const [path, status] of Object.entries({ ...statuses, '/nested': 422 })) {
        expect((await api.get(`${path}?email=x`)).status, path).to.equal(status);
      }
    });

    it('finds the settings of a demarc() that comes after the route', async () => {
      const app = express()
        .get('/', search, done)
        .use(demarc({ status: 422 }));
      await (await listen(app)).get('/?email=x').expect(422);
    });

    it('validates params again in the route, after a router did', async () => {
      const id = validate({ params: view(User, 'id') });
      const app = express().use('/:id', id);
      app.get('/:id/:tab', id, (request, response) => response.json(request.params));
      await (await listen(app)).get('/5/posts').expect(200, { id: 5, tab: 'posts' });
    });

    it('says that no parser read a body of the very type that it wants', async () => {
      const { body } = await (await listen(express().post('/', search, done))).post('/').send({}).expect(415);
      expect(body.detail).to.equal('The server has no parser for the media type of the body');
    });

    it('answers a broken or unknown content encoding as a problem', async () => {
      const api = await listen(express().use(express.json()).post('/', search, done).use(problemHandler()));
      expect(issuesOf(await api.post('/').set('Content-Encoding', 'gzip').send({}))).to.eql([
        400,
        'body  malformed',
      ]);
      expect(issuesOf(await api.post('/').set('Content-Encoding', 'lzw').send({}))).to.eql([
        415,
        'body  contentEncoding',
      ]);
    });

    it("takes files from multer's single, array and fields", async () => {
      const files = multer();
      for (const parser of [files.single('image'), files.array('image'), files.fields([{ name: 'image' }])]) {
        const api = await listen(
          express().post('/', parser, validate(Photo), photoHandler).use(problemHandler()),
        );
        const { body } = await upload(api, ['year', '1'], ['image', png('one')]);
        expect(body).to.eql({ year: 1, image: 'true a.png image/png one' });
        expect(issuesOf(await upload(api, ['other', png('one')]))).to.eql([
          400,
          'body /other additionalProperties',
        ]);
      }
    });

    it("reads multer's disk storage, and removes the files of a refused request", async () => {
      const dest = mkdtempSync(join(tmpdir(), 'demarc-'));
      try {
        const api = await listen(express().post('/', multer({ dest }).any(), validate(Photo), photoHandler));
        expect((await upload(api, ['year', '1'], ['image', png('one')])).body.image).to.equal(
          'true a.png image/png one',
        );
        const kept = readdirSync(dest);
        expect((await upload(api, ['year', 'x'], ['image', png('two')])).status).to.equal(400);
        for (let tries = 0; tries < 500 && readdirSync(dest).length > 1; tries++) await setTimeout(10);
        expect(readdirSync(dest)).to.eql(kept).and.have.length(1);
      } finally {
        rmSync(dest, { recursive: true });
      }
    });
  });
}

describe("Express 4's old forms of json", () => {
  afterEach(stopServers);

  it('are filtered by the status that they give', async () => {
    const use = validate({ responses: { 200: view(User, 'id'), 201: view(User, 'public') } });
    const app = express4();
    app.get('/first', use, (_, response: any) => response.json(201, stored));
    app.get('/last', use, (_, response: any) => response.json(stored, 201));
    const api = await listen(app);
    for (const path of ['/first', '/last']) await api.get(path).expect(201, shown);
  });
});
