import { expect } from 'chai';
import { issuesOf, onEveryFramework } from '../../harness.js';
import { describePhoto, Photo, png, upload } from '../photo.js';

onEveryFramework('an upload', ({ serve, validate }) => {
  const route = { on: 'POST /', use: validate(Photo), handler: describePhoto };

  it('reaches the handler as standard Files, beside decoded fields', async () => {
    const api = await serve(route);
    const { body } = await upload(
      api,
      ['image', png('one', 'Zoë "写真".png')],
      ['year', '1999'],
      ['extras', png('two')],
      ['extras', png('three')],
      ['tags[1]', 'b'],
      ['tags[0]', 'é'],
    );
    expect(body).to.eql({
      year: 1999,
      image: 'true Zoë "写真".png image/png one',
      extras: ['true a.png image/png two', 'true a.png image/png three'],
      tags: ['é', 'b'],
    });
  });

  it('makes a list of one file, with or without brackets', async () => {
    const api = await serve(route);
    for (const name of ['extras', 'extras[]']) {
      const { body } = await upload(api, ['year', '1'], ['image', png('one')], [name, png('two')]);
      expect(body.extras).to.eql(['true a.png image/png two']);
    }
  });

  it('is refused with the other issues when missing, too large, of the wrong type, repeated, text or undeclared', async () => {
    const api = await serve(route);
    const pointers = async (...entries: [string, string | File][]) => {
      const { status, body } = await upload(api, ['year', 'x'], ...entries);
      return [status, ...body.errors.map((error: any) => error.pointer).sort()];
    };
    expect(await pointers()).to.eql([400, '/image', '/year']);
    for (const image of [png('x'.repeat(11)), new File(['x'], 'a.txt', { type: 'text/plain' }), 'text']) {
      expect(await pointers(['image', image])).to.eql([400, '/image', '/year']);
    }
    expect(await pointers(['image', png('1')], ['image', png('2')])).to.eql([400, '/image', '/year']);
    expect(await pointers(['image', png('1')], ['other', png('2')])).to.eql([400, '/other', '/year']);
  });

  it("counts a browser's empty file input as not sent", async () => {
    const api = await serve(route);
    const part =
      'Content-Disposition: form-data; name="image"; filename=""\r\nContent-Type: application/octet-stream';
    const answer = await api
      .post('/')
      .type('multipart/form-data; boundary=b')
      .send(`--b\r\n${part}\r\n\r\n\r\n--b--\r\n`);
    expect(issuesOf(answer)).to.eql([400, 'body /year required', 'body /image required']);
  });

  it('cannot be imitated in JSON', async () => {
    const answer = await (
      await serve(route)
    )
      .post('/')
      .send({ year: 1, image: { name: 'a', size: 1, type: 'image/png' } });
    expect([answer.status, answer.body.errors[0].pointer]).to.eql([400, '/image']);
  });

  it("gets a 413 at its field past the parser's limit", async () => {
    const api = await serve(route, { options: {}, bodyLimit: 100 });
    const answer = await upload(api, ['year', '1'], ['image', png('1')], ['extras', png('x'.repeat(200))]);
    expect(issuesOf(answer)).to.eql([413, 'body /extras bodyTooLarge']);
  });

  it('gets a 400 when the multipart text is broken', async () => {
    const api = await serve(route, { options: {} });
    const cut = '--b\r\nContent-Disposition: form-data; name="image"; filename="a.png"\r\n\r\nabc';
    for (const type of ['multipart/form-data; boundary=b', 'multipart/form-data']) {
      expect(issuesOf(await api.post('/').type(type).send(cut)), type).to.eql([400, 'body  malformed']);
    }
  });
});
