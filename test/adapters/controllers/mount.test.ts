import { execFileSync } from 'node:child_process';
import { expect } from 'chai';
import { DemarcError, view } from 'demarc';
import { Controller, Get, Post, type Input } from 'demarc/controllers';
import ts from 'typescript';
import { onEveryFramework } from '../harness.js';
import { shown, signUp, stored, User } from '../http/accounts.js';
import { adapterOf, mountUnder, serve } from './apps.js';

const info = { title: 'Shop', version: '1.0.0' };

@Controller('/greeting')
class Greeter {
  constructor(private readonly word: string) {}
  @Get()
  greet() {
    return [this.word];
  }
}

const containerOf = (word: string) => ({ get: (target: typeof Greeter) => new target(word) });
const noting = (name: string) => (request: any, _reply: unknown, next: () => void) => {
  (request.notes ??= []).push(name);
  next();
};

onEveryFramework('mount', (platform) => {
  const { mount } = adapterOf(platform);

  it("runs the controller's guards, then the route's, then validation", async () => {
    const signedIn = (request: any, reply: any, next: () => void) =>
      request.headers.authorization ? next() : void reply.status(401).send({ signIn: true });
    @Controller('/users', { use: [signedIn, noting('class')] })
    class Users {
      @Post('/', { body: view(User, 'create'), use: [noting('route')] })
      create({ request }: Input<object, { notes: string[] }>) {
        return request.notes;
      }
      @Get('/', { use: [async () => Promise.reject(new Error('No entry'))] })
      list() {}
    }
    const client = await serve(platform, [Users]);
    await client.post('/users').send({}).expect(401, { signIn: true });
    await client.post('/users').set('authorization', 'x').send({}).expect(400);
    await client.post('/users').set('authorization', 'x').send(signUp).expect(200, ['class', 'route']);
    await client.get('/users').set('authorization', 'x').expect(500, { caught: 'No entry' });
  });

  it("takes an instance as it is, else from its own container, else from the app's", async () => {
    const options = { container: containerOf('app') };
    const prepare = async (app: any) => {
      mount(app, [Greeter], { container: containerOf('own') });
      await mountUnder(platform, app, '/app', [Greeter]);
      await mountUnder(platform, app, '/ready', [new Greeter('ready')]);
    };
    const client = await serve(platform, [], { options, prepare });
    await client.get('/greeting').expect(200, ['own']);
    await client.get('/app/greeting').expect(200, ['app']);
    await client.get('/ready/greeting').expect(200, ['ready']);
  });

  it('makes one instance for all routes when there is no container', async () => {
    @Controller()
    class Counter {
      #count = 0;
      @Get('/a')
      @Get('/b')
      count() {
        return ++this.#count;
      }
    }
    const client = await serve(platform, [Counter]);
    await client.get('/a').expect(200, '1');
    await client.get('/b').expect(200, '2');
  });

  it('says so when no instance can be had', async () => {
    const without = await (await serve(platform, [Greeter])).get('/greeting');
    expect(without.body.caught).to.include('The constructor of Greeter takes arguments');
    const empty = await (
      await serve(platform, [Greeter], { options: { container: new Map() } })
    ).get('/greeting');
    expect(empty.body.caught).to.include('Greeter.greet: the container gave nothing');
  });

  it("gives a subclass its parent's routes, guards and responses, and leaves the parent alone", async () => {
    @Controller('/base', { use: [noting('base')], responses: { 409: view(User, 'public') } })
    class Base {
      @Get('/:id')
      one({ request }: Input<object, any>): unknown {
        return request.notes;
      }
      @Get('/name')
      name() {
        return 'base';
      }
      @Post('/old')
      moved(_input: Input<object, unknown, any>): unknown {
        return 'old';
      }
    }
    @Controller('/child', { use: [noting('child')] })
    class Child extends Base {
      override name() {
        return 'child';
      }
      @Post('/new')
      override moved({ reply }: Input<object, unknown, any>) {
        reply.status(409);
        return stored;
      }
    }
    const client = await serve(platform, [Base, Child]);
    await client.get('/child/1').expect(200, ['base', 'child']);
    await client.get('/child/name').expect(200, 'child');
    await client.post('/child/new').expect(409, shown);
    await client.post('/child/old').expect(404);
    await client.get('/base/1').expect(200, ['base']);
    await client.post('/base/old').expect(200, 'old');
  });

  it('documents tags, security, statuses and distinct operation ids', async () => {
    const security = [{ bearer: [] }];
    @Controller('/users', { tags: ['Users'], description: 'Accounts', security, responses: { 404: null } })
    class Users {
      @Post('/', { status: 201, tags: ['Open'], security: [], responses: { 200: view(User, 'public') } })
      create() {}
      @Get('/:id', { status: 204 })
      one() {}
    }
    @Controller('/health', { description: 'Probes' })
    class Health {
      @Get('/', { operationId: 'probe' })
      probe() {}
    }
    const securitySchemes = { bearer: { type: 'http', scheme: 'bearer' } } as const;
    const documents = { ops: { tags: ['Health'] } };
    const tags = [{ name: 'Health', description: 'Stated' }];
    const prepare = async (app: any) => {
      mount(app, [Users, Health]);
      await mountUnder(platform, app, '/v2', [Users]);
    };
    const client = await serve(platform, [], {
      options: { openapi: { info, securitySchemes, documents, tags } },
      prepare,
    });
    const { body } = await client.get('/openapi.json');
    const operations: any[] = Object.values(body.paths).flatMap((item: any) => Object.values(item));
    expect(body.tags).to.eql([...tags, { name: 'Users', description: 'Accounts' }]);
    expect(operations.map((each) => [each.operationId, each.tags, each.security])).to.eql([
      ['probe', ['Health'], undefined],
      ['postUsers', ['Users', 'Open'], []],
      ['getUsersById', ['Users'], security],
      ['postV2Users', ['Users', 'Open'], []],
      ['getV2UsersById', ['Users'], security],
    ]);
    expect(operations[1].responses[201].content).to.eql({
      'application/json': { schema: { $ref: '#/components/schemas/UserPublic' } },
    });
    expect(operations[2].responses).to.deep.include({
      204: { description: 'No Content' },
      404: { description: 'Not Found' },
    });
    expect((await client.get('/openapi/ops.json')).body.tags).to.eql(tags);
  });

  const mistakes: [string, any, any, string][] = [
    ['a path without a slash', 'id', {}, 'Users.find: the first argument must be a path'],
    ['a stray key', '/', { stauts: 1 }, 'Users.find: its spec: there is no option "stauts"'],
    ['a wrong status', '/', { status: 99 }, 'Users.find: status must be from 200 to 599'],
    ['a missing guard', '/', { use: [undefined] }, 'Users.find: use must be a list of functions'],
    ['a missing view', '/', { query: undefined }, 'Users.find: validate() got undefined as query'],
    ['a body on GET', '/', { body: User }, 'Users.find: a GET request has no body'],
    ['a wrong response', '/', { responses: { ok: null } }, 'Users.find: responses has the key "ok"'],
    ['a path that is taken', '/:name', {}, 'Users.one and Users.find both take GET /users/:name'],
  ];
  for (const [what, path, spec, message] of mistakes) {
    it(`names the class and method of ${what}, and adds no route`, () => {
      @Controller('/users')
      class Users {
        @Get('/:id')
        one() {}
        @Get(path, spec)
        find() {}
      }
      expect(() => mount(undefined, [Users])).to.throw(DemarcError, message);
    });
  }

  it('refuses what is no usable controller', () => {
    @Controller()
    class Empty {}
    @Controller()
    class Static {
      @Get()
      static find() {}
    }
    expect(() => mount({}, [User])).to.throw(DemarcError, 'User: it is no controller');
    expect(() => mount({}, [Empty])).to.throw(DemarcError, 'Empty has no routes');
    expect(() => mount({}, [Static])).to.throw(DemarcError, 'Static.find: a route needs an instance method');
    expect(() => mount({}, [Greeter, undefined])).to.throw(DemarcError, 'nor an instance at index 1');
    expect(() => mount({}, Greeter)).to.throw(DemarcError, 'mount() takes a list');
    expect(() => mount({}, [Greeter], { container: {} })).to.throw(
      DemarcError,
      'must have a get(Class) method',
    );
  });

  it('reads standard decorators', async () => {
    const source = `
      class Base { @Get('/:id') one({ params }) { return [params.id]; } }
      @Controller('/users') class Users extends Base { @Post('/', { status: 201 }) create() { return [1]; } }
      @Controller() class Hidden { @Get() #find() {} }`;
    const code = ts.transpile(source, { target: ts.ScriptTarget.ES2022 });
    const { Users, Hidden } = new Function('Controller', 'Get', 'Post', `${code}; return { Users, Hidden };`)(
      Controller,
      Get,
      Post,
    );
    const client = await serve(platform, [Users]);
    await client.get('/users/7').expect(200, ['7']);
    await client.post('/users').expect(201, [1]);
    expect(() => mount({}, [Hidden])).to.throw(DemarcError, 'Hidden.#find: a route needs an instance method');
  });
});

describe('demarc/controllers', () => {
  it('loads neither framework', () => {
    const script = `require('./src/adapters/controllers/index.ts');
      Object.keys(require.cache).filter((file) => /[\\\\/](express|fastify)[\\\\/-]/.test(file)).join()`;
    const printed = execFileSync(process.execPath, ['--import=tsx', '--print', script], { encoding: 'utf8' });
    expect(printed.trim()).to.equal('');
  });
});
