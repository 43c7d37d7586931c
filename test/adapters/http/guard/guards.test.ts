import { inspect } from 'node:util';
import { expect } from 'chai';
import { defineProblem, guard } from 'demarc/http';
import { onEveryFramework } from '../../harness.js';
import { apiKey, as, bearer, callers, signedIn } from './callers.js';

const unauthorized = { type: 'about:blank', title: 'Unauthorized', status: 401, code: 'unauthorized' };
const forbidden = { type: 'about:blank', title: 'Forbidden', status: 403, code: 'forbidden' };
const Locked = defineProblem({ status: 423, code: 'locked', title: 'The account is locked' });

onEveryFramework('a guard', ({ serve, validate, route, warned }) => {
  const guarded = (auth: unknown, setup?: any) =>
    serve({ on: 'GET /:id', use: validate({ auth }), handler: ({ caller }) => ({ id: caller?.id }) }, setup);

  it('gives the handler its caller, and answers anyone else with a 401 and a challenge', async () => {
    const api = await guarded(signedIn);
    await api.get('/x').set(as('ada')).expect(200, { id: 1 });
    await api
      .get('/x')
      .expect(401, unauthorized)
      .expect('WWW-Authenticate', 'Bearer')
      .expect('Content-Type', /problem\+json/);
    await api
      .get('/x')
      .set(as('eve'))
      .expect(401, unauthorized)
      .expect('WWW-Authenticate', 'Bearer error="invalid_token"');
  });

  it('takes every falsy result for a 401', async () => {
    const results = [false, 0, '', null, undefined, NaN];
    const api = await guarded(
      guard({ name: 'b', scheme: bearer, verify: async (token) => results[Number(token)] }),
    );
    for (const index of results.keys())
      await api
        .get('/x')
        .set(as(String(index)))
        .expect(401);
  });

  it('lets a request without credentials in if it is optional, but not one with bad ones', async () => {
    const api = await guarded(signedIn.optional());
    await api.get('/x').expect(200, {});
    await api.get('/x').set(as('ada')).expect(200, { id: 1 });
    await api.get('/x').set(as('eve')).expect(401);
    await api.get('/x').set('authorization', 'Bearer').expect(401);
  });

  it('wants all of its scopes', async () => {
    const api = await guarded(signedIn.scopes('read').scopes('write'));
    await api.get('/x').set(as('root')).expect(200);
    await api
      .get('/x')
      .set(as('ada'))
      .expect(403, forbidden)
      .expect('WWW-Authenticate', 'Bearer error="insufficient_scope", scope="read write"');
    await api.get('/x').expect(401);
  });

  it('reads scopes that are one text by their spaces, and not as letters or parts', async () => {
    const scoped = guard({
      name: 'b',
      scheme: bearer,
      verify: (token) => token,
      scopesOf: (token) => token.replace('+', ' '),
    });
    const api = await guarded(scoped.scopes('read'));
    await api.get('/x').set(as('write+read')).expect(200);
    await api.get('/x').set(as('readonly')).expect(403);
  });

  it("awaits an only test, which gets the caller and the request's parameters", async () => {
    const api = await guarded(
      signedIn.only(async ({ id }, { request }) => String(id) === request.params.id).optional(),
    );
    await api.get('/1').set(as('ada')).expect(200);
    await api.get('/1').set(as('bob')).expect(403, forbidden);
    await api.get('/1').expect(200, {});
  });

  it('is not changed by a guard that derives from it', async () => {
    signedIn.only(() => false).scopes('write');
    signedIn.optional();
    const api = await guarded(signedIn);
    await api.get('/x').set(as('bob')).expect(200);
    await api.get('/x').expect(401);
  });

  it('is one of a list, of which the first that passes gives the caller', async () => {
    const api = await guarded([signedIn.scopes('read'), apiKey]);
    await api.get('/x').set('x-key', 'bob').expect(200, { id: 2 });
    await api.get('/x').set(as('ada')).set('x-key', 'bob').expect(200, { id: 1 });
    await api.get('/x').set(as('eve')).set('x-key', 'bob').expect(200, { id: 2 });
    await api.get('/x').set(as('bob')).expect(403);
    await api.get('/x').set('x-key', 'eve').expect(401);
  });

  it('does not pass as optional where another guard of its list got bad credentials', async () => {
    const api = await guarded([signedIn.optional(), apiKey]);
    await api.get('/x').expect(200, {});
    await api.get('/x').set('x-key', 'bob').expect(200, { id: 2 });
    await api.get('/x').set('x-key', 'eve').expect(401);
  });

  it('must pass beside every other guard of the route, and verifies once', async () => {
    let calls = 0;
    const counted = guard({ name: 'b', scheme: bearer, verify: (token) => (calls++, callers.get(token)) });
    const api = await serve(
      {
        on: 'GET /',
        use: [validate({ auth: apiKey }), validate({ auth: counted })],
        route: route({ auth: counted.only(({ isAdmin }) => isAdmin) }, ({ caller }) => ({ id: caller.id })),
      },
      { options: {} },
    );
    await api.get('/').set(as('root')).set('x-key', 'bob').expect(200, { id: 3 });
    expect(calls).to.equal(1);
    await api.get('/').set(as('root')).expect(401);
    await api.get('/').set(as('ada')).set('x-key', 'bob').expect(403);
  });

  it("gets the app's container", async () => {
    const asking = guard({
      name: 'b',
      scheme: bearer,
      verify: (token, { container }) => container.get(token),
    });
    await (
      await guarded(asking, { options: { container: callers } })
    )
      .get('/x')
      .set(as('bob'))
      .expect(200, { id: 2 });
  });

  it('answers with the problem that it throws, with no problemHandler', async () => {
    const verify = () => Promise.reject(new Locked({ headers: { 'Retry-After': '60' } }));
    const api = await guarded(guard({ name: 'b', scheme: bearer, verify, errors: [Locked] }).optional());
    await api
      .get('/x')
      .set(as('ada'))
      .expect('Retry-After', '60')
      .expect(423, { type: 'about:blank', title: 'The account is locked', status: 423, code: 'locked' });
    expect(warned).to.eql([]);
  });

  it('is a server error whatever else it throws, and no later guard of its list passes', async () => {
    const thrown = [
      undefined,
      null,
      'route',
      'router',
      { status: 200 },
      Object.assign(new Error(), { statusCode: 404 }),
    ];
    const verify = (token: string) => {
      throw thrown[Number(token)];
    };
    const api = await guarded([guard({ name: 'b', scheme: bearer, verify }).optional(), apiKey]);
    for (const index of thrown.keys())
      await api
        .get('/x')
        .set(as(String(index)))
        .set('x-key', 'ada')
        .expect(500);
  });

  it('keeps the credentials out of the error for a throw', async () => {
    const token = 'eyJhbGciOi.c2VjcmV0LXBheWxvYWQ.c2lnbmF0dXJl';
    const verify = (sent: string) => {
      throw Object.assign(new Error(`Cannot read ${sent}, at ${sent.split('.')[1]}`), {
        token: sent,
        code: 'EJWT',
      });
    };
    const api = await guarded(guard({ name: 'b', scheme: bearer, verify }), {
      onError: (error: any) => [
        500,
        { code: error.code, cause: error.cause.message, log: inspect(error, { showHidden: true, depth: 9 }) },
      ],
    });
    const { body } = await api.get('/x').set(as(token)).expect(500);
    expect(body).to.include({
      code: 'DEMARC_GUARD_THREW',
      cause: 'Cannot read [credentials], at [credentials]',
    });
    expect(body.log).to.contain('EJWT');
    for (const piece of token.split('.')) expect(body.log).not.to.contain(piece);
  });

  it("forwards its problem under onError: 'forward', with the challenge set", async () => {
    const api = await guarded(signedIn, {
      options: { onError: 'forward' },
      onError: (error: any) => [error.status, { mine: error.code }],
    });
    await api.get('/x').expect(401, { mine: 'unauthorized' }).expect('WWW-Authenticate', 'Bearer');
  });
});

describe('a wrong guard', () => {
  const verify = () => true;
  const mistakes: [() => unknown, RegExp][] = [
    [() => guard({ name: 'a b', scheme: bearer, verify }), /needs a name/],
    [() => guard({ name: 'a', scheme: { type: 'http' }, verify }), /needs an OpenAPI security scheme/],
    [
      () => guard({ name: 'a', scheme: { type: 'apiKey', in: 'body', name: 'k' }, verify }),
      /needs an OpenAPI security scheme/,
    ],
    [() => guard({ name: 'a', scheme: bearer } as any), /must be functions/],
    [() => apiKey.scopes('read'), /Give it scopesOf/],
    [() => signedIn.scopes(), /one or more names/],
    [() => signedIn.scopes('a"b'), /without spaces or quotes/],
    [() => signedIn.only(true as any), /takes a function/],
    [() => signedIn.optional().scopes('read'), /Write \.scopes\(…\)\.optional\(\)/],
  ];

  it('is an error where it is defined', () => {
    for (const [mistake, message] of mistakes)
      expect(mistake).to.throw(message).with.property('code', 'DEMARC_BAD_OPTION');
  });
});

onEveryFramework('an auth that is no guard', ({ validate, route }) => {
  it('is an error, not an open route', () => {
    for (const auth of [undefined, null, [], [signedIn, undefined], () => true, {}]) {
      expect(() => validate({ auth })).to.throw('auth must be a guard');
      expect(() => route({ auth }, () => {})).to.throw('auth must be a guard');
    }
    expect(() => route({ use: [signedIn] }, () => {})).to.throw('belongs in auth');
  });
});
