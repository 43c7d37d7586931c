import { EventEmitter, on, once } from 'node:events';
import { Readable } from 'node:stream';
import multipart from '@fastify/multipart';
import { Controller, Get, Patch, Post, Put, Sse, StreamableFile, UseInterceptors } from '@nestjs/common';
import { AnyFilesInterceptor } from '@nestjs/platform-express';
import { expect } from 'chai';
import { Field, file, view } from 'demarc';
import { events, lines, NotFound } from 'demarc/http';
import { getOpenApi, Valid, Validate } from 'demarc/nestjs';
import { of, tap } from 'rxjs';
import {
  ada,
  info,
  issuesOf,
  onBothPlatforms,
  publicUser,
  shown,
  signedIn,
  User,
  wrapInData,
} from './apps.js';

const SENT = '{"id":1,"name":"Ada"}';
const pdf = { responses: { 200: file({ types: ['application/pdf'] }) } };
const asCsv = (users: any) => users.map((user: object) => Object.values(user).join()).join('\n');

onBothPlatforms('beyond JSON', (platform) => {
  const feed = new EventEmitter();

  @Controller()
  class Media {
    @Get('lines') @Validate({ responses: { 200: lines(publicUser) } }) async *lines() {
      yield* [ada, ada];
    }

    @Get('missing')
    @Validate({ responses: { 200: lines(publicUser) }, errors: [NotFound] })
    async *missing() {
      yield await Promise.reject(new NotFound());
    }

    @Get('feed')
    @Validate({ responses: { 200: events({ added: publicUser }) } })
    async *feed(@Valid('signal') signal: AbortSignal) {
      try {
        yield { event: 'added', data: ada };
        yield* on(feed, 'never', { signal });
      } finally {
        feed.emit('closed');
      }
    }

    @Get('broken') @Validate({ responses: { 200: events(publicUser) }, errors: [NotFound] }) async *broken() {
      yield ada;
      throw new NotFound();
    }

    @Get('observable') @Validate({ responses: { 200: events(publicUser) } }) observable() {
      return of(ada);
    }

    @Sse('sse') @Validate({ auth: signedIn, query: view(User, 'id') }) sse(@Valid('query') query: object) {
      return of({ data: query });
    }

    @Get('file') @Validate(pdf) file() {
      return new File(['%PDF'], 'report.pdf');
    }

    @Get('streamable') @Validate(pdf) streamable() {
      return new StreamableFile(Readable.from(['%P', 'DF']), { disposition: 'inline' });
    }

    @Get('table')
    @Validate({ responses: { 200: { body: publicUser.array(), alternatives: { 'text/csv': asCsv } } } })
    table() {
      return [ada];
    }

    @Put('image') @Validate({ body: file({ types: ['image/*'], maxBytes: 5 }) }) image(
      @Valid('body') body: File,
    ) {
      return { size: body.size };
    }

    @Patch('user') @Validate({ body: view(User, 'create').mergePatch() }) patch(@Valid('body') body: object) {
      return body;
    }
  }

  const serve = () =>
    platform.serve(Media, {
      options: { envelope: { field: 'data' }, openapi: { info } },
      prepare: (app) => app.useGlobalInterceptors(wrapInData),
    });
  const get = async (url: string, init?: RequestInit) => {
    const response = await fetch(url, init);
    return [response.status, response.headers.get('content-type')?.split(';')[0], await response.text()];
  };

  it('projects each item of a stream, which has no envelope', async () => {
    const { url, app } = await serve();
    expect(await get(`${url}/lines`)).to.deep.equal([200, 'application/jsonl', `${SENT}\n${SENT}\n`]);
    const { paths }: any = await getOpenApi(app);
    expect(JSON.stringify(paths['/lines'])).to.include('UserPublic').and.not.include('"data"');
    expect(platform.warned).to.deep.equal([]);
  });

  it('answers a failure before the first item with its status, and a later one with an event', async () => {
    const { url } = await serve();
    expect((await get(`${url}/missing`)).slice(0, 2)).to.deep.equal([404, 'application/problem+json']);
    expect((await get(`${url}/broken`))[2]).to.match(
      /^data: \{"id":1,"name":"Ada"\}\n\nevent: error\ndata: .*notFound/,
    );
  });

  it('closes the producer when the client goes', async () => {
    const reader = (await fetch(`${(await serve()).url}/feed`)).body!.getReader();
    expect(Buffer.from((await reader.read()).value!).toString()).to.equal(`event: added\ndata: ${SENT}\n\n`);
    await Promise.all([once(feed, 'closed'), reader.cancel()]);
    expect(platform.logged).to.deep.equal([]);
  });

  it('closes the producer when an interceptor fails the request after it has started', async () => {
    const failing = {
      intercept: (_context: unknown, next: any) => next.handle().pipe(tap(() => JSON.parse('{'))),
    };
    const { url } = await platform.serve(Media, { prepare: (app) => app.useGlobalInterceptors(failing) });
    const [response] = await Promise.all([get(`${url}/feed`), once(feed, 'closed')]);
    expect(response.slice(0, 2)).to.deep.equal([500, 'application/json']);
    const download = await fetch(`${url}/file`);
    expect([download.status, download.headers.get('content-disposition')]).to.deep.equal([500, null]);
    expect(await download.json()).to.include({ statusCode: 500 });
  });

  it('sends nothing of an Observable where a stream is declared, and says what to return', async () => {
    expect((await get(`${(await serve()).url}/observable`))[0]).to.equal(500);
    expect(platform.logged[0].message).to.include('return an async iterable');
  });

  it("guards and validates a route of Nest's own @Sse", async () => {
    const { url } = await platform.serve(Media);
    const headers = { authorization: 'Bearer 1' };
    expect((await get(`${url}/sse?id=1`))[0]).to.equal(401);
    expect((await get(`${url}/sse?id=x`, { headers })).slice(0, 2)).to.deep.equal([
      400,
      'application/problem+json',
    ]);
    expect((await get(`${url}/sse?id=1`, { headers }))[2]).to.include('data: {"id":1}');
  });

  it('sends a File or a StreamableFile as the declared type', async () => {
    const client = await serve();
    for (const [path, disposition] of [
      ['/file', /^attachment; filename="?report.pdf/],
      ['/streamable', /^inline$/],
    ] as const) {
      const { type, headers, body } = await client.get(path).responseType('blob');
      expect([type, String(body)]).to.deep.equal(['application/pdf', '%PDF']);
      expect(headers['content-disposition']).to.match(disposition);
    }
    expect(platform.warned).to.deep.equal([]);
  });

  it('writes an alternative from the projected result, and wraps only the JSON', async () => {
    const client = await serve();
    const csv = await client.get('/table').accept('text/csv');
    expect([csv.type, csv.text, csv.headers.vary]).to.deep.equal(['text/csv', '1,Ada', 'Accept']);
    expect((await client.get('/table')).text).to.equal(`{"data":[${SENT}]}`);
  });

  it('reads a whole body as a file, and a merge patch', async () => {
    const client = await serve();
    const put = (bytes: string) => client.put('/image').type('image/png').send(Buffer.from(bytes));
    expect(shown(await put('1234'))).to.deep.equal([200, { data: { size: 4 } }]);
    expect((await put('123456')).status).to.equal(413);
    const patched = await client.patch('/user').type('application/merge-patch+json').send('{"name":"Bo"}');
    expect(patched.body).to.deep.equal({ data: { name: 'Bo' } });
  });

  it('validates an upload, which is read after the guard', async () => {
    class Upload {
      @Field({ type: 'integer' }) year!: number;
      @Field(file({ maxBytes: 5 })) image!: File;
    }
    @Controller()
    class Uploads {
      @Post()
      @UseInterceptors(...(platform.isExpress ? [AnyFilesInterceptor()] : []))
      @Validate({ auth: signedIn, body: Upload })
      async upload(@Valid('body') { year, image }: Upload) {
        return { year, text: await image.text() };
      }
    }
    const client = await platform.serve(Uploads, {
      prepare: (app) => platform.isExpress || app.register(multipart),
    });
    const post = (text: string, token = '1') =>
      client
        .post('/')
        .auth(token, { type: 'bearer' })
        .field('year', '2020')
        .attach('image', Buffer.from(text), 'a.png');
    expect(shown(await post('abc'))).to.deep.equal([201, { year: 2020, text: 'abc' }]);
    expect(issuesOf(await post('abcdef'))[1]).to.match(/^body \/image /);
    expect((await post('abc', 'wrong')).status).to.equal(401);
  });
});
