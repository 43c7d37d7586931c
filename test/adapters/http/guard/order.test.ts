// No path reaches a handler, a rule, a sanitizer or a `context` function past a guard that did not pass.
import fastifyAuth from '@fastify/auth';
import { expect } from 'chai';
import { Check, Field, Sanitize } from 'demarc';
import { Controller, Get, Post } from 'demarc/controllers';
import { guard } from 'demarc/http';
import { adapterOf } from '../../controllers/apps.js';
import { express4, express5, onEveryFramework, type Client } from '../../harness.js';
import { as, bearer, callers } from './callers.js';

const reached: string[] = [];
const reach = (step: string) => (reached.push(step), true);

class Search {
  @Sanitize((value) => (reach('sanitizer'), value))
  @Check(async (_value, { context }) => reach(`rule for ${context.caller?.id}`))
  @Field({ type: 'string' })
  q!: string;
}

const auth = guard({
  name: 'bearer',
  scheme: bearer,
  async verify(token) {
    if (token === 'throw') throw new Error('The session store is down');
    return callers.get(token);
  },
}).only(({ id }) => id === 1);

const options = { context: () => (reach('context'), {}) };
const handler = () => (reach('handler'), {});

async function expectClosed(api: Client, path: string): Promise<void> {
  const attempts = [
    [{}, 401],
    [as('eve'), 401],
    [{ authorization: 'Bearer' }, 401],
    [as('bob'), 403],
    [as('throw'), 500],
  ] as const;
  reached.length = 0;
  for (const [headers, status] of attempts) {
    for (const method of ['get', 'head'] as const) {
      for (const query of ['?q=a', '?unknown=1'])
        await api[method](path + query)
          .set(headers)
          .expect(status);
    }
  }
  expect(reached).to.eql([]);
  for (const method of ['get', 'head'] as const) {
    await api[method](`${path}?q=a`).set(as('ada')).expect(200);
    expect(reached.splice(0)).to.include.members(['sanitizer', 'context', 'rule for 1', 'handler']);
  }
}

onEveryFramework('a guard that does not pass', (platform) => {
  const { serve, validate, route, isExpress, name } = platform;
  const middleware = (_request: unknown, _response: unknown, next: () => void) => (
    reach('middleware'),
    next()
  );

  const routes: Record<string, () => object> = {
    'in validate': () => ({ use: validate({ auth, query: Search }), handler }),
    'in an earlier validate': () => ({ use: [validate({ auth }), validate(Search)], handler }),
    'in a later validate': () => ({ use: [validate(Search), validate({ auth })], handler }),
    'in route': () => ({ route: route({ auth, query: Search, use: [middleware] }, handler) }),
    'in a route behind a validate': () => ({ use: validate(Search), route: route({ auth }, handler) }),
    "in a validate among a route's use": () => ({
      route: route({ use: [validate(Search), validate({ auth })] }, handler),
    }),
  };
  for (const [where, make] of Object.entries(routes)) {
    it(`closes the route, ${where}`, async () => {
      await expectClosed(await serve({ on: 'GET /', ...make() }, { options }), '/');
    });
  }

  it('closes the routes of nested routers or plugins behind it, and no others', async () => {
    const inner = route({ query: Search }, handler);
    async function prepare(app: any) {
      if (isExpress) {
        const { Router } = name === 'Express 4' ? express4 : express5;
        app.use(
          '/a',
          Router()
            .use(validate({ auth }) as any)
            .use('/b', Router().get('/c', inner as any)),
        );
        return;
      }
      const outer = async (scope: any) => {
        scope.addHook('preValidation', validate({ auth }));
        await scope.register(async (nested: any) => nested.get('/c', inner), { prefix: '/b' });
      };
      await app.register(outer, { prefix: '/a' });
    }
    const api = await serve({ on: 'GET /open', route: route({}, () => ({})) }, { options, prepare });
    await expectClosed(api, '/a/b/c');
    await api.get('/open').expect(200);
  });

  it("closes a controller's routes, ahead of its middleware, and in a subclass too", async () => {
    @Controller('/parent', { auth, use: [middleware] })
    class Parent {
      @Get('/', { query: Search }) list() {
        return handler();
      }
    }
    @Controller('/child', { tags: ['Child'] })
    class Child extends Parent {}
    @Controller('/own', { use: [middleware] })
    class Own {
      @Get('/', { auth, query: Search }) list() {
        return handler();
      }
      @Post('/') open() {
        return {};
      }
    }
    const api = await serve([], {
      options,
      prepare: (app) => adapterOf(platform).mount(app, [Parent, Child, Own]),
    });
    for (const path of ['/parent', '/child', '/own']) await expectClosed(api, path);
    await api.post('/own').expect(200);
  });

  it('closes a route in an app without demarc()', async () => {
    // Only its plugin can tell a hook of Fastify's what follows it.
    const later = isExpress ? [[validate(Search), validate({ auth })]] : [];
    for (const use of [
      [validate({ auth, query: Search })],
      [validate({ auth }), validate(Search)],
      ...later,
    ]) {
      const api = await serve({ on: 'GET /', use, handler });
      reached.length = 0;
      await api.get('/?q=a').expect(401);
      await api.head('/?q=a').set(as('bob')).expect(403);
      expect(reached).to.eql([]);
      await api.get('/?q=a').set(as('ada')).expect(200);
    }
  });

  it('answers before the body is read', async () => {
    // Express's app-wide parser in the harness leaves this media type to the route's own.
    const parser = (express5 as any).json({ type: 'text/json' });
    const made = route({ auth, body: Search, use: isExpress ? [parser] : [] }, handler);
    const api = await serve({ on: 'POST /', route: made }, { options });
    const send = () =>
      api
        .post('/')
        .type(isExpress ? 'text/json' : 'json')
        .send('{');
    await send().expect(401);
    await send().set(as('ada')).expect(400);
  });
});

onEveryFramework("a guard of the app's own", ({ serve, validate, isExpress, warned }) => {
  if (isExpress) return;
  const security = [{ bearer: [] }] as const;
  const startWith = (optionsOf: (hook: unknown) => object) =>
    serve([], {
      options: {},
      async prepare(app) {
        await app.register(fastifyAuth);
        app.get('/users', optionsOf(app.auth([async () => {}])), handler);
      },
    });

  it('gets one warning at start-up where it runs after async rules', async () => {
    await startWith((preHandler) => ({ preValidation: validate({ security, query: Search }), preHandler }));
    expect(warned).to.have.length(1);
    expect(warned[0]).to.match(
      /^DEMARC_GUARD_ORDER: GET \/users has `security`.*Move the guard to onRequest/,
    );
  });

  it('gets none where it runs first, or where nothing says that it guards', async () => {
    await startWith((onRequest) => ({ preValidation: validate({ security, query: Search }), onRequest }));
    await startWith((preHandler) => ({ preValidation: validate({ query: Search }), preHandler }));
    await startWith((preHandler) => ({ preValidation: validate({ security }), preHandler }));
    expect(warned).to.eql([]);
  });
});
