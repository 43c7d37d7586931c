import { createReadStream } from 'node:fs';
import { PassThrough, Readable } from 'node:stream';
import { expect } from 'chai';
import { file, view } from 'demarc';
import { answer, NotFound } from 'demarc/http';
import { onEveryFramework } from '../../harness.js';
import { stored } from '../accounts.js';
import { drain, open, until } from './clients.js';

const PDF = 'application/pdf';
const Pdf = file({ types: [PDF] });

onEveryFramework('a file as a response', (platform) => {
  const serve = (entry: unknown, handler: (input: any) => unknown) =>
    platform.serve(
      { on: 'GET /', route: platform.route({ responses: { 200: entry }, errors: [NotFound] }, handler) },
      { onError: (error) => [500, { caught: error.code ?? error.message }] },
    );

  async function download(entry: unknown, handler: (input: any) => unknown, method = 'GET') {
    const response = await fetch((await serve(entry, handler)).url, { method });
    const [type, disposition, length] = ['type', 'disposition', 'length'].map((name) =>
      response.headers.get(`content-${name}`),
    );
    return { status: response.status, type, disposition, length, text: await response.text() };
  }

  it("has a File's name, type and size, for HEAD too", async () => {
    const handler = () => new File(['%PDF'], 'a b.pdf', { type: PDF });
    const head = { status: 200, type: PDF, disposition: 'attachment; filename="a b.pdf"', length: '4' };
    expect(await download(Pdf, handler)).to.eql({ ...head, text: '%PDF' });
    expect(await download(Pdf, handler, 'HEAD')).to.eql({ ...head, text: '' });
  });

  it('takes a Blob, bytes and streams, as the one declared type', async () => {
    const bytes = new TextEncoder().encode('%PDF');
    const sources = [
      () => new Blob([bytes]),
      () => bytes,
      () => bytes.buffer,
      () => Readable.from(['%P', 'DF']),
      () => new Blob([bytes]).stream(),
      async function* () {
        yield bytes;
      },
    ];
    for (const entry of [Pdf, { body: view(Pdf), description: 'A report' }]) {
      for (const source of sources)
        expect(await download(entry, source)).to.include({ type: PDF, disposition: null, text: '%PDF' });
    }
    expect(await download(Pdf, () => new Blob([]))).to.include({ status: 200, length: '0', text: '' });
    expect(await download(file({ types: ['text/csv'] }), () => 'é')).to.include({
      type: 'text/csv; charset=utf-8',
      text: 'é',
    });
    expect(platform.warned).to.eql([]);
  });

  it('sends a File where only a contentType is declared', async () => {
    expect(await download({ contentType: PDF }, () => new File(['%PDF'], 'a.pdf'))).to.include({
      type: PDF,
      disposition: 'attachment; filename=a.pdf',
      text: '%PDF',
    });
  });

  it("keeps a file's name text", async () => {
    const { disposition } = await download(Pdf, () => new File([], 'é"\r\nSet-Cookie: a=1\ud800'));
    expect(disposition).to.equal(
      `attachment; filename="?\\"??Set-Cookie: a=1?"; filename*=UTF-8''%C3%A9%22%0D%0ASet-Cookie%3A%20a%3D1%EF%BF%BD`,
    );
  });

  it("lets the handler's own headers win", async () => {
    const headers = { 'content-disposition': 'inline', 'content-type': 'image/png' };
    const handler = () => answer(200, new File(['x'], 'a'), { headers });
    expect(await download(file({ types: ['image/*'] }), handler)).to.include({
      type: 'image/png',
      disposition: 'inline',
    });
  });

  it('reports a type that is not declared, and does not send it', async () => {
    const page = () => new Blob(['<script>'], { type: 'text/html' });
    expect(await download(file({ types: ['image/*'] }), page)).to.include({
      type: 'application/octet-stream',
    });
    expect(platform.warned.join()).to.include("the file's type is not image/*");
  });

  it('lets no entity out', async () => {
    for (const value of [() => stored, () => [stored], () => Readable.from([stored])]) {
      const { status, text } = await download(Pdf, value);
      expect(status).to.equal(500);
      expect(text).not.to.include('hash');
    }
  });

  it('fails as JSON, with no header of the file, if the first chunk does not come', async () => {
    expect(await download(Pdf, () => createReadStream(`${__filename}.missing`))).to.include({
      status: 500,
      type: 'application/json; charset=utf-8',
      text: '{"caught":"ENOENT"}',
    });
    const missing = async function* () {
      yield await Promise.reject(new NotFound());
    };
    expect(await download(Pdf, missing)).to.include({ status: 404 });
  });

  it('breaks off if its stream fails later, and closes the stream if the client goes', async () => {
    let source!: PassThrough;
    const { url } = await serve(Pdf, () => {
      (source = new PassThrough()).write('%P');
      return source;
    });
    const reading = drain(await open(url));
    source.destroy(new Error('down'));
    expect(await reading).to.eql(['%P', 'broken']);
    (await open(url)).destroy();
    await until(() => source.destroyed);
  });
});
