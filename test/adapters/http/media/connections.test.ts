import { EventEmitter, on, once } from 'node:events';
import { Agent, get } from 'node:http';
import { connect as connectHttp2, constants } from 'node:http2';
import { connect } from 'node:net';
import { PassThrough } from 'node:stream';
import { text as textOf } from 'node:stream/consumers';
import { setImmediate, setTimeout } from 'node:timers/promises';
import fastifyCompress from '@fastify/compress';
import fastifyCors from '@fastify/cors';
import fastifyHelmet from '@fastify/helmet';
import { expect } from 'chai';
import compression from 'compression';
import cors from 'cors';
import { view } from 'demarc';
import { route as fastifyRoute } from 'demarc/fastify';
import { events, lines } from 'demarc/http';
import Fastify from 'fastify';
import helmet from 'helmet';
import { onEveryFramework, type Setup } from '../../harness.js';
import { drain, eventsIn, open, until } from './clients.js';

const Text = view({ type: 'string' });

async function* cutOff() {
  yield 'a';
  throw new Error('down');
}

onEveryFramework("a stream's connection", (platform) => {
  const serve = (body: unknown, handler: (input: any) => unknown, setup?: Setup) =>
    platform.serve({ on: 'GET /', route: platform.route({ responses: { 200: body } }, handler) }, setup);

  const serverOf = (request: any) => (request.raw ?? request).socket.server;

  for (const [stream, first] of [
    [events, 'data: "a"\n\n'],
    [lines, '"a"\n'],
  ] as [typeof lines, string][]) {
    it(`brings ${stream.name} one by one behind compression, with the headers of cors and helmet`, async () => {
      const prepare = (app: any) =>
        platform.isExpress
          ? app.use(compression({ threshold: 0, filter: () => true }), cors(), helmet())
          : app
              .register(fastifyCompress, { threshold: 0, customTypes: /./ })
              .register(fastifyCors)
              .register(fastifyHelmet);
      const source = new PassThrough({ objectMode: true });
      source.write('a');
      const { url } = await serve(stream(Text), () => source, { prepare });
      const response = await open(url, { 'accept-encoding': 'gzip, br', origin: 'https://example.com' });
      expect(response.headers).to.include({
        'access-control-allow-origin': '*',
        'x-content-type-options': 'nosniff',
        'cache-control': 'no-cache, no-transform',
      });
      expect(await once(response, 'data')).to.eql([first]);
      source.write('b');
      expect(await once(response, 'data')).to.eql([first.replace('"a"', '"b"')]);
    });

    it(`starts no producer of ${stream.name} for HEAD`, async () => {
      let started = 0;
      const client = await serve(stream(Text), async function* () {
        yield String(started++);
      });
      const { status, headers } = await client.head('/');
      expect([status, headers['content-length'], started]).to.eql([200, undefined, 0]);
      expect(headers['content-type']).to.equal((await client.get('/')).headers['content-type']);
    });

    it(`makes a producer of ${stream.name} wait for a slow client, and closes it when the client goes`, async () => {
      let [count, isClosed] = [0, false];
      const { url } = await serve(stream(Text), async function* () {
        try {
          for (; ; count++) yield 'x'.repeat(10_000);
        } finally {
          isClosed = true;
        }
      });
      const response = await open(url);
      for (let before = -1; before !== count; await setTimeout(50)) before = count;
      // The kernel's buffers hold a few megabytes.
      expect(count).to.be.below(3000);
      response.destroy();
      await until(() => isClosed);
      expect(platform.logged).to.eql([]);
    });

    it(`of ${stream.name} ends when its server closes, and does not look complete`, async () => {
      let server: any;
      let isClosed = false;
      const { url } = await serve(stream(Text, { grace: 0 }), async function* ({ request, signal }) {
        server = serverOf(request);
        yield 'a';
        await once(signal, 'abort');
        isClosed = true;
      });
      const [response] = await once(get(url, { agent: new Agent({ keepAlive: true }) }), 'response');
      const reading = drain(response.on('error', () => undefined));
      server.keepAliveTimeout = 3_600_000;
      await new Promise((resolve) => server.close(resolve));
      const [text, state] = await reading;
      if (stream === lines) expect([text, state]).to.eql([first, 'broken']);
      else expect(eventsIn(text).at(-1)).to.nested.include({ event: 'error', 'data.status': 503 });
      expect(isClosed).to.equal(true);
    });
  }

  it('lets a stream finish within its grace when the server closes', async () => {
    const { url } = await serve(lines(Text, { grace: 60_000 }), async function* ({ request }) {
      serverOf(request).close();
      yield 'a';
      await setTimeout(400);
      yield 'b';
    });
    expect(await drain(await open(url))).to.eql(['"a"\n"b"\n', 'whole']);
  });

  it('does not let a client that reads nothing hold up a closing server', async () => {
    let server: any;
    const { url } = await serve(events(Text, { grace: 0 }), function* ({ request }) {
      server = serverOf(request);
      for (;;) yield 'x'.repeat(100_000);
    });
    const response = await open(url);
    await new Promise((resolve) => server.close(resolve));
    expect((await drain(response))[1]).to.equal('broken');
  });

  it('opens a quiet feed, keeps it open with comments, and leaves no listener', async () => {
    const feed = new EventEmitter();
    const { url } = await serve(events(Text, { heartbeat: 5 }), async function* ({ signal }) {
      for await (const [text] of on(feed, 'said', { signal })) yield text;
    });
    const response = await open(url);
    let text = '';
    response.on('data', (chunk) => (text += chunk));
    await until(() => text.startsWith(':\n\n:\n\n'));
    feed.emit('said', 'a');
    await until(() => eventsIn(text).length === 1);
    response.destroy();
    await until(() => feed.eventNames().length === 0);
    await setImmediate();
    expect(platform.logged).to.eql([]);
  });

  it('opens a quiet feed that has no heartbeat, and keeps its own Cache-Control', async () => {
    const { url } = await serve(events(Text, { heartbeat: false }), ({ reply }) => {
      reply.header('cache-control', 'private');
      return new PassThrough({ objectMode: true });
    });
    expect((await open(url)).headers['cache-control']).to.equal('private, no-transform');
  });

  it('closes a source that is at work already: for HEAD, and when the client left during the handler', async () => {
    const sources: PassThrough[] = [];
    const client = await serve(lines(Text), async ({ request, signal }) => {
      const source = new PassThrough({ objectMode: true });
      sources.push(source);
      if (request.method === 'GET') await once(signal, 'abort');
      return source;
    });
    await client.head('/');
    const request = get(client.url).on('error', () => undefined);
    await until(() => sources.length === 2);
    request.destroy();
    await until(() => sources.every(({ destroyed }) => destroyed));
  });

  it('shows an HTTP/1.0 client a cut by a line that never ends', async () => {
    const { url } = await serve(lines(Text), cutOff);
    const socket = connect(Number(new URL(url).port), '127.0.0.1');
    socket.write('GET / HTTP/1.0\r\n\r\n');
    expect((await textOf(socket)).split('\r\n\r\n')[1]).to.equal('"a"\n{');
  });
});

describe('a stream on Fastify', () => {
  const { error } = console;
  before(() => void (console.error = () => undefined));
  after(() => void (console.error = error));

  it("runs the app's onSend hooks, and can be injected", async () => {
    const app = Fastify().addHook('onSend', async (_request, reply) => void reply.header('x-seen', 'yes'));
    app.get(
      '/',
      fastifyRoute({ responses: { 200: lines(Text) } }, () => ['a', 'b']),
    );
    const { body, headers } = await app.inject('/');
    expect([body, headers['x-seen']]).to.eql(['"a"\n"b"\n', 'yes']);
  });

  it('is reset under HTTP/2 when it fails, and its producer is closed when the client goes', async () => {
    const app = Fastify({ http2: true });
    let isClosed = false;
    app.get('/cut', fastifyRoute({ responses: { 200: lines(Text) } }, cutOff));
    app.get(
      '/feed',
      fastifyRoute({ responses: { 200: events(Text) } }, async function* ({ signal }) {
        yield 'a';
        await once(signal, 'abort');
        isClosed = true;
      }),
    );
    const session = connectHttp2(await app.listen({ port: 0, host: '127.0.0.1' }));
    try {
      const cut = session.request({ ':path': '/cut' }).resume();
      await once(cut, 'error');
      expect(cut.rstCode).to.equal(constants.NGHTTP2_INTERNAL_ERROR);
      const feed = session.request({ ':path': '/feed' });
      await once(feed, 'data');
      feed.close(constants.NGHTTP2_CANCEL);
      await until(() => isClosed);
    } finally {
      session.destroy();
      await app.close();
    }
  });
});
