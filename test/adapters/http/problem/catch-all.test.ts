import Ajv from 'ajv/dist/2020.js';
import { expect } from 'chai';
import { Field } from 'demarc';
import * as onExpress from 'demarc/express';
import * as onFastify from 'demarc/fastify';
import { defineProblem, NotFound } from 'demarc/http';
import { useDemarc } from 'demarc/nestjs';
import Fastify from 'fastify';
import { express5, listen, onEveryFramework, stopServers } from '../../harness.js';

class Failure {
  @Field({ type: 'string' }) error!: string;
}

const errorFormat = { body: Failure, map: ({ title }) => ({ error: title }) };
const openapi = { info: { title: 'Test', version: '1' } };
const problem = (status: number, title: string) => ({ type: 'about:blank', title, status });
const SERVER = problem(500, 'Internal Server Error');
const errorWith = (members: object) => Object.assign(new Error('S3CRET'), members);
const notFound = () => {
  throw new NotFound();
};

onEveryFramework('catchAll', ({ serve, route, logged, warned }) => {
  const failing = (thrown: unknown, spec = {}) => ({
    on: 'GET /',
    route: route(spec, () => Promise.reject(thrown)),
  });

  for (const [what, thrown, body] of [
    ['a crash', errorWith({}), SERVER],
    ['a thrown object', { password: 'S3CRET' }, SERVER],
    ['a thrown string', 'S3CRET', SERVER],
    ["another server's status", errorWith({ status: 404 }), SERVER],
    ['a statusCode that is no error', errorWith({ statusCode: 200 }), SERVER],
    ["a plugin's 429", errorWith({ statusCode: 429 }), problem(429, 'Too Many Requests')],
    ["a plugin's 503", errorWith({ statusCode: 503 }), problem(503, 'Service Unavailable')],
  ] as const) {
    it(`sends only a status for ${what}, and logs a server error once`, async () => {
      const client = await serve(failing(thrown), { options: { catchAll: true } });
      await client
        .get('/')
        .expect('content-type', /problem\+json/)
        .expect(body.status, body);
      expect(logged).to.have.length(body.status >= 500 ? 1 : 0);
    });
  }

  it("uses the app's format, also for a route that has no validator", async () => {
    const client = await serve(
      [failing(errorWith({})), { on: 'GET /bare', handler: () => JSON.parse('S3CRET') }],
      {
        options: { catchAll: true, errorFormat },
      },
    );
    for (const path of ['/', '/bare']) await client.get(path).expect(500, { error: 'Internal Server Error' });
  });

  it('documents the 500 beside a declared one, so that each matches one schema', async () => {
    const Down = defineProblem({ status: 500, code: 'down', title: 'Down' });
    const client = await serve(
      [
        failing(errorWith({}), { errors: [Down] }),
        { ...failing(new Down(), { errors: [Down] }), on: 'GET /down' },
      ],
      { options: { catchAll: true, openapi } },
    );
    const { paths, components } = (await client.get('/openapi.json')).body;
    const { schema } = paths['/'].get.responses[500].content['application/problem+json'];
    const matches = new Ajv({ strict: false, validateFormats: false }).compile({ ...schema, components });
    const bodies = [(await client.get('/')).body, (await client.get('/down')).body, { title: 'Other' }];
    expect(bodies.map((body) => matches(body))).to.eql([true, true, false]);
    expect(warned).to.eql([]);
  });

  it("documents the 500 in the app's format, and only with the option", async () => {
    const responseOf = async (catchAll: boolean) => {
      const client = await serve(failing(errorWith({})), { options: { catchAll, errorFormat, openapi } });
      return (await client.get('/openapi.json')).body.paths['/'].get.responses[500];
    };
    expect((await responseOf(true)).content).to.eql({
      'application/json': { schema: { $ref: '#/components/schemas/Failure' } },
    });
    expect(await responseOf(false)).to.equal(undefined);
  });
});

describe('catchAll', () => {
  afterEach(stopServers);
  const options = { catchAll: true, errorFormat };

  async function coversUnknownAndBrokenPaths(app: unknown) {
    const client = await listen(app);
    await client.get('/nowhere').expect(404, { error: 'Not Found' });
    await client.get('/items/%E0').expect(400, { error: 'Bad Request' });
    await client
      .post('/nowhere')
      .type('json')
      .send('{')
      .expect(({ body }) => expect(body).to.have.keys('error'));
  }

  it('covers unknown and broken paths on Express', () =>
    coversUnknownAndBrokenPaths(
      express5()
        .use(express5.json(), onExpress.demarc(options))
        .get(
          '/items/:id',
          onExpress.route({}, () => 1),
        )
        .use(notFound, onExpress.problemHandler()),
    ));

  it('covers unknown and broken paths on Fastify', async () => {
    const app: any = Fastify({ frameworkErrors: (...args) => app.errorHandler(...args) });
    await app.register(onFastify.demarc, options);
    app.setNotFoundHandler(notFound);
    app.get(
      '/items/:id',
      onFastify.route({}, () => 1),
    );
    await coversUnknownAndBrokenPaths(app);
  });

  it("leaves an inner Fastify plugin's error handler the first turn", async () => {
    const app = await Fastify().register(onFastify.demarc, options);
    await app.register(async (inner) => {
      inner.setErrorHandler((_error, _request, reply) => reply.code(418).send({ own: true }));
      inner.get('/', () => Promise.reject(errorWith({})));
    });
    await (await listen(app)).get('/').expect(418, { own: true });
  });

  it('is refused with forward, as anything but a boolean, and on Nest', async () => {
    expect(() => onExpress.demarc({ catchAll: true, onError: 'forward' })).to.throw('Keep one');
    expect(() => onExpress.demarc({ catchAll: 'no' as any })).to.throw('true or false');
    expect(String(await useDemarc({} as any, options).catch((error) => error))).to.include(
      'exception filter',
    );
  });
});
