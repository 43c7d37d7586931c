import { get } from 'node:http';
import { json } from 'node:stream/consumers';
import { expect } from 'chai';
import { Field, union, view } from 'demarc';
import fc from 'fast-check';
import qs from 'qs';
import { holding } from '../../../core/models.js';
import { issuesOf, onEveryFramework } from '../../harness.js';
import { optional, User } from '../accounts.js';

class Filter {
  @Field({ type: 'string' }, optional) status?: string;
  @Field({ type: 'integer' }, optional) min?: number;
}
class Search {
  @Field({ type: 'integer', default: 1 }, optional) page?: number;
  @Field({ type: 'boolean' }, optional) open?: boolean;
  @Field({ type: 'string' }, optional) owner?: string;
  @Field({ type: 'array', items: { type: 'integer' } }, optional) ids?: number[];
  @Field(() => Filter, optional) filter?: Filter;
  @Field({ type: 'object', additionalProperties: { type: 'integer' } }, optional) scores?: Record<
    string,
    number
  >;
}
class Trace {
  @Field({ type: 'integer' }, { name: 'X-Request-Count' }) count!: number;
  @Field({ type: 'array', items: { type: 'string' } }, { ...optional, name: 'x-tags' }) tags?: string[];
  @Field({ type: 'string' }, optional) authorization?: string;
  @Field({ type: 'string' }, { ...optional, name: 'x-note' }) note?: string;
}
class Session {
  @Field({ type: 'integer' }) visits!: number;
  @Field(() => Filter, optional) saved?: Filter;
}
class Batch {
  @Field({ type: 'array', items: { type: 'integer' } }) ids!: number[];
  @Field({ type: 'integer', default: 1 }, optional) version?: number;
}

const parsers = {
  default: undefined,
  qs: (text: string) => qs.parse(text),
  'comma-splitting': (text: string) => qs.parse(text, { comma: true, allowDots: true }),
  no: false,
} as const;

onEveryFramework('text parts', ({ name, serve, validate }) => {
  const search = { on: 'GET /', use: validate(Search), handler: (request: any) => request.query };

  for (const [parser, queryParser] of Object.entries(parsers)) {
    it(`decode a query alike under the ${parser} parser`, async () => {
      const api = await serve(search, { queryParser });
      const cases = {
        '': {},
        'page=%20007&open=YES&utm=x': { page: 7, open: true },
        'page=&open=&owner=': { owner: '' },
        'owner=a,b+c%26%C3%A9': { owner: 'a,b c&é' },
        'owner=100%': { owner: '100%' },
        'ids=1': { ids: [1] },
        'ids=1&ids=2': { ids: [1, 2] },
        'ids%5B%5D=1&ids%5B%5D=2': { ids: [1, 2] },
        'ids[1]=2&ids[0]=1': { ids: [1, 2] },
        'filter[status]=open&filter[min]=3': { filter: { status: 'open', min: 3 } },
        'filter=%7B%22min%22%3A3%7D': { filter: { min: 3 } },
        'scores[1]=5&scores[7]=6': { scores: { 1: 5, 7: 6 } },
        [`${'x=1&'.repeat(1100)}page=2`]: { page: 2 },
      };
      for (const [text, query] of Object.entries(cases))
        await api.get(`/?${text}`).expect(200, { page: 1, ...query });
      for (const text of ['page=1&page=2', 'page=0x10', 'page=Infinity', 'page[a]=1']) {
        expect(issuesOf(await api.get(`/?${text}`)), text).to.eql([400, 'query /page type']);
      }
    });

    it(`keep what the app's middleware changed under the ${parser} parser`, async () => {
      const restrict = (request: any, _response: unknown, next: () => void) => {
        const { open, ...others } = request.query;
        Object.defineProperty(request, 'query', {
          value: { ...others, owner: 'me' },
          writable: true,
          configurable: true,
        });
        next();
      };
      const api = await serve({ ...search, use: [restrict, search.use] }, { queryParser });
      await api.get('/?owner=you&scores[1]=5').expect(200, { page: 1, owner: 'me', scores: { 1: 5 } });
      if (queryParser !== false) await api.get('/?open=1').expect(200, { page: 1, owner: 'me' });
    });
  }

  it('decode a value that was written as a query string to itself', async () => {
    const api = await serve(search, { queryParser: parsers.qs });
    const text = fc.string({ unit: 'grapheme' });
    const values = fc.record({
      page: fc.maxSafeInteger(),
      open: fc.boolean(),
      owner: text,
      ids: fc.array(fc.integer(), { minLength: 1, maxLength: 30, size: 'max' }),
      filter: fc.record({ status: text, min: fc.integer() }),
    });
    const formats = fc.constantFrom('indices', 'brackets', 'repeat');
    const property = fc.asyncProperty(values, formats, async (value, arrayFormat) => {
      expect((await api.get(`/?${qs.stringify(value, { arrayFormat })}`)).body).to.eql(value);
    });
    await fc.assert(property, { seed: 3, numRuns: 30 });
  });

  it('take the query on GET and HEAD, unless `in` chooses', async () => {
    const api = await serve([
      search,
      { on: 'POST /', use: validate(User, 'search', { in: 'query' }) },
      { on: 'GET /:id', use: validate(view(User, 'id'), { in: 'params' }) },
    ]);
    await api.head('/?page=x').expect(400);
    await api.post('/?email=a@example.com').expect(200, { query: { email: 'a@example.com' } });
    await api.get('/5').expect(200, { params: { id: 5 } });
  });

  it('refuse unknown query keys if the view says so, and may be absent if it is optional', async () => {
    const api = await serve([
      { on: 'GET /strict', use: validate(view(Search, 'default', { unknown: 'reject' })) },
      {
        on: 'GET /optional',
        use: validate({ headers: view(Trace).optional(), query: view(Session).optional() }),
      },
    ]);
    expect(issuesOf(await api.get('/strict?utm=x'))).to.eql([400, 'query /utm additionalProperties']);
    await api.get('/optional').expect(200, {});
    expect(issuesOf(await api.get('/optional').set('x-note', 'a'))).to.eql([
      400,
      'headers /X-Request-Count required',
    ]);
  });

  it('report the issues of every part in one answer', async () => {
    const spec = {
      params: view(User, 'id'),
      query: Search,
      headers: Trace,
      cookies: Session,
      body: view(User, 'edit'),
    };
    const api = await serve({ on: 'PUT /:id', use: validate(spec) });
    expect(issuesOf(await api.put('/0?open=maybe').set('Cookie', 'visits=x').send({ email: 'x' }))).to.eql([
      400,
      'params /id minimum',
      'query /open type',
      'headers /X-Request-Count required',
      'cookies /visits type',
      'body /email format',
    ]);
  });

  it('leave undeclared params, headers and cookies alone, and out of `valid`', async () => {
    const api = await serve({
      on: 'GET /:team/:id',
      use: validate({ params: view(User, 'id'), headers: Trace, cookies: Session }),
      handler: ({ params, headers, cookies, valid }) => ({
        params,
        count: headers['x-request-count'],
        cookies,
        valid,
      }),
    });
    await api
      .get('/red/5')
      .set({ 'x-REQUEST-count': '3', Cookie: 'visits=2; theme=dark' })
      .expect(200, {
        params: { team: 'red', id: 5 },
        count: '3',
        cookies: { visits: '2', theme: 'dark' },
        valid: { params: { id: 5 }, headers: { count: 3 }, cookies: { visits: 2 } },
      });
  });

  it('read a path array as a comma list, and an absent optional param as not sent', async () => {
    const on = name === 'Express 5' ? 'GET /:ids{/:version}' : 'GET /:ids/:version?';
    const api = await serve({ on, use: validate({ params: Batch }) });
    await api.get('/1,2,3').expect(200, { params: { ids: [1, 2, 3], version: 1 } });
    await api.get('/4/2').expect(200, { params: { ids: [4], version: 2 } });
  });

  it('read a header array as a comma list, and refuse a scalar header given twice', async () => {
    const { url } = await serve({ on: 'GET /', use: validate({ headers: Trace }) });
    const send = (...lines: string[]) =>
      new Promise<any>((resolve) => {
        get(url, { headers: ['Host', 'test', 'x-request-count', '1', ...lines] }, (answer) =>
          resolve(json(answer)),
        );
      });
    expect(await send('x-tags', 'a, "b,c",', 'X-Tags', 'd', 'x-note', 'one, two')).to.eql({
      headers: { count: 1, tags: ['a', '"b,c"', 'd'], note: 'one, two' },
    });
    const body = await send('Authorization', 'a', 'authorization', 'b', 'x-note', 'a', 'x-note', 'b');
    expect(issuesOf({ status: body.status, body })).to.eql([
      400,
      'headers /authorization type',
      'headers /x-note type',
    ]);
  });

  const strings = { type: 'array', items: { type: 'string' } };
  const integers = { type: 'array', items: { type: 'integer' } };

  /** What the server reads of one text in the path, in a header and in a cookie. */
  async function readerOf(subject) {
    const api = await serve({
      on: 'GET /:value',
      use: validate({ params: subject, headers: subject, cookies: subject }),
    });
    return async (text: string, cookie = text) => {
      const { body } = await api
        .get(`/${encodeURIComponent(text)}`)
        .set({ value: text, Cookie: `value=${encodeURIComponent(cookie)}` })
        .expect(200);
      expect([body.headers, body.cookies]).to.eql([body.params, body.params]);
      return body.params.value;
    };
  }

  it('split a list whatever its first character', async () => {
    const read = await readerOf(holding(strings));
    for (const list of [['[a]', 'b'], ['{a}', '{b}'], ['[1', '2]'], ['[a]']])
      expect(await read(list.join(), JSON.stringify(list))).to.eql(list);
  });

  it('split the list of a union where that is valid, and keep a string otherwise', async () => {
    const branches = [integers, { type: 'string' }];
    for (const subject of [holding({ anyOf: branches }), union(branches.map((schema) => holding(schema)))]) {
      const read = await readerOf(subject);
      expect([await read('1,2', '[1,2]'), await read('a,b', '"a,b"'), await read('a')]).to.eql([
        [1, 2],
        'a,b',
        'a',
      ]);
    }
  });

  it('read a union of an object and a scalar as JSON text, or bare', async () => {
    const read = await readerOf(holding({ anyOf: [{ type: 'string' }, () => Filter] }));
    const texts = ['{"min":1,"status":"a"}', '"a,b"', 'free'];
    expect(await Promise.all(texts.map((text) => read(text)))).to.eql([
      { min: 1, status: 'a' },
      'a,b',
      'free',
    ]);
  });

  it('read a j: cookie as JSON', async () => {
    const api = await serve({ on: 'GET /', use: validate({ cookies: Session }) });
    await api
      .get('/')
      .set('Cookie', `visits=1; saved=${encodeURIComponent('j:{"min":2}')}`)
      .expect(200, { cookies: { visits: 1, saved: { min: 2 } } });
  });

  it('raise a coded error when nothing parses cookies', async () => {
    const route = { on: 'GET /', use: validate({ cookies: Session }) };
    const api = await serve(route, { parsers: false, onError: ({ code }) => [500, { code }] });
    await api.get('/').expect(500, { code: 'DEMARC_NO_PARSER' });
  });
});
