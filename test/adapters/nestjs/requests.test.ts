import {
  Body,
  Controller,
  Get,
  Inject,
  Injectable,
  Module,
  Patch,
  Post,
  Query,
  Scope,
  UseGuards,
  UseInterceptors,
  ValidationPipe,
} from '@nestjs/common';
import { expect } from 'chai';
import { IsInt } from 'class-validator';
import { Check, Field, view } from 'demarc';
import { guard } from 'demarc/http';
import { useDemarc, Valid, Validate } from 'demarc/nestjs';
import { of } from 'rxjs';
import { failureOf, issuesOf, newUser, onBothPlatforms, shown, signedIn, User } from './apps.js';

class Paging {
  @Field({ type: 'integer', default: 20 }, { optionalIn: ['default'] })
  limit!: number;
}

/** What tsc emits under `emitDecoratorMetadata`, ahead of the parameters' decorators. tsx does not. */
function typed(controller: any, key: string, type: unknown, decorator: ParameterDecorator): void {
  Reflect.defineMetadata('design:paramtypes', [type], controller.prototype, key);
  decorator(controller.prototype, key, 0);
}

onBothPlatforms('@Validate on a request', (platform) => {
  @Controller('users')
  class Users {
    @Post()
    @Validate({ body: view(User, 'create') })
    create(@Valid('body') user: unknown) {
      return user;
    }

    @Get(':id')
    @Validate({ params: view(User, 'id'), query: Paging })
    find(@Valid('params', 'id') id: number, @Valid('query') query: unknown, @Query() nests: unknown) {
      return { id, query, nests };
    }

    @Validate(Paging)
    @Get()
    list(@Valid() { query, signal }: any) {
      return { query, aborted: signal.aborted };
    }

    @Post('old')
    old(@Body() body: unknown) {
      return body;
    }
  }

  it('gives the handler the parsed parts', async () => {
    const client = await platform.serve(Users);
    expect(shown(await client.post('/users').send(newUser))).to.deep.equal([201, newUser]);
    expect((await client.get('/users/7?limit=5&other=1')).body).to.deep.equal({
      id: 7,
      query: { limit: 5 },
      nests: { limit: 5 },
    });
    expect((await client.get('/users')).body).to.deep.equal({ query: { limit: 20 }, aborted: false });
  });

  it('answers invalid input with a problem, with or without useDemarc', async () => {
    for (const options of [{}, false] as const) {
      const client = await platform.serve(Users, { options });
      const response = await client.post('/users').send({ name: 'A', email: 'ada@example.com', role: 1 });
      expect(issuesOf(response)).to.have.members([
        400,
        'body /name minLength',
        'body /role additionalProperties',
      ]);
      expect(response.type).to.equal('application/problem+json');
    }
  });

  it("answers a parser's failure on its own routes only, and does not quote the body", async () => {
    const client = await platform.serve(Users);
    const ours = await client.post('/users').type('json').send('{"password": hunter2}');
    expect(issuesOf(ours)).to.deep.equal([400, 'body  malformed']);
    expect(ours.text).not.to.include('hunter2');
    const big = await client.post('/users').send({ name: 'a'.repeat(2 ** 20 + 1) });
    expect(issuesOf(big)).to.deep.equal([413, 'body  bodyTooLarge']);

    const theirs = await client.post('/users/old').type('json').send('{"password": hunter2}');
    expect([theirs.type, theirs.body.statusCode]).to.deep.equal(['application/json', 400]);
    expect((await client.post('/users/old').send({ any: 1 })).body).to.deep.equal({ any: 1 });
  });

  it('keeps its parts from a global ValidationPipe, which goes on checking other routes', async () => {
    class OldDto {
      @IsInt() count!: number;
    }
    @Controller()
    class Mixed {
      @Post('new') @Validate(User, 'create') moved(user: User) {
        return user;
      }
      @Post('old') old(dto: OldDto) {
        return dto;
      }
    }
    typed(Mixed, 'moved', User, Valid('body'));
    typed(Mixed, 'old', OldDto, Body());
    const pipe = new ValidationPipe({ whitelist: true, transform: true, validateCustomDecorators: true });
    const client = await platform.serve(Mixed, { prepare: (app) => app.useGlobalPipes(pipe) });
    expect(shown(await client.post('/new').send(newUser))).to.deep.equal([201, newUser]);
    expect((await client.post('/old').send({ count: 'x' })).body.message).to.deep.equal([
      'count must be an integer number',
    ]);
  });

  describe('auth', () => {
    it("runs after Nest's guards and ahead of validation, wherever the decorators stand", async () => {
      const order: string[] = [];
      const noting = (name: string) => ({ canActivate: () => order.push(name) > 0 });
      const auth = signedIn.only(() => order.push('auth') > 0);
      @Controller()
      @UseGuards(noting('controller'))
      class Guarded {
        @Post()
        @UseGuards(noting('above'))
        @Validate({ auth, body: view(User, 'create') })
        @UseGuards(noting('below'))
        create(@Valid('caller') caller: unknown) {
          return caller;
        }
      }
      const client = await platform.serve(Guarded, {
        prepare: (app) => app.useGlobalGuards(noting('global')),
      });
      const response = await client.post('/').auth('7', { type: 'bearer' }).send(newUser);
      expect(shown(response)).to.deep.equal([201, { id: 7 }]);
      expect(order).to.deep.equal(['global', 'controller', 'below', 'above', 'auth']);

      const stranger = await client.post('/').send({});
      expect([stranger.status, stranger.body.code]).to.deep.equal([401, 'unauthorized']);
      expect(stranger.headers['www-authenticate']).to.match(/^Bearer/);
    });

    it('also guards what an interceptor answers from its cache', async () => {
      @Controller()
      @UseInterceptors({ intercept: () => of({ cached: true }) })
      class Cached {
        @Get() @Validate({ auth: signedIn }) read() {}
      }
      const client = await platform.serve(Cached);
      expect((await client.get('/')).status).to.equal(401);
      expect((await client.get('/').auth('1', { type: 'bearer' })).body).to.deep.equal({ cached: true });
    });

    it('stays on a method that another decorator replaces, and joins a second @Validate', async () => {
      const Wrapped: MethodDecorator = (_target, _key, descriptor: PropertyDescriptor) => {
        const { value } = descriptor;
        descriptor.value = (...args: unknown[]) => value(...args);
      };
      @Controller()
      class Stacked {
        @Patch()
        @Wrapped
        @Validate({ auth: signedIn })
        @Validate(User, 'create')
        edit(@Valid() { caller, body }: any) {
          return { caller, body };
        }
      }
      const client = await platform.serve(Stacked);
      const send = (body: object) => client.patch('/').auth('1', { type: 'bearer' }).send(body);
      expect((await client.patch('/').send(newUser)).status).to.equal(401);
      expect((await send({})).status).to.equal(400);
      expect((await send(newUser)).body).to.deep.equal({ caller: { id: 1 }, body: newUser });
    });
  });

  describe('the injector', () => {
    @Injectable()
    class Names {
      has = async (name: string) => name === 'Ada';
    }

    @Injectable()
    class IsFree {
      constructor(@Inject(Names) private readonly names: Names) {}
      async validate(name: string) {
        return !(await this.names.has(name));
      }
    }

    function controllerWith(rule: any) {
      class Named {
        @Check(rule, { code: 'taken' }) @Field({ type: 'string' }) name!: string;
      }
      @Controller()
      class Rules {
        @Post() @Validate(Named) create() {}
      }
      return Rules;
    }

    it('supplies a rule class from any module, with its services', async () => {
      @Module({ providers: [Names, IsFree] })
      class Inner {}
      for (const options of [{}, false] as const) {
        const client = await platform.serve(controllerWith(IsFree), { imports: [Inner], options });
        expect(issuesOf(await client.post('/').send({ name: 'Ada' }))).to.deep.equal([
          400,
          'body /name taken',
        ]);
        expect((await client.post('/').send({ name: 'Bob' })).status).to.equal(201);
      }
    });

    it('makes a class that needs no service', async () => {
      class IsShort {
        validate(name: string) {
          return name.length < 3;
        }
      }
      const client = await platform.serve(controllerWith(IsShort));
      expect(issuesOf(await client.post('/').send({ name: 'Ada' }))).to.deep.equal([400, 'body /name taken']);
    });

    it('names the remedy for a class that it lacks, or has for each request', async () => {
      const scoped = [Names, { provide: IsFree, useClass: IsFree, scope: Scope.REQUEST }];
      for (const providers of [[], scoped]) {
        const client = await platform.serve(controllerWith(IsFree), { providers });
        expect((await client.post('/').send({ name: 'Bob' })).status).to.equal(500);
      }
      expect(platform.logged[0].message).to.include('does not know IsFree. Add it to the providers');
      expect(platform.logged[1].message).to.include('Give it the default scope');
    });

    it("is a guard's container, in a controller that is made for each request too", async () => {
      const auth = guard({
        name: 'key',
        scheme: { type: 'apiKey', in: 'header', name: 'x-key' },
        verify: (key, { container }) => (container.get(Names) as Names).has(key),
      });
      @Controller({ scope: Scope.REQUEST })
      class PerRequest {
        @Get() @Validate({ auth, query: Paging }) read(@Valid('query') query: unknown) {
          return query;
        }
      }
      const client = await platform.serve(PerRequest, { providers: [Names] });
      expect((await client.get('/').set('x-key', 'Bob')).status).to.equal(401);
      expect((await client.get('/?limit=1').set('x-key', 'Ada')).body).to.deep.equal({ limit: 1 });
    });
  });

  describe('a mistake', () => {
    it('never lets @Valid give what nothing has checked', async () => {
      @Controller()
      class Unchecked {
        @Post('a') none(@Valid('body') _body: unknown) {}
        @Post('b') @Validate({ query: Paging }) other(@Valid('body') _body: unknown) {}
        @Post('c') @Validate({}) open(@Valid('caller') _caller: unknown) {}
      }
      const client = await platform.serve(Unchecked);
      for (const path of ['/a', '/b', '/c']) expect((await client.post(path).send({})).status).to.equal(500);
      expect(
        platform.logged.map(({ message }) => message.replace(/^\w+: |@Valid gives.*?\. /g, '')),
      ).to.deep.equal([
        'Unchecked.none: Add @Validate({ body: … }) to the method.',
        'Unchecked.other: Add @Validate({ body: … }) to the method.',
        'Unchecked.open: Add @Validate({ auth: … }) to the method.',
      ]);
    });

    it('in a spec is thrown where the class is defined, with the name of the method', () => {
      const define = (spec: any) => () => {
        class Broken {
          @Validate(spec) read() {}
        }
        return Broken;
      };
      expect(define({ bodie: User })).to.throw(/Broken\.read.*"bodie"/);
      expect(define({ use: [() => {}] })).to.throw(/@UseGuards/);
      expect(define({ envelope: 'data' })).to.throw(/\{ field: 'data' \}/);
      expect(() => (Validate({ auth: signedIn }) as any)(Users)).to.throw(/each route of the controller/);
      expect(() => Valid('bodie' as any)).to.throw(/@Valid/);
    });

    it('stops an app in which @Validate stands on no route', async () => {
      @Controller()
      class NoRoute {
        @Validate(Paging) read() {}
      }
      expect(await failureOf(platform.create(NoRoute))).to.include(
        'NoRoute.read: @Validate needs an HTTP route',
      );
    });

    it('is a useDemarc that comes twice or too late', async () => {
      expect(await failureOf(useDemarc(await platform.create(Users)))).to.include('twice');
      const { app } = await platform.serve(Users, { options: false });
      expect(await failureOf(useDemarc(app))).to.include('too late');
      expect(await failureOf(useDemarc({} as any))).to.include('no Nest app');
    });
  });
});
