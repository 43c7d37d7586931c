import { request } from 'node:http';
import { setTimeout } from 'node:timers/promises';
import { gzipSync } from 'node:zlib';
import compress from '@fastify/compress';
import { expect } from 'chai';
import { Field, view } from 'demarc';
import { express4, express5, issuesOf, onEveryFramework, type Client } from '../../harness.js';
import { optional } from '../accounts.js';

class Person {
  @Field({ type: 'string' }) name!: string;
}

const JSON_TYPE = { 'content-type': 'application/json' };
const FORM_TYPE = { 'content-type': 'application/x-www-form-urlencoded' };
const MULTIPART = { 'content-type': 'multipart/form-data; boundary=b' };

const latin1 = (text: string) => Buffer.from(text, 'latin1');
const bytewise = (text: string) => [...Buffer.from(text)].map((byte) => Buffer.of(byte));

/** Sends bytes as they are. A list goes in chunks, with no length. */
function send(api: Client, headers: object, content: string | Buffer | Buffer[], method = 'POST') {
  const framing = Array.isArray(content)
    ? { 'transfer-encoding': 'chunked' }
    : { 'content-length': Buffer.byteLength(content) };
  return new Promise<{ status: number; headers: any; body: any }>((resolve, reject) => {
    const sent = request(api.url, { method, headers: { ...headers, ...framing } }, (answer) =>
      answer
        .toArray()
        .then((chunks) => {
          const body = JSON.parse(Buffer.concat(chunks).toString());
          resolve({ status: answer.statusCode!, headers: answer.headers, body });
        })
        .catch(reject),
    ).on('error', reject);
    sent.flushHeaders();
    void setTimeout(2).then(() => {
      for (const chunk of [content].flat()) sent.write(chunk);
      sent.end();
    });
  });
}

const messageOf = ({ status, body }: { status: number; body: any }) => [status, body.errors?.[0].message];

onEveryFramework('a body as clients send it', ({ name, serve, validate, route, isExpress }) => {
  const person = (setup = {}) => serve({ on: 'POST /', use: validate(Person) }, { options: {}, ...setup });
  const inflating = { prepare: (app: any) => isExpress || app.register(compress) };
  const NOT_UTF8 = [
    400,
    'The request is not valid UTF-8, and may be in a legacy code page such as Windows-1252; it must be sent as UTF-8',
  ];

  it('is refused in a legacy code page, with a message that names the encoding', async () => {
    const api = await person();
    const pages = {
      'Windows-1252': 'Jos\xe9',
      'Windows-1251': '\xc8\xe2\xe0\xed',
      Shift_JIS: '\x93\xfa\x96\x7b',
      'Shift_JIS, ending in the byte of a backslash': '\x95\x5c',
      GBK: '\xd6\xd0\xce\xc4',
    };
    for (const [page, text] of Object.entries(pages)) {
      const json = latin1(`{"name":"${text}"}`);
      const escaped = latin1(text).toString('hex').replace(/../g, '%$&');
      const part = `--b\r\nContent-Disposition: form-data; name="name"\r\n\r\n${text}\r\n--b--\r\n`;
      const answers = [
        await send(api, JSON_TYPE, json),
        await send(api, JSON_TYPE, [json]),
        await send(api, FORM_TYPE, `name=${escaped}`),
        await send(api, FORM_TYPE, bytewise(`name=${escaped}`)),
        await send(api, FORM_TYPE, latin1(`name=${text}`)),
        await send(api, MULTIPART, latin1(part)),
      ];
      expect(answers.map(messageOf), page).to.eql(answers.map(() => NOT_UTF8));
    }
  });

  it('is refused in UTF-16 that it does not declare', async () => {
    const api = await person();
    for (const text of ['{"name":"Ada"}', '\uFEFF{"name":"Ada"}']) {
      expect(messageOf(await send(api, JSON_TYPE, Buffer.from(text, 'utf16le')))).to.eql(NOT_UTF8);
    }
  });

  it('is refused in a legacy code page by a route, and under compression', async () => {
    const made = route({ body: Person }, ({ body }) => body);
    const api = await serve({ on: 'POST /', route: made }, { options: {}, ...inflating });
    const gzip = { ...JSON_TYPE, 'content-encoding': 'gzip' };
    expect(messageOf(await send(api, JSON_TYPE, latin1('{"name":"José"}')))).to.eql(NOT_UTF8);
    expect(messageOf(await send(api, gzip, gzipSync(latin1('{"name":"José"}'))))).to.eql(NOT_UTF8);
    expect((await send(api, gzip, gzipSync('{"name":"é\uFFFD"}'))).body).to.eql({ name: 'é\uFFFD' });
  });

  it('is refused in a legacy code page where the parser has the stream decode it', async () => {
    const parse = async (stream: any, wait: number) => {
      await setTimeout(wait);
      return JSON.parse((await stream.setEncoding('utf8').toArray()).join(''));
    };
    // After a wait, the stream already holds the body.
    for (const wait of [0, 30]) {
      const prepare = (app: any) =>
        isExpress
          ? app.use((sent: any, _: unknown, next: any) =>
              parse(sent, wait).then((body) => ((sent.body = body), next()), next),
            )
          : app.addContentTypeParser('application/json', (_: unknown, stream: unknown) =>
              parse(stream, wait),
            );
      const api = await person({ json: false, prepare });
      expect(messageOf(await send(api, JSON_TYPE, latin1('{"name":"José"}')))).to.eql(NOT_UTF8);
      expect((await send(api, JSON_TYPE, bytewise('{"name":"é\uFFFD"}'))).body).to.eql({
        body: { name: 'é\uFFFD' },
      });
    }
  });

  if (!isExpress) {
    it('is not blamed for its encoding where nothing has decompressed it', async () => {
      const answer = await send(await person(), { ...JSON_TYPE, 'content-encoding': 'gzip' }, gzipSync('{}'));
      expect(messageOf(answer)).to.eql([400, 'The body could not be parsed']);
    });
  }

  it('keeps UTF-8 however it is cut, and a U+FFFD or an escape that the client means', async () => {
    const api = await person();
    const text = 'é写😀\uFFFD %E9';
    const part = `--b\r\nContent-Disposition: form-data; name="name"\r\n\r\n${text}\r\n--b--\r\n`;
    for (const [type, content] of [
      [JSON_TYPE, JSON.stringify({ name: text })],
      [FORM_TYPE, `name=${encodeURIComponent(text)}`],
      [MULTIPART, part],
    ] as const) {
      for (const sent of [content, bytewise(content)])
        expect((await send(api, type, sent)).body).to.eql({ body: { name: text } });
    }
  });

  it('keeps a U+FFFD that a JSON part escapes', async () => {
    class Entry {
      @Field(() => Person) person!: Person;
    }
    const api = await serve({ on: 'POST /', use: validate(Entry) }, { options: {} });
    const part =
      '--b\r\nContent-Disposition: form-data; name="person"\r\nContent-Type: application/json\r\n\r\n{"name":"\\ufffd"}\r\n--b--\r\n';
    for (const sent of [part, bytewise(part)])
      expect((await send(api, MULTIPART, sent)).body).to.eql({ body: { person: { name: '\uFFFD' } } });
  });

  it('is read in a code page that it declares, or refused with a 415', async () => {
    const type = { 'content-type': `${FORM_TYPE['content-type']}; charset=iso-8859-1` };
    const { status, body } = await send(await person(), type, 'name=Jos%E9');
    if (name === 'Express 5') expect(body).to.eql({ body: { name: 'José' } });
    else expect(status).to.equal(415);
  });

  it('is told where its JSON breaks, and never what it holds', async () => {
    const api = await person();
    for (const [text, line, column] of [
      ['{\n  "name": secret\n}', 2, 11],
      ['{\r\n"name": "secret",\r\n}', 3, 1],
      ['{"name":"😀secret" "b"}', 1, 19],
      ['{"name":"secret', 1, 16],
      ['\uFEFF{"name":"secret"}}', 1, 18],
      ['secret', 1, 1],
      [`{"name":"${'secret'.repeat(500)}",}`, 1, 3012],
    ] as const) {
      for (const sent of [text, bytewise(text)]) {
        const answer = await send(api, JSON_TYPE, sent);
        expect(messageOf(answer)).to.eql([
          400,
          `The body is not valid JSON (line ${line}, column ${column})`,
        ]);
        expect(answer.body.errors[0]).to.deep.include({ code: 'malformed', params: { line, column } });
        expect(JSON.stringify(answer.body)).not.to.include('secret');
      }
    }
  });

  for (const method of ['POST', 'DELETE']) {
    it(`may be empty and labelled as JSON on ${method}, unless one is required`, async () => {
      const on = `${method} /`;
      const handler = ({ valid }: any) => ({ body: valid.body ?? 'none' });
      const maybe = view(Person).optional();
      for (const content of ['', []]) {
        for (const each of [
          { on, handler, use: validate({}) },
          { on, handler, use: validate({ body: maybe }) },
          { on, handler, use: validate({ body: maybe, consumes: ['application/json'] }) },
          { on, route: route({ body: maybe }, ({ body }) => ({ body: body ?? 'none' })) },
        ]) {
          const api = await serve(each, { options: {} });
          expect((await send(api, JSON_TYPE, content, method)).body).to.eql({ body: 'none' });
        }
        const api = await serve({ on, use: validate(Person) }, { options: {} });
        expect(issuesOf(await send(api, JSON_TYPE, content, method))).to.eql([400, 'body  required']);
      }
    });
  }

  it('is read from chunks where it is optional', async () => {
    const api = await serve({ on: 'POST /', use: validate(view(Person).optional()) }, { options: {} });
    expect((await send(api, JSON_TYPE, bytewise('{"name":"Ada"}'))).body).to.eql({ body: { name: 'Ada' } });
    expect(issuesOf(await send(api, JSON_TYPE, bytewise('{}')))).to.eql([400, 'body /name required']);
  });

  it('gets a 415 if it is labelled as JSON, and was read only as bytes or text', async () => {
    class Loose {
      @Field({ type: 'string' }, optional) name?: string;
    }
    const express = name === 'Express 4' ? express4 : express5;
    const type = 'application/json';
    for (const [parser, parseAs] of [
      [express.raw, 'buffer'],
      [express.text, 'string'],
    ] as const) {
      const prepare = (app: any) =>
        isExpress
          ? app.use(parser({ type }))
          : app.addContentTypeParser(type, { parseAs }, async (_: unknown, body: unknown) => body);
      const api = await serve({ on: 'POST /', use: validate(Loose) }, { options: {}, json: false, prepare });
      for (const content of ['{"name":"Ada"}', bytewise('{"name":"Ada"}')])
        expect(issuesOf(await send(api, JSON_TYPE, content))).to.eql([415, 'body  contentType']);
    }
  });

  it('is told with a 415 which types would do', async () => {
    const consumes = ['application/json', 'application/merge-patch+json'];
    for (const onError of ['respond', 'forward'] as const) {
      const api = await serve(
        [
          { on: 'POST /', use: validate(Person) },
          { on: 'PATCH /', use: validate({ body: Person, consumes }) },
        ],
        { options: { onError }, onError: (error) => [error.status, {}] },
      );
      for (const type of ['text/plain', 'application/xml']) {
        const told = async (method: string) => {
          const { status, headers } = await send(api, { 'content-type': type }, 'x', method);
          return [status, headers.accept, headers['accept-patch']];
        };
        expect(await told('POST')).to.eql([415, 'application/json', undefined]);
        expect(await told('PATCH')).to.eql([415, consumes.join(', '), consumes.join(', ')]);
      }
    }
  });

  it('gets a problem if its compression is unknown or broken', async () => {
    const api = await person(inflating);
    const as = (encoding: string, content: string | Buffer) =>
      send(api, { ...JSON_TYPE, 'content-encoding': encoding }, content);
    const unknown = await as('rot13', '{}');
    expect(issuesOf(unknown)).to.eql([415, 'body  contentEncoding']);
    expect(unknown.headers.accept).to.equal('application/json');
    expect(issuesOf(await as('gzip', '{}'))).to.eql([400, 'body  malformed']);
    expect(issuesOf(await as('gzip', gzipSync('{"name":"Ada"}').subarray(0, 15)))).to.eql([
      400,
      'body  malformed',
    ]);
    expect((await as('gzip', gzipSync('{]'))).body.errors[0].params).to.eql({ line: 1, column: 2 });
  });
});
