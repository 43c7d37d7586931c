import { once } from 'node:events';
import { request } from 'node:http';
import type { Socket } from 'node:net';
import { gzipSync } from 'node:zlib';
import fastifyCompress from '@fastify/compress';
import { expect } from 'chai';
import { file, view } from 'demarc';
import * as onExpress from 'demarc/express';
import * as onFastify from 'demarc/fastify';
import { guard } from 'demarc/http';
import Fastify from 'fastify';
import { express4, express5, issuesOf, listen, onEveryFramework, type Setup } from '../../harness.js';
import { User } from '../accounts.js';
import { until } from './clients.js';

const Image = file({ types: ['image/*'], maxBytes: 8 });
const PNG = { 'content-type': 'image/png' };
const BYTES = Uint8Array.of(0x89, 0x50, 0xff, 0);
const MERGE_PATCH = 'application/merge-patch+json';

async function describeBody({ body }: any): Promise<object> {
  if (!(body instanceof File)) return { body };
  return { name: body.name, type: body.type, hex: Buffer.from(await body.arrayBuffer()).toString('hex') };
}

function senderTo(url: string, method = 'PUT') {
  return async (body: any, headers: Record<string, string> = {}) => {
    const response = await fetch(url, { method, body, headers });
    return { status: response.status, headers: response.headers, body: (await response.json()) as any };
  };
}

onEveryFramework('a body that is not JSON', (platform) => {
  const serve = (spec: object, setup?: Setup) =>
    platform.serve({ on: 'PUT /', route: platform.route(spec, describeBody) }, { options: {}, ...setup });
  const sender = async (spec: object, setup?: Setup) => senderTo((await serve(spec, setup)).url);

  /** An app with what a first tutorial gives it. */
  async function plainApp(spec: object) {
    const route: any = platform.route(spec, describeBody);
    const express = platform.name === 'Express 4' ? express4 : express5;
    const app = platform.isExpress
      ? express().use(express.json(), onExpress.demarc()).patch('/', route)
      : (await Fastify().register(onFastify.demarc)).patch('/', route);
    return senderTo((await listen(app)).url, 'PATCH');
  }

  it('reaches the handler as a File, with no parser', async () => {
    const send = await sender({ body: Image });
    expect((await send(BYTES, PNG)).body).to.eql({ name: '', type: 'image/png', hex: '8950ff00' });
    const named = { ...PNG, 'content-disposition': "attachment; filename*=UTF-8''%C3%A9.png" };
    expect((await send(BYTES, named)).body.name).to.equal('é.png');
  });

  it('is a File behind validate too, and behind a second one', async () => {
    const use = [platform.validate({ body: Image }), platform.validate({ body: file({ maxBytes: 4 }) })];
    const { url } = await platform.serve({ on: 'PUT /', use, handler: describeBody }, { options: {} });
    expect((await senderTo(url)(BYTES, PNG)).body.hex).to.equal('8950ff00');
  });

  it('may be of any type or none, where the file names no types', async () => {
    const send = await sender({ body: file() });
    expect((await send(BYTES)).body).to.include({ type: 'application/octet-stream', hex: '8950ff00' });
    expect((await send(BYTES, { 'content-type': 'text/plain' })).body.hex).to.equal('8950ff00');
  });

  it('gets a 415 for another type, and a 400 if it is missing and not optional', async () => {
    const send = await sender({ body: Image });
    for (const type of ['application/pdf', 'text/plain', 'application/json']) {
      const refused = await send('{}', { 'content-type': type });
      expect([issuesOf(refused), refused.headers.get('accept')]).to.eql([
        [415, 'body  contentType'],
        'image/*',
      ]);
    }
    expect(issuesOf(await send(undefined))).to.eql([400, 'body  required']);
    const optional = await sender({ body: view(Image).optional() });
    expect([(await optional(undefined)).body, (await optional(undefined, PNG)).body]).to.eql([{}, {}]);
  });

  for (const [way, headers] of Object.entries({ announced: { 'content-length': 1e9 }, chunked: {} })) {
    it(`gets a 413 before its end when it is over maxBytes, ${way}`, async () => {
      const { url } = await serve({ body: Image });
      const upload = request(url, { method: 'PUT', headers: { ...PNG, ...headers } }).on(
        'error',
        () => undefined,
      );
      upload.write(Buffer.alloc(9));
      const [response] = await once(upload, 'response');
      expect([response.statusCode, response.headers.connection]).to.eql([413, 'close']);
      upload.destroy();
    });
  }

  it('gets its 413 through to a client that is still sending, and is left unread', async () => {
    const sockets = new Set<Socket>();
    const note = ({ socket }: any, _reply: unknown, next: () => void) => (sockets.add(socket), next());
    const { url } = await platform.serve(
      { on: 'PUT /', use: note, route: platform.route({ body: Image }, describeBody) },
      { options: {} },
    );
    const large = new Blob([Buffer.alloc(2e7)]);
    for (let count = 0; count < 10; count++) expect((await senderTo(url)(large, PNG)).status).to.equal(413);
    await until(() => [...sockets].every(({ destroyed }) => destroyed));
    expect(Math.max(...[...sockets].map(({ bytesRead }) => bytesRead))).to.be.within(1, 1e6);
  });

  it("may be as large as maxBytes whatever the parsers' limit, and without maxBytes one mebibyte", async () => {
    const large = await sender({ body: file({ maxBytes: 100 }) }, { bodyLimit: 10 });
    expect((await large(Buffer.alloc(100), PNG)).status).to.equal(200);
    const { body } = await (await sender({ body: file() }))(Buffer.alloc(2 ** 20 + 1), PNG);
    expect(body.errors[0]).to.deep.include({ code: 'bodyTooLarge', params: { limit: 2 ** 20 } });
  });

  it('is read after an async guard', async () => {
    const scheme = { type: 'apiKey', in: 'header', name: 'x-key' } as const;
    const auth = guard({ name: 'key', scheme, verify: async (key) => key === 'good' });
    const send = await sender({ auth, body: Image });
    expect((await send(BYTES, { ...PNG, 'x-key': 'good' })).body.hex).to.equal('8950ff00');
    expect((await send(Buffer.alloc(9), PNG)).status).to.equal(401);
  });

  it("is taken from the app's own parser of bytes", async () => {
    const prepare = (app: any) =>
      platform.isExpress
        ? app.use(express5.raw({ type: '*/*' }))
        : app.addContentTypeParser('*', { parseAs: 'buffer' }, async (_: unknown, bytes: Buffer) => bytes);
    const send = await sender({ body: Image }, { prepare, options: undefined });
    expect((await send(BYTES, PNG)).body.hex).to.equal('8950ff00');
    expect(issuesOf(await send(Buffer.alloc(9), PNG))).to.eql([413, 'body  bodyTooLarge']);
  });

  it('is never a file that a parser has changed', async () => {
    const send = await sender({ body: file() }, { options: undefined });
    expect((await send('{ "a": 1 }', { 'content-type': 'application/json' })).status).to.equal(415);
    expect(platform.warned.join()).to.include('DEMARC_NO_PARSER').and.include('app.register(demarc)');
  });

  it('is not taken compressed, unless the app decompresses it', async () => {
    const headers = { ...PNG, 'content-encoding': 'gzip' };
    const send = await sender({ body: Image });
    expect(issuesOf(await send(gzipSync(BYTES), headers))).to.eql([415, 'body  contentEncoding']);
    const prepare = (app: any) =>
      platform.isExpress ? app.use(express5.raw({ type: '*/*' })) : app.register(fastifyCompress);
    const inflating = await sender({ body: Image }, { prepare });
    expect((await inflating(gzipSync(BYTES), headers)).body.hex).to.equal('8950ff00');
    expect((await inflating(gzipSync(Buffer.alloc(9)), headers)).status).to.equal(413);
  });

  it('is text, validated by its view and decoded by its charset', async () => {
    const send = await sender({ body: view({ type: 'string', maxLength: 4 }), consumes: ['text/*'] });
    const textOf = async (body: unknown, type = 'text/csv') =>
      (await send(body, { 'content-type': type })).body.body;
    expect(await textOf('é\r\n', 'text/plain')).to.equal('é\r\n');
    expect(await textOf('')).to.equal('');
    expect(await textOf('\uFEFF"1"')).to.equal('"1"');
    expect(await textOf(Buffer.from('\uFEFFé', 'utf16le'))).to.equal('é');
    expect(await textOf(Uint8Array.of(0xe9, 0x80), 'text/plain; charset="windows-1252"')).to.equal('é€');
    const issuesFor = async (body: unknown, type: string) =>
      issuesOf(await send(body, { 'content-type': type }));
    expect(await issuesFor('longer', 'text/plain')).to.eql([400, 'body  maxLength']);
    expect(await issuesFor(Uint8Array.of(0xe9), 'text/plain')).to.eql([400, 'body  malformed']);
    expect(await issuesFor('a', 'text/plain; charset=nope')).to.eql([415, 'body  contentType']);
    expect(await issuesFor('{}', 'application/json')).to.eql([415, 'body  contentType']);
  });

  it("is text from the app's own parser, and JSON beside it", async () => {
    const prepare = (app: any) => platform.isExpress && app.use(express5.text());
    const body = view({ anyOf: [{ type: 'string' }, () => view(User, 'id')] });
    const send = await sender(
      { body, consumes: ['text/plain', 'application/json'] },
      { prepare, options: undefined },
    );
    expect((await send('{"id":1}', { 'content-type': 'text/plain' })).body).to.eql({ body: '{"id":1}' });
    expect((await send('{"id":1}', { 'content-type': 'application/json' })).body).to.eql({ body: { id: 1 } });
  });

  it('is a merge patch under either type, with or without a parser for it', async () => {
    const spec = { body: view(User, 'edit').mergePatch() };
    for (const send of [await plainApp(spec), await sender(spec)]) {
      for (const type of [MERGE_PATCH, 'application/json']) {
        const headers = { 'content-type': type };
        expect((await send('{"nick_name":null}', headers)).body).to.eql({ body: { nickName: null } });
        expect(issuesOf(await send('{"email":1}', headers))).to.eql([400, 'body /email type']);
      }
      const { headers } = await send('a', { 'content-type': 'text/plain' });
      expect(headers.get('accept')).to.equal(`application/json, ${MERGE_PATCH}`);
    }
    const broken = await (await plainApp(spec))('{\n"a"', { 'content-type': MERGE_PATCH });
    expect(broken.body.detail).to.include('not valid JSON (line 2');
  });

  it('has the line to add reported, once, where it needs a parser that the app lacks', async () => {
    const send = await plainApp({ body: view(User, 'edit'), consumes: 'application/x-www-form-urlencoded' });
    for (let count = 0; count < 2; count++)
      expect((await send(new URLSearchParams({ email: 'a' }))).status).to.equal(415);
    expect(platform.warned).to.have.length(1);
    expect(platform.warned[0])
      .to.include('DEMARC_NO_PARSER: PATCH /:')
      .and.include(platform.isExpress ? 'app.use(express.urlencoded(' : "import('@fastify/formbody')");
  });

  if (!platform.isExpress) {
    it("shows the app's hooks the headers as they were sent, and leaves other routes to the parsers", async () => {
      const seen: unknown[] = [];
      const prepare = (app: any) => {
        app.addHook('preValidation', async ({ headers }: any) => void seen.push(headers['content-type']));
        app.put('/other', async () => ({}));
      };
      const { url } = await serve({ body: Image }, { prepare });
      expect((await senderTo(url)(BYTES, PNG)).status).to.equal(200);
      expect((await senderTo(`${url}/other`)(BYTES, PNG)).status).to.equal(415);
      expect(seen).to.eql(['image/png']);
    });
  }
});
