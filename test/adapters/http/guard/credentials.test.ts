import { once } from 'node:events';
import { request, type IncomingMessage } from 'node:http';
import { expect } from 'chai';
import { guard } from 'demarc/http';
import fc from 'fast-check';
import { onEveryFramework } from '../../harness.js';
import { bearer } from './callers.js';

const basic = (text: string | Buffer) => `Basic ${Buffer.from(text).toString('base64')}`;

onEveryFramework('the credentials of a guard', ({ serve, route }) => {
  /** Gives a function that sends raw headers, and resolves to what `verify` got, to 'none', or to the status. */
  async function reader(scheme: any) {
    const auth = guard({ name: 'shop', scheme, verify: (got) => ({ got }) }).optional();
    const { url } = await serve(
      { on: 'GET /', route: route({ auth }, ({ caller }) => caller ?? { got: 'none' }) },
      { parsers: false },
    );
    return async (headers: string[], query = '') => {
      const sent = request(`${url}/${query}`, { headers: ['host', 'localhost', ...headers] }).end();
      const [response] = (await once(sent, 'response')) as [IncomingMessage];
      const text = Buffer.concat(await response.toArray()).toString();
      return response.statusCode === 200 ? JSON.parse(text).got : response.statusCode;
    };
  }

  for (const scheme of [
    bearer,
    { type: 'oauth2', flows: {} },
    { type: 'openIdConnect', openIdConnectUrl: '/id' },
  ]) {
    it(`are the token under ${scheme.type}`, async () => {
      const read = await reader(scheme);
      const cases = [
        ['Bearer a.b-c', 'a.b-c'],
        ['bEARER   abc ', 'abc'],
        ['Basic YTpi', 'none'],
        ['', 'none'],
        ['Bearer', 401],
        ['abc', 401],
        ['Bearer a b', 401],
      ];
      for (const [header, expected] of cases)
        expect(await read(['Authorization', String(header)]), String(header)).to.equal(expected);
      expect(await read(['Authorization', 'Bearer a', 'authorization', 'Bearer b'])).to.equal(401);
    });
  }

  it('are a name and a password under basic', async () => {
    const read = await reader({ type: 'http', scheme: 'basic' });
    expect(await read(['Authorization', basic('José:a:b')])).to.eql({ username: 'José', password: 'a:b' });
    expect(await read(['Authorization', basic('key:')])).to.eql({ username: 'key', password: '' });
    for (const header of [
      basic('no colon'),
      basic('a\0:b'),
      basic(Buffer.from([0xe9, 0x3a])),
      'Basic %%%',
      'Basic',
    ]) {
      expect(await read(['Authorization', header]), header).to.equal(401);
    }
  });

  it('are the rest of the header under another HTTP scheme', async () => {
    const read = await reader({ type: 'http', scheme: 'digest' });
    expect(await read(['Authorization', 'Digest a="1", b="2"'])).to.equal('a="1", b="2"');
  });

  it('are a key in a header, whatever its name', async () => {
    const read = await reader({ type: 'apiKey', in: 'header', name: 'Constructor' });
    expect([
      await read([]),
      await read(['constructor', 'k']),
      await read(['constructor', 'a', 'Constructor', 'b']),
    ]).to.eql(['none', 'k', 401]);
  });

  it('are a key in the query, and never a list or an object', async () => {
    const read = await reader({ type: 'apiKey', in: 'query', name: 'key' });
    const queries = ['?key=a%2Bb', '?key=', '?key[$ne]=1', '?key=a&key=b'];
    expect(await Promise.all(queries.map((query) => read([], query)))).to.eql(['a+b', 'none', 'none', 401]);
  });

  it('are a key in a cookie, with no parser', async () => {
    const read = await reader({ type: 'apiKey', in: 'cookie', name: 'sid' });
    const cookies = ['a=1; sid=x%20y', 'sid="q"', 'xsid=1', 'sid=%E0%A4%A'];
    expect(await Promise.all(cookies.map((cookie) => read(['Cookie', cookie])))).to.eql([
      'x y',
      'q',
      'none',
      401,
    ]);
  });

  it('are absent under mutualTLS on a connection without TLS', async () => {
    expect(await (await reader({ type: 'mutualTLS' }))([])).to.equal('none');
  });

  it('never cause a server error', async () => {
    const schemes = [
      bearer,
      { type: 'http', scheme: 'basic' },
      { type: 'apiKey', in: 'cookie', name: 'sid' },
    ];
    const pieces = fc.constantFrom(
      'Bearer',
      'Basic',
      ' ',
      '\t',
      'sid=',
      '=',
      ';',
      '"',
      '%',
      '%00',
      'YTpi',
      '/w==',
      'é',
      ',',
    );
    const texts = fc
      .sample(fc.array(pieces, { maxLength: 6 }), { seed: 1, numRuns: 40 })
      .map((parts) => parts.join(''));
    for (const scheme of schemes) {
      const read = await reader(scheme);
      const results = await Promise.all(texts.map((text) => read(['Authorization', text, 'Cookie', text])));
      expect(
        [...new Set(results.filter((result) => typeof result === 'number'))].filter(
          (status) => status !== 401,
        ),
      ).to.eql([]);
      expect(results).to.include('none');
    }
  });
});
