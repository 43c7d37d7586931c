import { once } from 'node:events';
import { get } from 'node:http';
import { expect } from 'chai';
import { choose, Field, view } from 'demarc';
import { answer } from 'demarc/http';
import { issuesOf, onEveryFramework } from '../../harness.js';
import { shown, signUp, stored, User } from '../accounts.js';
import { as, signedIn } from '../guard/callers.js';

const publicUser = view(User, 'public');
const idOnly = view(User, 'id');

onEveryFramework('route', ({ serve, route, warned, logged, isExpress }) => {
  it('validates, calls the handler with the parsed parts, and sends its result with the lowest success', async () => {
    let got: any;
    const spec = {
      auth: signedIn,
      params: idOnly,
      query: view(User, 'search'),
      body: view(User, 'create'),
      responses: { 202: idOnly, 201: publicUser },
    };
    const api = await serve({
      on: 'POST /:id',
      route: route(spec, async (input) => ((got = input), stored)),
    });
    await api.post('/7?email=a@b.co').set(as('bob')).send(signUp).expect(201, shown);
    expect(got).to.deep.include({
      params: { id: 7 },
      query: { email: 'a@b.co' },
      body: { ...signUp, newsletter: false },
      caller: { id: 2, scopes: [] },
    });
    expect([got.request.method, got.reply.statusCode]).to.eql(['POST', 201]);
    expect(issuesOf(await api.post('/x').set(as('bob')).send(signUp))).to.eql([400, 'params /id type']);
  });

  it('sends an answer with its status and headers, through the view of that status', async () => {
    const responses = { 200: publicUser, 202: idOnly, 204: null };
    const api = await serve({
      on: 'GET /:status',
      route: route({ responses }, ({ params: { status } }) =>
        answer(Number(status), status === '204' ? undefined : stored, { headers: { Location: '/jobs/1' } }),
      ),
    });
    await api.get('/202').expect('Location', '/jobs/1').expect(202, { id: 1 });
    await api.get('/204').expect(204, '');
    expect(warned).to.eql([]);
    await api.get('/201').expect(201, shown);
    expect(warned).to.eql([
      "DEMARC_BAD_RESPONSE: GET /:status: the status 201 is sent, but not declared. Add it to the route's responses.",
    ]);
  });

  it('withholds the body of an answer whose error status has no view', async () => {
    const responses = { 200: publicUser };
    const api = await serve([
      { on: 'GET /row', route: route({ responses }, () => answer(409, stored)) },
      { on: 'GET /empty', route: route({ responses }, () => answer(409, undefined)) },
      { on: 'GET /listed', route: route({ responses: { '4XX': idOnly } }, () => answer(409, stored)) },
      { on: 'GET /open', route: route({}, () => answer(409, { taken: true })) },
    ]);
    await api.get('/row').expect(500, { type: 'about:blank', title: 'Internal Server Error', status: 500 });
    expect(logged.map((error: any) => error.message)).to.eql([
      "DEMARC_BAD_RESPONSE: No view filters this body: the status 409 is sent, but not declared. Add it to the route's responses.",
    ]);
    await api.get('/empty').expect(409, '');
    await api.get('/listed').expect(409, { id: 1 });
    await api.get('/open').expect(409, { taken: true });
  });

  it('awaits the promises in declared fields, and no others', async () => {
    const row = {
      id: Promise.resolve(1),
      email: { then: (resolve: any) => setImmediate(resolve, shown.email) },
      get password() {
        throw new Error('A hidden field was read');
      },
    };
    await (
      await serve({ on: 'GET /', route: route({ responses: { 200: publicUser.array() } }, () => [row]) })
    )
      .get('/')
      .expect(200, [shown]);
  });

  it('answers 500 where such a promise rejects', async () => {
    const made = route({ responses: { 200: publicUser } }, () => ({
      id: Promise.reject(new Error('a')),
      email: Promise.reject(new Error('b')),
    }));
    await (await serve({ on: 'GET /', route: made })).get('/').expect(500);
  });

  it("hands any other failure to the app's error handler", async () => {
    const made = route({ responses: { 201: publicUser } }, () => Promise.reject(new Error('Oops')));
    await (
      await serve({ on: 'GET /', route: made }, { onError: (error) => [503, { caught: error.message }] })
    )
      .get('/')
      .expect(503, { caught: 'Oops' });
  });

  it('runs its use in order and ahead of validation, and stops where one of them responds', async () => {
    const steps: string[] = [];
    const step = (name: string) => (request: any, response: any, next: () => void) => {
      steps.push(name);
      if (request.query.stop === name) response.status(418).send({ name });
      else next();
    };
    const api = await serve({
      on: 'GET /:id',
      route: route({ params: idOnly, use: [step('a'), step('b')] }, () => (steps.push('handler'), {})),
    });
    await api.get('/x?stop=a').expect(418, { name: 'a' });
    await api.get('/x').expect(400);
    await api.get('/1').expect(200);
    expect(steps).to.eql(['a', 'a', 'b', 'a', 'b', 'handler']);
  });

  it('aborts the signal when the client goes away, and not after a whole response', async () => {
    const signals: AbortSignal[] = [];
    let entered: () => void;
    const made = route({}, async ({ signal, query }) => {
      signals.push(signal);
      if (query.wait) await Promise.all([once(signal, 'abort'), entered()]);
      return {};
    });
    const api = await serve({ on: 'GET /', route: made });
    await api.get('/').expect(200);
    const leaving = get(`${api.url}/?wait=1`).on('error', () => {});
    await new Promise<void>((resolve) => (entered = resolve));
    leaving.destroy();
    await once(signals[1]!, 'abort');
    expect(signals.map(({ aborted }) => aborted)).to.eql([false, true]);
  });

  it('is an error without a handler, or with an unknown key', () => {
    expect(() => route({}, undefined as any)).to.throw('takes a spec and a handler');
    expect(() => route({ response: {} }, () => {})).to.throw('"response"');
  });

  if (isExpress) {
    it('lets its middleware skip to the next route', async () => {
      const skip = (_request: unknown, _response: unknown, next: (word: string) => void) => next('route');
      const api = await serve([
        { on: 'GET /', route: route({ use: [skip], responses: { 200: idOnly } }, () => stored) },
        { on: 'GET /', handler: () => ({ count: 3 }) },
      ]);
      await api.get('/').expect(200, { count: 3 });
    });
  }
});

onEveryFramework('choose in a route', ({ serve, route, validate, logged }) => {
  const mine = choose({ other: idOnly, self: publicUser }, ({ caller }, user) =>
    caller?.id === user.id ? 'self' : 'other',
  );
  const users = [stored, { ...stored, id: 2 }];

  it('picks for each item by the caller, in route and behind validate', async () => {
    const spec = { auth: signedIn.optional(), responses: { 200: mine.array() } };
    const api = await serve([
      { on: 'GET /a', route: route(spec, () => users) },
      { on: 'GET /b', use: validate(spec), handler: () => users },
    ]);
    for (const path of ['/a', '/b']) {
      await api.get(path).expect(200, [{ id: 1 }, { id: 2 }]);
      await api
        .get(path)
        .set(as('ada'))
        .expect(200, [shown, { id: 2 }]);
    }
  });

  it("has a rule's context: the parsed parts, and what the app adds", async () => {
    const byContext = choose({ other: idOnly, self: publicUser }, ({ params, viewer }) =>
      params.id === viewer ? 'self' : 'other',
    );
    const api = await serve(
      { on: 'GET /:id', route: route({ params: idOnly, responses: { 200: byContext } }, () => stored) },
      { options: { context: async (request) => ({ viewer: Number(request.headers['x-viewer']) }) } },
    );
    await api.get('/1').set('x-viewer', '1').expect(200, shown);
    await api.get('/1').set('x-viewer', '2').expect(200, { id: 1 });
  });

  it('picks once for a body, so that only an admin writes a field', async () => {
    class Profile {
      @Field({ type: 'string' }, { optionalIn: ['member', 'admin'] }) name?: string;
      @Field({ type: 'string' }, { optionalIn: ['admin'] }) role?: string;
    }
    const body = choose({ member: view(Profile, 'member'), admin: view(Profile, 'admin') }, ({ caller }) =>
      caller.isAdmin ? 'admin' : 'member',
    );
    const api = await serve({ on: 'POST /', route: route({ auth: signedIn, body }, (input) => input.body) });
    for (const type of ['json', 'form']) {
      const send = (token: string) => api.post('/').set(as(token)).type(type).send({ role: 'admin' });
      await send('root').expect(200, { role: 'admin' });
      expect(issuesOf(await send('ada'))).to.eql([400, 'body /role additionalProperties']);
    }
  });

  it('is a server error where it names no view or throws, and nothing leaves', async () => {
    const broken = choose({ self: publicUser }, (_context, user) =>
      user.id === 1 ? 'self' : (user.nothing.here ?? 'toString'),
    );
    const api = await serve({
      on: 'GET /:n',
      route: route({ responses: { 200: broken.array() } }, ({ params }) => [
        stored,
        { ...stored, id: 2, nothing: params.n === '1' ? {} : undefined },
      ]),
    });
    for (const path of ['/1', '/2'])
      await api.get(path).expect(500, { type: 'about:blank', title: 'Internal Server Error', status: 500 });
    expect(logged.map((error: any) => error.code)).to.eql(['DEMARC_BAD_CHOICE', 'DEMARC_BAD_CHOICE']);
  });
});
