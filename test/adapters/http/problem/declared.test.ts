import { expect } from 'chai';
import { choose, Field, ValidationError, view } from 'demarc';
import { Controller, Get } from 'demarc/controllers';
import {
  BadRequest,
  Conflict,
  defineProblem,
  Forbidden,
  HttpProblem,
  NotFound,
  Unauthorized,
} from 'demarc/http';
import { de } from 'demarc/locales';
import { adapterOf } from '../../controllers/apps.js';
import { onEveryFramework } from '../../harness.js';
import { shown, stored, User } from '../accounts.js';
import { as, signedIn } from '../guard/callers.js';

const Taken = defineProblem({
  status: 409,
  code: 'emailTaken',
  title: 'That address is taken',
  data: view(User, 'public'),
});
const taken = {
  type: 'about:blank',
  title: 'That address is taken',
  status: 409,
  code: 'emailTaken',
  data: shown,
};
const throwing = (make: () => unknown) => () => {
  throw make();
};

onEveryFramework('a thrown problem', (platform) => {
  const { serve, validate, route, warned, logged } = platform;
  const failing = (make: () => unknown, spec: object = { errors: [Taken] }) => ({
    on: 'GET /',
    route: route(spec, throwing(make)),
  });

  it('is answered by route, with its data filtered and without its cause', async () => {
    const made = () =>
      new Taken({
        detail: 'By Ada.',
        data: stored,
        headers: { 'Retry-After': 60 },
        cause: new Error('secret'),
      });
    const api = await serve(
      failing(made, { errors: [Taken], responses: { 201: view(User, 'id'), '4XX': view(User, 'id') } }),
    );
    await api
      .get('/')
      .expect('Content-Type', 'application/problem+json; charset=utf-8')
      .expect('Retry-After', '60')
      .expect(409, { ...taken, detail: 'By Ada.' });
    expect([warned, logged]).to.eql([[], []]);
  });

  it('is answered behind a bare validate, and from a route with none', async () => {
    const handler = throwing(() => new Taken({ data: stored }));
    const api = await serve(
      [
        { on: 'GET /', use: validate({ errors: [Taken] }), handler },
        { on: 'GET /plain', handler },
      ],
      { options: {} },
    );
    await api.get('/').expect(409, taken);
    await api.get('/plain').expect(409, taken);
    expect(warned).to.eql([]);
  });

  it("shows none of its data to the framework's own error handler", async () => {
    const api = await serve({ on: 'GET /', handler: throwing(() => new Taken({ data: stored })) });
    expect((await api.get('/').expect(409)).text).not.to.contain(stored.password);
    expect(JSON.stringify({ ...new Taken({ data: stored }) })).not.to.contain(stored.password);
  });

  it('is ready-made for five statuses', async () => {
    const errors = [BadRequest, Unauthorized, Forbidden, NotFound, Conflict];
    const api = await serve({
      on: 'GET /:index',
      route: route({ errors }, ({ params }) => new errors[params.index]!()),
    });
    const bodies = await Promise.all(errors.map(async (_, index) => (await api.get(`/${index}`)).body));
    expect(bodies.map(({ status, code }) => `${status} ${code}`)).to.eql([
      '400 badRequest',
      '401 unauthorized',
      '403 forbidden',
      '404 notFound',
      '409 conflict',
    ]);
  });

  it('has its type, and a title that is translated or else stays text', async () => {
    const Odd = defineProblem({
      status: 402,
      code: 'odd',
      title: 'Pay {amount} $& now',
      type: 'https://example.com/odd',
    });
    const api = await serve(
      failing(() => new Odd(), { errors: [Odd] }),
      { options: { locales: { de: { ...de, 'problem.odd': 'Bitte zahlen' } } } },
    );
    await api.get('/').expect(402, {
      type: 'https://example.com/odd',
      title: 'Pay {amount} $& now',
      status: 402,
      code: 'odd',
    });
    const german = await api.get('/').set('Accept-Language', 'de').expect('Content-Language', 'de');
    expect(german.body.title).to.equal('Bitte zahlen');
  });

  it('chooses the view of its data by the caller', async () => {
    const data = choose({ id: view(User, 'id'), all: view(User, 'public') }, ({ caller }) =>
      caller.isAdmin ? 'all' : 'id',
    );
    const Held = defineProblem({ status: 409, code: 'held', title: 'Held', data });
    const api = await serve(failing(() => new Held({ data: stored }), { auth: signedIn, errors: [Held] }));
    expect((await api.get('/').set(as('ada'))).body.data).to.eql({ id: 1 });
    expect((await api.get('/').set(as('root'))).body.data).to.eql(shown);
  });

  it('is withheld if its data cannot be filtered', async () => {
    const api = await serve(failing(() => new Taken({ data: { id: 1, email: stored } as any })));
    await api.get('/').expect(500, { type: 'about:blank', title: 'Internal Server Error', status: 500 });
    expect(logged).to.have.length(1);
  });

  it('is answered and reported once if nothing declares it', async () => {
    const api = await serve(
      failing(() => new NotFound()),
      { options: { checkResponses: true } },
    );
    await api.get('/').expect(404);
    await api.get('/').expect(404);
    expect(warned).to.eql([
      'DEMARC_BAD_RESPONSE: GET /: the problem "notFound" is thrown, but not declared, so the document lacks it. Add its class to the route\'s errors.',
    ]);
  });

  it('counts as declared by the app, an earlier validate, a controller or its parent', async () => {
    const errors = [NotFound, Conflict, BadRequest];
    @Controller('/a', { errors: [Conflict] })
    class Parent {
      @Get('/:index') find({ params }: any) {
        throw new errors[params.index]!();
      }
    }
    @Controller('/b', { errors: [BadRequest] })
    class Child extends Parent {}
    const api = await serve(
      { ...failing(() => new Forbidden(), {}), use: validate({ errors: [Forbidden] }) },
      { options: { errors: [NotFound] }, prepare: (app) => adapterOf(platform).mount(app, [Child]) },
    );
    for (const [path, status] of Object.entries({ '/': 403, '/b/0': 404, '/b/1': 409, '/b/2': 400 }))
      await api.get(path).expect(status);
    expect(warned).to.eql([]);
  });
});

class Errors {
  @Field({ type: 'array', items: { type: 'string' } }) errors!: string[];
}

onEveryFramework("an app's own errorFormat", ({ serve, route, logged }) => {
  const map = (problem: any, { request }: any) => ({
    errors: [
      request.method,
      ...(problem.errors?.map(({ pointer }: any) => pointer) ?? [problem.code ?? problem.title]),
    ],
    problem,
  });
  const serveWith = (errorFormat: any) =>
    serve(
      [
        {
          on: 'POST /',
          route: route(
            { auth: signedIn, body: view(User, 'id'), errors: [Taken] },
            throwing(() => new Taken({ data: stored, headers: { 'x-a': 'b' } })),
          ),
        },
        { on: 'GET /bad', route: route({ responses: { 200: view(User, 'id') } }, () => ({ id: stored })) },
        {
          on: 'GET /late',
          handler: throwing(
            () => new ValidationError([{ path: ['a'], code: 'x', message: 'x', params: {} }], 422),
          ),
        },
      ],
      { options: { errorFormat } },
    );

  it('is the form of every failure, with the same status and headers', async () => {
    const api = await serveWith({ body: Errors, map });
    const post = () => api.post('/').set(as('ada'));
    await api
      .post('/')
      .expect(401, { errors: ['POST', 'unauthorized'] })
      .expect('WWW-Authenticate', 'Bearer');
    await post()
      .send({})
      .expect(400, { errors: ['POST', '/id'] })
      .expect('Content-Type', 'application/json; charset=utf-8');
    await post()
      .type('json')
      .send('{')
      .expect(400, { errors: ['POST', ''] });
    await post()
      .type('application/xml')
      .send('<a/>')
      .expect(415, { errors: ['POST', ''] });
    await post()
      .send({ id: 1 })
      .expect(409, { errors: ['POST', 'emailTaken'] })
      .expect('x-a', 'b');
    await api.get('/bad').expect(500, { errors: ['GET', 'Internal Server Error'] });
    await api.get('/late').expect(422, { errors: ['GET', '/a'] });
  });

  it('has its own media type, and map gets filtered data', async () => {
    const api = await serveWith({
      body: Errors,
      contentType: 'application/vnd.api+json',
      map: ({ data }: any) => ({ errors: Object.keys(data) }),
    });
    await api
      .post('/')
      .set(as('ada'))
      .send({ id: 1 })
      .expect('Content-Type', /^application\/vnd\.api\+json/)
      .expect(409, { errors: ['id', 'email'] });
  });

  it('gives a bare 500 and a log where map throws, is async or returns nothing', async () => {
    for (const broken of [
      throwing(() => new Error('Oops')),
      () => Promise.reject(new Error('Oops')),
      () => {},
    ]) {
      await (await serveWith({ body: Errors, map: broken })).post('/').expect(500, '');
    }
    expect(logged.map((error: any) => error.code)).to.eql(Array(3).fill('DEMARC_BAD_RESPONSE'));
  });
});

describe('defineProblem', () => {
  it('makes a class of errors that can be told apart and extended', () => {
    class NoSuchUser extends NotFound {}
    const problem = new NoSuchUser({ detail: 'No user 7.' });
    expect(problem).to.be.instanceOf(Error).and.instanceOf(HttpProblem).and.not.instanceOf(Conflict);
    expect(problem).to.include({ name: 'NotFound', message: 'No user 7.', status: 404, code: 'notFound' });
  });

  it('rejects a wrong definition, and a header that could start another', () => {
    const good = { status: 409, code: 'a', title: 'A' };
    for (const change of [
      { status: 200 },
      { code: '' },
      { code: 'detail' },
      { title: '' },
      { type: 'a b' },
    ]) {
      expect(() => defineProblem({ ...good, ...change }))
        .to.throw()
        .with.property('code', 'DEMARC_BAD_OPTION');
    }
    expect(() => defineProblem({ ...good, data: undefined })).to.throw('circular import');
    expect(() => new NotFound({ headers: { a: 'b\r\nSet-Cookie: c' } }))
      .to.throw()
      .with.property('code', 'DEMARC_BAD_OPTION');
    expect(() => new NotFound({ data: stored } as any)).to.throw('"data"');
  });
});
