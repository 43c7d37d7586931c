import { expect } from 'chai';
import express5 from 'express';
import supertest from 'supertest';
import { Field } from 'demarc';
import { demarc, getOpenApi, validate } from 'demarc/express';
import { express4, info, operationsOf } from './sites.js';

class Tenant {
  @Field({ type: 'string' }) tenant!: string;
}

class Trace {
  @Field({ type: 'string' }) trace!: string;
}

for (const [version, express] of Object.entries({ 4: express4, 5: express5 })) {
  describe(`Finding the routes of Express ${version}`, () => {
    let reports: string[];
    const appWith = (openapi: object = {}) =>
      express().use(
        demarc({ openapi: { info, onUndocumented: (error) => reports.push(error.message), ...openapi } }),
      );
    const routerWith = (path: string) => express.Router().get(path, validate({}));
    const operations = async (app: express5.Express) => operationsOf(await getOpenApi(app));
    beforeEach(() => void (reports = []));

    it('reads arrays of paths and app.route, and passes over routes without validate()', async () => {
      const app = appWith().use(['/v1', '/v2/:region'], express.Router().get(['/a', '/b/'], validate({})));
      app
        .route('/c')
        .get(validate({}))
        .post(() => {});
      app.use(
        express.Router().use(
          '/d',
          express.Router().get('/', () => {}),
        ),
      );
      const router = express.Router();
      router
        .route('/e')
        .all(validate({}))
        .put(() => {});
      expect(await operations(app.use(router))).to.deep.equal([
        'GET /c',
        'PUT /e',
        'GET /v1/a',
        'GET /v1/b',
        'GET /v2/{region}/a',
        'GET /v2/{region}/b',
      ]);
    });

    it('reads a plain RegExp, and reports one that is no path', async () => {
      const app = appWith()
        .get(/^\/orders\/(?<id>\d+)$/, validate({}))
        .get(/fly$/, validate({}));
      const { paths }: any = await getOpenApi(app);
      expect(paths).to.have.all.keys('/orders/{id}');
      expect(paths['/orders/{id}'].get.parameters[0].schema).to.deep.equal({
        type: 'string',
        pattern: '^(?:\\d+)$',
      });
      expect(reports).to.have.length(1);
      expect(reports[0]).to.include('GET /fly$/ is left out');
    });

    it('shows a route that is added after the first request', async () => {
      const router = routerWith('/a');
      const app = appWith().use(router);
      await supertest(app).get('/openapi.json');
      router.get('/b', validate({}));
      expect(operationsOf((await supertest(app).get('/openapi.json')).body)).to.deep.equal([
        'GET /a',
        'GET /b',
      ]);
    });

    it('reports a hidden sub-app, and walks it once its mount is stated', async () => {
      const admin = express().get('/stats', validate({}));
      expect(await operations(appWith().use('/admin', admin))).to.deep.equal([]);
      expect(reports.splice(0).join()).to.match(/sub-app at \/admin .*mounts:/);
      expect(await operations(appWith({ mounts: { '/admin': admin } }).use('/admin', admin))).to.deep.equal([
        'GET /admin/stats',
      ]);
      expect(reports).to.deep.equal([]);
    });

    it('takes a stated mount only if the router really answers there', async () => {
      const router = routerWith('/a');
      const stating = (path: string) =>
        operations(appWith({ mounts: { [path]: router } }).use(/^\/v\d+/, router));
      expect(await stating('/v1')).to.deep.equal(['GET /v1/a']);
      expect(await stating('/api')).to.deep.equal([]);
      expect(reports.join()).to.match(/GET .*\/a is left out.*mounts:/);
    });

    it('reads alternatives that one group encloses, as Express 4.18 compiles a list of paths', async () => {
      const app = appWith().get(/(?:^\/a\/?$|^\/b\/?$)/, validate({}));
      expect(await operations(app)).to.deep.equal(['GET /a', 'GET /b']);
    });

    it('adds what validate() in use() asks to the routes behind it', async () => {
      const app = appWith()
        .use('/in', validate({ headers: Tenant }))
        .get(['/in/a'], validate({ headers: Trace }))
        .get('/inside', validate({}));
      const { paths }: any = await getOpenApi(app);
      expect(paths['/in/a'].get.parameters.map((one: any) => one.name)).to.deep.equal(['tenant', 'trace']);
      expect(paths['/inside'].get).not.to.have.property('parameters');
    });

    it('keeps apart two routers that each have their own documentation', async () => {
      const app = express();
      for (const name of ['v1', 'v2'])
        app.use(`/${name}`, routerWith('/a').use(demarc({ openapi: { info } })));
      expect(operationsOf((await supertest(app).get('/v2/openapi.json')).body)).to.deep.equal(['GET /v2/a']);
      expect((await supertest(app).get('/v2/docs/start.js')).text).to.include('"root":"./../../"');
    });

    it("gives a sub-app's own document its mount as the server", async () => {
      const app = express().use('/shop', appWith().get('/a', validate({})));
      const { body } = await supertest(app).get('/shop/openapi.json');
      expect([body.servers, operationsOf(body)]).to.deep.equal([[{ url: '/shop' }], ['GET /a']]);
    });

    it('says what to add to an app with no documents', async () => {
      expect(await getOpenApi(express()).catch(String)).to.match(/UNKNOWN_DOCUMENT.*demarc\(\{ openapi/);
    });

    if (version === '4') {
      it('reads patterns and stars in parameters', async () => {
        const { paths }: any = await getOpenApi(
          appWith()
            .use('/:year(\\d{4})', routerWith('/:kind(a|b)/:rest*'))
            .get('/x/:all(*)/:last', validate({})),
        );
        expect(paths).to.have.all.keys('/{year}/{kind}/{rest}', '/x/{all}/{last}');
        const patterns = paths['/{year}/{kind}/{rest}'].get.parameters.map((one: any) => one.schema.pattern);
        expect(patterns).to.deep.equal(['^(?:\\d{4})$', '^(?:a|b)$', undefined]);
      });
    } else {
      it('reads nested optional groups, quoted names and escapes', async () => {
        const app = appWith().get('/f{/:"file-name"{.:ext}}', validate({})).get('/jobs\\:run', validate({}));
        expect(await operations(app)).to.deep.equal([
          'GET /f',
          'GET /f/{file-name}',
          'GET /f/{file-name}.{ext}',
          'GET /jobs:run',
        ]);
      });

      it('never guesses a mount that an older router does not keep', async () => {
        const router = routerWith('/a');
        const older = (openapi?: object) => {
          const app = appWith(openapi).use('/teams/:team', router);
          for (const layer of app.router.stack) Reflect.deleteProperty(layer, 'rawPath');
          return operations(app);
        };
        expect(await older()).to.deep.equal([]);
        expect(reports.join()).to.include('GET /…/a is left out');
        expect(await older({ mounts: { '/teams/:team': router } })).to.deep.equal(['GET /teams/{team}/a']);
      });
    }
  });
}
