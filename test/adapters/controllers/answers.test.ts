import { Readable } from 'node:stream';
import { setImmediate } from 'node:timers/promises';
import { expect } from 'chai';
import { Field, view } from 'demarc';
import {
  Controller,
  Delete,
  Get,
  Patch,
  Post,
  Put,
  type ControllerRouteSpec,
  type Input,
} from 'demarc/controllers';
import { issuesOf, onEveryFramework, type Setup } from '../harness.js';
import { shown, signUp, stored, User } from '../http/accounts.js';
import { adapterOf, serve } from './apps.js';

const JSON_TYPE = 'application/json; charset=utf-8';
const TEXT = 'text/plain; charset=utf-8';
const BYTES = 'application/octet-stream';
const Public = view(User, 'public');

class Count {
  @Field({ type: 'integer' })
  count!: number;
}

onEveryFramework("a controller's handler", (platform) => {
  /** The status, content type and text of the answer of a route with this handler. */
  async function answerOf(handle: (reply: any) => unknown, spec: ControllerRouteSpec = {}, setup?: Setup) {
    @Controller()
    class One {
      @Get('/', spec)
      get({ reply }: Input) {
        return handle(reply);
      }
    }
    const { url } = await serve(platform, [One], setup);
    const response = await fetch(url, { redirect: 'manual' });
    return [response.status, response.headers.get('content-type'), await response.text()];
  }

  it('gets every part parsed, and does not run for invalid input', async () => {
    const spec = { params: Count, query: Count, headers: Count, cookies: Count, body: view(User, 'create') };
    @Controller('/echo/')
    class Echo {
      @Post('/:count', spec)
      echo({ request, reply, ...parts }: Input<typeof spec, { method: string }, { statusCode: number }>) {
        return { ...parts, seen: [request.method, reply.statusCode] };
      }
    }
    const client = await serve(platform, [Echo]);
    const post = (body: object) =>
      client.post('/echo/1?count=2').set({ count: '3', cookie: 'count=4' }).send(body);
    expect((await post(signUp)).body).to.eql({
      params: { count: 1 },
      query: { count: 2 },
      headers: { count: 3 },
      cookies: { count: 4 },
      body: { ...signUp, newsletter: false },
      seen: ['POST', 200],
    });
    expect(issuesOf(await post({ ...signUp, email: 'no' }))).to.eql([400, 'body /email format']);
  });

  it('serves each verb, and gives a PATCH body no defaults', async () => {
    const edit = { body: view(User, 'edit') };
    @Controller('/user')
    class Verbs {
      @Put('/', edit)
      @Patch('/', edit)
      edit({ body }: Input<typeof edit>) {
        return body;
      }
      @Delete('/', { status: 204 })
      remove() {}
    }
    const client = await serve(platform, [Verbs]);
    await client.put('/user').send({}).expect(200, { newsletter: false });
    await client.patch('/user').send({}).expect(200, {});
    await client.delete('/user').expect(204, '');
    await client.get('/user').expect(404);
  });

  const filtered = JSON.stringify(shown);
  const csv = { responses: { 200: { contentType: 'text/csv' } } };
  const cases: [string, (reply: any) => unknown, ControllerRouteSpec, unknown[]][] = [
    ['an object, filtered', async () => stored, { responses: { 201: Public } }, [201, JSON_TYPE, filtered]],
    [
      'with an undeclared status',
      () => stored,
      { status: 202, responses: { 200: Public } },
      [202, JSON_TYPE, filtered],
    ],
    ['with a status of its own', (reply) => (reply.status(200), 1), { status: 201 }, [200, JSON_TYPE, '1']],
    ['nothing', () => undefined, { status: 202 }, [202, null, '']],
    ['null', () => null, {}, [200, JSON_TYPE, 'null']],
    ['false', () => false, {}, [200, JSON_TYPE, 'false']],
    ['a string, as plain text', () => '<b>é</b>', {}, [200, TEXT, '<b>é</b>']],
    ['an empty string', () => '', {}, [200, TEXT, '']],
    ['a string of a declared type', () => 'a,b', csv, [200, 'text/csv; charset=utf-8', 'a,b']],
    [
      'a string of its own type',
      (reply) => (reply.type('text/html'), 'a'),
      csv,
      [200, 'text/html; charset=utf-8', 'a'],
    ],
    ['bytes', () => new Uint8Array([104, 105]), {}, [200, BYTES, 'hi']],
    ['a stream', () => Readable.from(['a', 'b']), csv, [200, 'text/csv', 'ab']],
    ['a web stream', () => new Blob(['ab']).stream(), {}, [200, BYTES, 'ab']],
    [
      'by itself',
      (reply) => void reply.send(stored),
      { responses: { 201: Public } },
      [201, JSON_TYPE, filtered],
    ],
    ['by itself, whatever it returns', (reply) => (reply.send([1]), [2]), {}, [200, JSON_TYPE, '[1]']],
    [
      'later, having returned the reply',
      (reply) => (setTimeout(() => reply.send([1])), reply),
      {},
      [200, JSON_TYPE, '[1]'],
    ],
    ['by piping', (reply) => void Readable.from(['a']).pipe(reply.raw ?? reply), {}, [200, null, 'a']],
  ];
  for (const [what, handle, spec, expected] of cases) {
    it(`answers ${what}`, async () => {
      expect(await answerOf(handle, spec)).to.eql(expected);
      expect(platform.logged).to.eql([]);
    });
  }

  it("redirects, whatever the route's status", async () => {
    expect((await answerOf((reply) => void reply.redirect('/next'), { status: 201 }))[0]).to.equal(302);
  });

  if (platform.isExpress) {
    it('is left alone while it sends a file', async () => {
      const [, , text] = await answerOf((reply) => reply.sendFile(__filename, { dotfiles: 'allow' }));
      expect(text).to.match(/^import \{ Readable \}/);
    });
  } else {
    it('answers once while an async onSend hook runs', async () => {
      let sends = 0;
      @Controller()
      class Slow {
        @Get()
        get({ reply }: Input<object, unknown, any>) {
          reply.send([1]);
        }
      }
      const prepare = (app: any) => {
        app.addHook('onSend', () => (sends++, setImmediate()));
        adapterOf(platform).mount(app, [Slow]);
      };
      await (await serve(platform, [], { prepare })).get('/').expect(200, [1]);
      expect(sends).to.equal(1);
    });
  }

  const failures: Record<string, () => unknown> = {
    'a throw': () => {
      throw new Error('route');
    },
    'a rejection': () => Promise.reject(new Error('route')),
    'a rejection with a string': () => Promise.reject('route'),
    'a rejection with a plain object': () => Promise.reject({ message: 'route' }),
    'a returned error': () => new Error('route'),
    'a stream that fails at once': () =>
      new Readable({
        read() {
          this.destroy(new Error('route'));
        },
      }),
  };
  for (const [what, handle] of Object.entries(failures)) {
    it(`hands ${what} to the app's error handler`, async () => {
      expect(await answerOf(handle, { status: 201 })).to.eql([500, JSON_TYPE, '{"caught":"route"}']);
    });
  }

  it("leaves the default error handler an error's own status", async () => {
    const gone = () => Promise.reject(Object.assign(new Error('Gone'), { statusCode: 410 }));
    expect((await answerOf(gone, { status: 201 }, { onError: undefined }))[0]).to.equal(410);
  });
});
