import { expect } from 'chai';
import Fastify from 'fastify';
import { Field } from 'demarc';
import { demarc, getOpenApi, validate } from 'demarc/fastify';
import { info, operationsOf } from './sites.js';

class Tenant {
  @Field({ type: 'string' }) tenant!: string;
}

const handler = async () => ({});
const validated = () => ({ preValidation: validate({}) });

describe('Finding the routes of Fastify', () => {
  it('reads patterns, literal colons and lists of methods, and passes over automatic HEAD routes', async () => {
    const app = Fastify();
    await app.register(demarc, { openapi: { info } });
    app.get('/at/:hour(^\\d{2})h:minute(^(a|b)$)', validated(), handler);
    app.route({ method: ['PUT', 'POST'], url: '/jobs::run', ...validated(), handler });
    app.head('/ping', validated(), handler);
    app.get('/plain', handler);
    const document: any = await getOpenApi(app);
    expect(operationsOf(document)).to.deep.equal([
      'GET /at/{hour}h{minute}',
      'POST /jobs:run',
      'PUT /jobs:run',
      'HEAD /ping',
    ]);
    const patterns = document.paths['/at/{hour}h{minute}'].get.parameters.map(
      (one: any) => one.schema.pattern,
    );
    expect(patterns).to.deep.equal(['^(?:\\d{2})$', '^(?:(a|b))$']);
  });

  it("adds what validate() in addHook asks to that plugin's routes", async () => {
    const app = Fastify();
    await app.register(demarc, { openapi: { info } });
    app.register(async (scope) => {
      scope.addHook('preValidation', validate({ headers: Tenant }));
      scope.get('/in', handler);
    });
    app.get('/out', validated(), handler);
    const { paths }: any = await getOpenApi(app);
    expect(paths['/in'].get.parameters[0].name).to.equal('tenant');
    expect(paths['/out'].get).not.to.have.property('parameters');
  });

  it('reports the validated routes that came before the plugin had loaded', async () => {
    const reports: string[] = [];
    const app = Fastify();
    app.register(demarc, { openapi: { info, onUndocumented: (error) => reports.push(error.message) } });
    app.get('/users', handler).get('/users/:id', validated(), handler);
    await getOpenApi(app);
    // A tracing plugin that came earlier still has wrapped the hook, so only a request shows it.
    expect(reports).to.have.length(app.hasPlugin('@fastify/otel') ? 0 : 1);
    await app.inject('/users/1');
    expect(reports).to.have.length(1);
    expect(reports[0]).to.match(/GET \/users\/:id is left out.*await app\.register/);
  });

  it('serves under a prefix, also where final slashes are ignored', async () => {
    const app = Fastify({ routerOptions: { ignoreTrailingSlash: true } });
    app.register(
      async (scope) => {
        await scope.register(demarc, { openapi: { info } });
        scope.get('/a', validated(), handler);
      },
      { prefix: '/v1' },
    );
    expect(operationsOf(await getOpenApi(app))).to.deep.equal(['GET /v1/a']);
    expect((await app.inject('/v1/docs/')).statusCode).to.equal(200);
    expect((await app.inject('/v1/docs/start.js')).body).to.include('"root":"./../../"');
  });
});
