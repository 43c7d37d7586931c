import { expect } from 'chai';
import { file, view } from 'demarc';
import { lines } from 'demarc/http';
import { onEveryFramework } from '../../harness.js';
import { shown, stored, User } from '../accounts.js';

const body = view(User, 'public').array();
const JSON_TEXT = JSON.stringify([shown]);
const alternatives = {
  'text/csv': (rows: object[]) => rows.map((row) => Object.values(row).join()).join('\n'),
  'application/x-count': async (rows: object[]) => Uint8Array.of(48 + rows.length),
  'text/broken': () => ({ password: 'hash' }),
};
const spec = { responses: { 200: { body, alternatives } } };

onEveryFramework("a response's alternatives", (platform) => {
  const routes = () => [
    { on: 'GET /route', route: platform.route(spec, () => [stored]) },
    { on: 'GET /validate', use: platform.validate(spec), handler: () => [stored] },
  ];

  const expected: Record<string, [string, string]> = {
    'text/csv': ['text/csv; charset=utf-8', '1,ada@example.com'],
    'TEXT/CSV;charset=UTF-8': ['text/csv; charset=utf-8', '1,ada@example.com'],
    'application/json;q=0.5, text/*': ['text/csv; charset=utf-8', '1,ada@example.com'],
    'application/x-count': ['application/x-count', '1'],
    'application/json, text/csv': ['application/json; charset=utf-8', JSON_TEXT],
    'text/csv;q=0': ['application/json; charset=utf-8', JSON_TEXT],
    '*/*': ['application/json; charset=utf-8', JSON_TEXT],
    'image/png': ['application/json; charset=utf-8', JSON_TEXT],
    ';;,="': ['application/json; charset=utf-8', JSON_TEXT],
  };

  it('are chosen by Accept and made from the projected value, and JSON is sent otherwise', async () => {
    const { url } = await platform.serve(routes());
    for (const path of ['/route', '/validate']) {
      for (const [accept, sent] of Object.entries(expected)) {
        const response = await fetch(url + path, { headers: { accept } });
        expect([response.headers.get('content-type'), await response.text()], accept).to.eql(sent);
        expect(response.headers.get('vary')).to.equal('Accept');
      }
    }
  });

  it('add to a Vary that is there', async () => {
    const route = platform.route(spec, ({ reply }) => (reply.header('vary', 'Accept-Encoding'), []));
    const client = await platform.serve({ on: 'GET /', route });
    expect((await client.get('/')).headers.vary).to.equal('Accept-Encoding, Accept');
  });

  it('are a server error if they give neither text nor bytes', async () => {
    const client = await platform.serve(routes());
    const { status, body: problem } = await client.get('/route').accept('text/broken');
    expect([status, problem.title]).to.eql([500, 'Internal Server Error']);
    expect((platform.logged[0] as Error).message).to.include('text/broken must return a string or bytes');
  });

  it('are checked when the route is defined', () => {
    const declaring = (entry: object) => () => platform.validate({ responses: { 200: entry } });
    for (const other of [undefined, null, file(), lines(body)])
      expect(declaring({ body: other, alternatives })).to.throw('needs a view as its body');
    expect(declaring({ body, alternatives: { csv: String } })).to.throw('must map media types to functions');
    expect(declaring({ body, alternatives: { 'application/json': String } })).to.throw(
      'application/json twice',
    );
  });
});
