import {
  ClassSerializerInterceptor,
  Controller,
  Delete,
  Get,
  HttpCode,
  Post,
  Redirect,
  Res,
  Sse,
  UseInterceptors,
} from '@nestjs/common';
import { Reflector } from '@nestjs/core';
import { expect } from 'chai';
import { choose, Field, view } from 'demarc';
import { answer } from 'demarc/http';
import { getOpenApi, Validate } from 'demarc/nestjs';
import { map, of, tap } from 'rxjs';
import {
  ada,
  failureOf,
  info,
  mapping,
  onBothPlatforms,
  publicUser,
  shown,
  signedIn,
  User,
  wrapInData,
} from './apps.js';

const sent = { id: 1, name: 'Ada' };
const ok = { responses: { 200: publicUser } };
const reference = { $ref: '#/components/schemas/UserPublic' };
const schemaAt = (document: any, path: string, status = 200) =>
  document.paths[path].get.responses[status].content['application/json'].schema;

onBothPlatforms('@Validate on a result', (platform) => {
  it('filters a value, a promise, an Observable, and what @Res sends', async () => {
    @Controller()
    class Users {
      @Get('value') @Validate(ok) value() {
        return ada;
      }
      @Get('lazy') @Validate(ok) async lazy() {
        return { ...ada, name: Promise.resolve('Ada') };
      }
      @Get('observable') @Validate(ok) observable() {
        return of(ada);
      }
      @Get('text') @Validate(ok) text() {
        return JSON.stringify(ada);
      }
      @Get('own') @Validate(ok) own(@Res() response: any) {
        response.send(ada);
      }
      @Get('other') other() {
        return ada;
      }
    }
    const client = await platform.serve(Users);
    for (const path of ['/value', '/lazy', '/observable', '/text', '/own'])
      expect(shown(await client.get(path)), path).to.deep.equal([200, sent]);
    expect((await client.get('/other')).body).to.deep.equal(ada);
    expect(platform.warned).to.deep.equal([]);
  });

  it("serves a parent's route from a subclass, and a HEAD request", async () => {
    class Base {
      @Get() @Validate({ auth: signedIn, ...ok }) read() {
        return ada;
      }
    }
    @Controller('users')
    class Users extends Base {}
    const client = await platform.serve(Users);
    expect((await client.head('/users')).status).to.equal(401);
    expect((await client.get('/users').auth('1', { type: 'bearer' })).body).to.deep.equal(sent);
    const { headers } = await client.head('/users').auth('1', { type: 'bearer' });
    expect(headers['content-length']).to.equal(String(JSON.stringify(sent).length));
  });

  it('reports to process warnings where the logger is off', async () => {
    @Controller()
    class Users {
      @Get() @Validate(ok) read() {
        return {};
      }
    }
    const client = await platform.serve(Users, { prepare: (app) => app.useLogger(false) });
    const { emitWarning } = process;
    const codes: string[] = [];
    process.emitWarning = (warning: any) => void codes.push(warning.code);
    await fetch(client.url).finally(() => (process.emitWarning = emitWarning));
    expect(codes).to.include('DEMARC_BAD_RESPONSE');
  });

  it('projects once, and chooses the view for the caller', async () => {
    class Renamed {
      @Field({ type: 'string' }, { name: 'full_name' }) name!: string;
    }
    const shownUser = choose({ other: Renamed, self: view(User, 'self') }, ({ caller }, user: User) =>
      caller?.id === user.id ? 'self' : 'other',
    );
    @Controller()
    class Users {
      @Get() @Validate({ auth: signedIn.optional(), responses: { 200: shownUser } }) read() {
        return ada;
      }
    }
    const client = await platform.serve(Users);
    expect((await client.get('/')).body).to.deep.equal({ full_name: 'Ada' });
    expect((await client.get('/').auth('1', { type: 'bearer' })).body).to.deep.equal({
      ...sent,
      email: ada.email,
    });
  });

  it('sends the status that the document shows', async () => {
    @Controller()
    class Statuses {
      @Post('usual') @Validate({}) usual() {}
      @Post('declared') @Validate(ok) declared() {
        return ada;
      }
      @HttpCode(202) @Post('code') @Validate(ok) code() {
        return ada;
      }
      @Post('stated') @Validate({ status: 204 }) stated() {}
      @Post('moved') @Redirect('/a', 303) @Validate({}) moved() {
        return { url: '/b' };
      }
    }
    const client = await platform.serve(Statuses, { options: { openapi: { info } } });
    const { paths }: any = await getOpenApi(client.app);
    const expected = { '/usual': 201, '/declared': 200, '/code': 202, '/stated': 204, '/moved': 303 };
    for (const [path, status] of Object.entries(expected)) {
      expect((await client.post(path)).status, path).to.equal(status);
      expect(paths[path].post.responses, path).to.have.property(String(status));
    }
    expect((await client.post('/moved')).headers.location).to.equal('/b');
  });

  it('takes another status from answer() or from the response', async () => {
    const spec = { responses: { 200: publicUser, 202: view(User, 'id') } };
    @Controller()
    class Jobs {
      @Get('a') @Validate(spec) a() {
        return answer(202, ada, { headers: { location: '/jobs/1' } });
      }
      @Get('b') @Validate(spec) b(@Res({ passthrough: true }) response: any) {
        response.status(202);
        return ada;
      }
    }
    const client = await platform.serve(Jobs);
    const response = await client.get('/a');
    expect([...shown(response), response.headers.location]).to.deep.equal([202, { id: 1 }, '/jobs/1']);
    expect(shown(await client.get('/b'))).to.deep.equal([202, { id: 1 }]);
  });

  it("reports a mismatch to Nest's logger, and withholds it under checkResponses", async () => {
    @Controller()
    class Users {
      @Get('users') @Validate(ok) read() {
        return { id: 1 };
      }
    }
    const client = await platform.serve(Users);
    await client.get('/users');
    expect(shown(await client.get('/users'))).to.deep.equal([200, { id: 1 }]);
    expect(platform.warned).to.have.length(1);
    expect(platform.warned[0]).to.include('GET /users: the 200 response does not match').and.include('name');

    const strict = await platform.serve(Users, { options: { checkResponses: true } });
    const { status, type } = await strict.get('/users');
    expect([status, type]).to.deep.equal([500, 'application/problem+json']);
    expect(platform.logged[0].code).to.equal('DEMARC_BAD_RESPONSE');
  });

  it('stops an app whose decorators contradict the spec', async () => {
    @Controller()
    class Twice {
      @Get() @HttpCode(202) @Validate({ status: 200 }) read() {}
    }
    @Controller()
    class Events {
      @Sse() @Validate(ok) watch() {}
    }
    expect(await failureOf(platform.create(Twice))).to.include('status is 200, but Nest would send 202');
    expect(await failureOf(platform.create(Events))).to.include('what @Sse sends passes through no view');
  });

  describe('under interceptors', () => {
    @Controller()
    class Users {
      @Get('user') @Validate({ responses: { 200: publicUser, 404: view(User, 'id') } }) one() {
        return ada;
      }
      @Get('users') @Validate({ responses: { 200: publicUser.array() } }) all() {
        return [ada];
      }
      @Get('missing') @Validate({ responses: { 200: publicUser, 404: view(User, 'id') } }) missing() {
        return answer(404, ada);
      }
      @Get('own') @Validate(ok) own(@Res() response: any) {
        response.send(ada);
      }
      @Get('text') @Validate({}) text() {
        return 'hello';
      }
      @Delete('user') @Validate({ responses: { 200: null } }) remove() {}
    }
    const serve = (interceptor: object, options: object = {}) =>
      platform.serve(Users, {
        options: { openapi: { info }, ...options },
        prepare: (app) => app.useGlobalInterceptors(interceptor),
      });

    it('lets none of them see a field that the view lacks, and lets them set headers', async () => {
      const seen: unknown[] = [];
      const spy = {
        intercept: (context: any, next: any) =>
          next.handle().pipe(
            tap((result) =>
              context
                .switchToHttp()
                .getResponse()
                .header('x-seen', String(seen.push(result))),
            ),
          ),
      };
      @Controller()
      class Spied {
        @Get() @UseInterceptors(spy) @Validate(ok) @UseInterceptors(spy) read() {
          return ada;
        }
      }
      const client = await platform.serve(Spied);
      expect((await client.get('/')).headers['x-seen']).to.equal('2');
      expect(seen).to.deep.equal([sent, sent]);
    });

    it('filters inside an envelope that nobody stated, and reports it once with the remedy', async () => {
      const client = await serve(wrapInData);
      await client.get('/user');
      expect((await client.get('/user')).body).to.deep.equal({ data: sent });
      expect(platform.warned).to.have.length(1);
      expect(platform.warned[0]).to.include('GET /user:').and.include("envelope: { field: 'data' }");

      const strict = await serve(wrapInData, { checkResponses: true });
      const { status, type } = await strict.get('/user');
      expect([status, type]).to.deep.equal([500, 'application/problem+json']);
    });

    it('documents a stated envelope just where it is sent', async () => {
      const client = await serve(wrapInData, { envelope: { field: 'data' }, checkResponses: true });
      const document = await getOpenApi(client.app);
      const wrapped = (data: object) => ({ type: 'object', properties: { data }, required: ['data'] });

      expect((await client.get('/user')).body).to.deep.equal({ data: sent });
      expect(schemaAt(document, '/user')).to.deep.equal(wrapped(reference));
      expect((await client.get('/users')).body).to.deep.equal({ data: [sent] });
      expect(schemaAt(document, '/users')).to.deep.equal(wrapped({ type: 'array', items: reference }));
      expect(shown(await client.get('/missing'))).to.deep.equal([404, { id: 1 }]);
      expect(schemaAt(document, '/missing', 404)).to.deep.equal({ $ref: '#/components/schemas/UserId' });
      expect((await client.get('/own')).body).to.deep.equal(sent);
      expect(schemaAt(document, '/own')).to.deep.equal(reference);
      expect((await client.delete('/user')).text).to.equal('');
      expect((await client.get('/text')).body).to.deep.equal({ data: 'hello' });
      expect(platform.warned).to.deep.equal([]);
    });

    it("filters and documents an envelope's own fields", async () => {
      class Reply {
        @Field({ type: 'boolean' }) ok!: boolean;
        @Field({}) result!: unknown;
      }
      const wrap = mapping((result) => ({ ok: true, result, debug: ada }));
      const client = await serve(wrap, { envelope: { field: 'result', body: Reply } });
      expect((await client.get('/user')).body).to.deep.equal({ ok: true, result: sent });
      const { components }: any = await getOpenApi(client.app);
      expect(components.schemas.ReplyOfUserPublic.properties).to.deep.equal({
        ok: { type: 'boolean' },
        result: reference,
      });
      expect(platform.warned).to.deep.equal([]);
    });

    it("reports a stated envelope that is missing, and lets a route overrule the app's", async () => {
      @Controller()
      class Mixed {
        @Get('forgotten') @Validate(ok) forgotten() {
          return ada;
        }
        @Get('bare') @Validate({ ...ok, envelope: false }) bare() {
          return ada;
        }
        @Get('own')
        @UseInterceptors(mapping((item) => ({ item })))
        @Validate({ ...ok, envelope: { field: 'item' } })
        own() {
          return ada;
        }
      }
      const client = await platform.serve(Mixed, {
        options: { openapi: { info }, envelope: { field: 'data' } },
      });
      const document = await getOpenApi(client.app);
      expect((await client.get('/bare')).body).to.deep.equal(sent);
      expect(schemaAt(document, '/bare')).to.deep.equal(reference);
      expect((await client.get('/own')).body).to.deep.equal({ item: sent });
      expect(schemaAt(document, '/own').properties).to.deep.equal({ item: reference });
      expect(platform.warned).to.deep.equal([]);
      expect((await client.get('/forgotten')).body).to.deep.equal(sent);
      expect(platform.warned.join()).to.include('GET /forgotten').and.include('envelope: false');
    });

    it('lets one of them answer with a 304', async () => {
      const notModified = {
        intercept: (context: any, next: any) =>
          next.handle().pipe(map(() => void context.switchToHttp().getResponse().status(304))),
      };
      const client = await serve(notModified, { checkResponses: true });
      expect((await client.get('/user')).status).to.equal(304);
    });

    it('takes the copy that ClassSerializerInterceptor makes for the result', async () => {
      const client = await serve(new ClassSerializerInterceptor(new Reflector()), { checkResponses: true });
      expect(shown(await client.get('/users'))).to.deep.equal([200, [sent]]);
    });
  });
});
