import { Catch, Controller, Get, NotFoundException, Post, UseFilters, UseGuards } from '@nestjs/common';
import { expect } from 'chai';
import { Field, ValidationError, view } from 'demarc';
import { defineProblem, Forbidden, NotFound } from 'demarc/http';
import { de } from 'demarc/locales';
import { Validate } from 'demarc/nestjs';
import { catchError, tap } from 'rxjs';
import { ada, CatchAll, onBothPlatforms, publicUser, shown, signedIn, User, wrapInData } from './apps.js';

const Taken = defineProblem({ status: 409, code: 'taken', title: 'Taken', data: publicUser });

@Controller()
class Users {
  @Post('users')
  @UseFilters(new CatchAll())
  @Validate({ body: view(User, 'create') })
  create() {}

  @Get('taken') @Validate({ errors: [Taken], responses: { 200: publicUser } }) taken() {
    throw new Taken({ data: ada, headers: { 'retry-after': 60 } });
  }

  @Get('undeclared') @Validate({}) undeclared() {
    throw new NotFound();
  }

  @Get('private') @Validate({ auth: signedIn }) private() {}

  @Get('nest') @Validate({ responses: { 200: publicUser } }) nest() {
    throw new NotFoundException('No such user');
  }

  @Get('old') old() {
    throw new NotFound();
  }

  @Get('refused')
  @UseGuards({ canActivate: () => Promise.reject(new Forbidden()) })
  @Validate({ errors: [Forbidden] })
  refused() {}
}

onBothPlatforms('a failure under @Validate', (platform) => {
  const withFilter = (app: any) => app.useGlobalFilters(new CatchAll()).useGlobalInterceptors(wrapInData);

  it("is a problem, whatever the app's filters and interceptors", async () => {
    const client = await platform.serve(Users, { prepare: withFilter });
    const taken = await client.get('/taken');
    expect([...shown(taken), taken.type, taken.headers['retry-after']]).to.deep.equal([
      409,
      { type: 'about:blank', title: 'Taken', status: 409, code: 'taken', data: { id: 1, name: 'Ada' } },
      'application/problem+json',
      '60',
    ]);
    expect((await client.post('/users').send({})).body.errors).to.have.length(2);
    expect((await client.get('/private')).body.code).to.equal('unauthorized');
    expect(platform.warned).to.deep.equal([]);
  });

  it("leaves Nest's own exceptions to Nest and to the app's filters", async () => {
    expect((await (await platform.serve(Users)).get('/nest')).body.message).to.equal('No such user');
    const client = await platform.serve(Users, { prepare: withFilter });
    expect(shown(await client.get('/nest'))).to.deep.equal([404, { caught: 'NotFoundException' }]);
  });

  it("leaves the error of a middleware to the app's filters", async () => {
    const failing = (_request: unknown, _response: unknown, next: any) => next(new RangeError());
    const client = await platform.serve(Users, { prepare: (app) => withFilter(app).use(failing) });
    expect(shown(await client.post('/users').send({}))).to.deep.equal([500, { caught: 'RangeError' }]);
  });

  it('passes through interceptors as an HttpException, so that they finish', async () => {
    const seen: number[] = [];
    const logging = {
      intercept: (_context: unknown, next: any) =>
        next.handle().pipe(tap({ error: (error: any) => seen.push(error.getStatus()) })),
    };
    const client = await platform.serve(Users, { prepare: (app) => app.useGlobalInterceptors(logging) });
    await client.post('/users').send({});
    await client.get('/taken');
    expect(seen).to.deep.equal([400, 409]);
  });

  it('filters what an interceptor sends in place of the failure', async () => {
    const fallback = {
      intercept: (_context: unknown, next: any) => next.handle().pipe(catchError(() => [ada])),
    };
    const client = await platform.serve(Users, { prepare: (app) => app.useGlobalInterceptors(fallback) });
    expect(shown(await client.get('/nest'))).to.deep.equal([200, { id: 1, name: 'Ada' }]);
  });

  it('is reported if the route does not declare it', async () => {
    const client = await platform.serve(Users);
    expect((await client.get('/undeclared')).status).to.equal(404);
    expect(platform.warned.join()).to.include(
      'GET /undeclared: the problem "notFound" is thrown, but not declared',
    );
  });

  it('is answered too where a Nest guard, a middleware or a route that has not moved throws a problem', async () => {
    const failing = (request: any, _response: unknown, next: any) =>
      next(request.url === '/early' ? new Forbidden() : undefined);
    const client = await platform.serve(Users, { prepare: (app) => app.use(failing) });
    expect((await client.get('/old')).body.code).to.equal('notFound');
    expect((await client.get('/refused')).body.code).to.equal('forbidden');
    expect((await client.get('/early')).body.code).to.equal('forbidden');
    expect(platform.warned).to.deep.equal([]);
  });

  it("takes the app's status, language and errorFormat", async () => {
    class NestError {
      @Field({ type: 'integer' }) statusCode!: number;
      @Field({ type: 'array', items: { type: 'string' } }) message!: string[];
    }
    const map = ({ status, title, errors }: any) => ({
      statusCode: status,
      message: errors?.map((issue: any) => issue.code) ?? [title],
    });
    const options = { status: 422, locales: { de }, errorFormat: { body: NestError, map } };
    const client = await platform.serve(Users, { options });
    const invalid = await client.post('/users').set('accept-language', 'de').send({ name: 'Ada' });
    expect([...shown(invalid), invalid.headers['content-language']]).to.deep.equal([
      422,
      { statusCode: 422, message: ['required'] },
      'de',
    ]);
    expect((await client.get('/taken')).body).to.deep.equal({ statusCode: 409, message: ['Taken'] });
    expect((await client.post('/users').type('json').send('{')).body.message).to.deep.equal(['malformed']);
  });

  it("goes to the app's filters under onError: 'forward', and keeps its status without one", async () => {
    @Catch(ValidationError)
    class Invalid {
      catch({ issues }: ValidationError, host: any) {
        host
          .switchToHttp()
          .getResponse()
          .status(418)
          .send(issues.map(({ code }) => code));
      }
    }
    @Controller()
    class Forwarding {
      @Post() @Validate({ auth: signedIn, body: view(User, 'id') }) create() {}
    }
    const options = { onError: 'forward' } as const;
    const filtered = await platform.serve(Forwarding, {
      options,
      prepare: (app) => app.useGlobalFilters(new Invalid()),
    });
    const bare = await platform.serve(Forwarding, { options });
    const post = (client: any) => client.post('/').auth('1', { type: 'bearer' }).send({});
    expect(shown(await post(filtered))).to.deep.equal([418, ['required']]);
    expect(shown(await post(bare))).to.deep.equal([400, { statusCode: 400, message: 'id is required' }]);
    const stranger = await bare.post('/');
    expect([stranger.status, stranger.headers['www-authenticate']]).to.deep.equal([401, 'Bearer']);
  });
});
