import multipart from '@fastify/multipart';
import { FastifyOtelInstrumentation } from '@fastify/otel';
import { InMemorySpanExporter, NodeTracerProvider, SimpleSpanProcessor } from '@opentelemetry/sdk-trace-node';
import { expect } from 'chai';
import { Field, view } from 'demarc';
import { Controller, Get } from 'demarc/controllers';
import { demarc, getOpenApi, mount, route, validate } from 'demarc/fastify';
import { guard } from 'demarc/http';
import { de } from 'demarc/locales';
import Fastify from 'fastify';
import { info, operationsOf } from '../documentation/sites.js';
import { listen, stopServers } from '../harness.js';
import { shown, stored, User } from '../http/accounts.js';
import { describePhoto, Photo, png, upload } from '../http/photo.js';

class Tenant {
  @Field({ type: 'string' }) tenant!: string;
}

const auth = guard({
  name: 'bearer',
  scheme: { type: 'http', scheme: 'bearer' },
  verify: (token) => token === 'good' && { id: 1 },
});
const responses = { 200: view(User, 'public') };

@Controller('/accounts', { auth })
class Accounts {
  @Get('/me', { responses })
  me() {
    return stored;
  }
}

for (const order of ['before', 'after']) {
  describe(`@fastify/otel, registered ${order} demarc`, () => {
    afterEach(stopServers);

    async function open() {
      const spans = new InMemorySpanExporter();
      const otel = new FastifyOtelInstrumentation();
      otel.setTracerProvider(new NodeTracerProvider({ spanProcessors: [new SimpleSpanProcessor(spans)] }));
      const reports: Error[] = [];
      const app: any = Fastify();
      if (order === 'before') await app.register(otel.plugin());
      await app.register(multipart, { attachFieldsToBody: 'keyValues' });
      await app.register(demarc, {
        locales: { de },
        openapi: { info, onUndocumented: (error: Error) => reports.push(error) },
      });
      if (order === 'after') await app.register(otel.plugin());

      app.get('/users', { preValidation: validate({ responses, operationId: 'list' }) }, async () => stored);
      app.post(
        '/users',
        route({ auth, body: view(User, 'create'), responses }, () => stored),
      );
      app.post('/', { preValidation: validate(Photo) }, describePhoto);
      app.put(
        '/tenants',
        { onRequest: validate({ headers: Tenant, hidden: true }), preValidation: validate({ auth }) },
        async () => ({}),
      );
      mount(app, [Accounts]);
      app.register(async (scope: any) => {
        scope.addHook('preValidation', validate({ auth, headers: Tenant }));
        scope.post('/tenants', async () => ({}));
      });
      return { app, api: await listen(app), spans, reports };
    }

    it('leaves the document whole, with no automatic HEAD route and none of our own', async () => {
      const { app } = await open();
      const document: any = await getOpenApi(app);
      expect(operationsOf(document)).to.have.members([
        'GET /users',
        'POST /users',
        'POST /',
        'GET /accounts/me',
        'POST /tenants',
      ]);
      const { parameters, security } = document.paths['/tenants'].post;
      expect([parameters.map(({ name }: any) => name), security]).to.eql([['tenant'], [{ bearer: [] }]]);
    });

    it('traces validators, which filter responses and report nothing', async () => {
      const { api, spans, reports } = await open();
      expect((await api.get('/users')).body).to.eql(shown);
      await api.head('/users').expect(200);
      expect((await api.get('/accounts/me').auth('good', { type: 'bearer' })).body).to.eql(shown);
      await api.post('/tenants').auth('good', { type: 'bearer' }).set('tenant', 'a').expect(200);
      expect(spans.getFinishedSpans().map(({ name }) => name)).to.include('preValidation - validate');
      expect(reports).to.eql([]);
    });

    it('leaves guards ahead of the parser, and problems in the language of the client', async () => {
      const { api } = await open();
      for (const path of ['/users', '/tenants']) await api.post(path).type('json').send('{]').expect(401);
      const { body } = await api
        .post('/users')
        .auth('good', { type: 'bearer' })
        .set('accept-language', 'de')
        .type('json')
        .send('{]');
      expect(body.errors[0].message).to.equal(
        'Der Inhalt der Anfrage ist kein gültiges JSON (Zeile 1, Spalte 2)',
      );
    });

    it('leaves guards ahead of a validator in onRequest', async () => {
      await (await open()).api.put('/tenants').expect(401);
    });

    it('leaves uploads their names and types', async () => {
      const { body } = await upload((await open()).api, ['year', '1'], ['image', png('one', 'me.png')]);
      expect(body).to.eql({ year: 1, image: 'true me.png image/png one' });
    });
  });
}
