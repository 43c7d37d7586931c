import { Readable } from 'node:stream';
import { expect } from 'chai';
import { choose, Field, view } from 'demarc';
import { Controller, Get } from 'demarc/controllers';
import { answer, defineProblem, events, guard, lines, NotFound } from 'demarc/http';
import { serve } from '../../controllers/apps.js';
import { onEveryFramework, type Setup } from '../../harness.js';
import { shown, stored, User } from '../accounts.js';
import { drain, eventsIn, open } from './clients.js';

const Public = view(User, 'public');
const Id = view(User, 'id');
const Text = view({ type: 'string' });
const SERVER_ERROR = { type: 'about:blank', title: 'Internal Server Error', status: 500 };
const Locked = defineProblem({ status: 423, code: 'locked', title: 'Locked', data: Id });

onEveryFramework('a stream', (platform) => {
  async function read(body: unknown, handler: (input: any) => unknown, setup: Setup = {}, spec = {}) {
    const route = platform.route({ responses: { 200: body }, ...spec }, handler);
    const { url } = await platform.serve({ on: 'GET /', route }, { options: {}, ...setup });
    const response = await open(url, { 'accept-language': 'de', 'x-key': '1' });
    const [text, state] = await drain(response);
    return { status: response.statusCode, type: response.headers['content-type'], text, state };
  }

  const thenThrows = (error: unknown) =>
    async function* () {
      yield stored;
      throw error;
    };

  it('sends each item as an event, through its view', async () => {
    expect(
      await read(events(Public), async function* () {
        yield stored;
        yield { ...stored, id: 2 };
      }),
    ).to.eql({
      status: 200,
      type: 'text/event-stream; charset=utf-8',
      text: 'data: {"id":1,"email":"ada@example.com"}\n\ndata: {"id":2,"email":"ada@example.com"}\n\n',
      state: 'whole',
    });
  });

  it('sends named events, each through the view of its name', async () => {
    const { text } = await read(events({ added: Public, removed: Id }), async function* () {
      yield { event: 'added', data: stored, id: 0 };
      yield { event: 'removed', data: stored, secret: 'x' };
    });
    expect(text).to.equal(
      'event: added\nid: 0\ndata: {"id":1,"email":"ada@example.com"}\n\nevent: removed\ndata: {"id":1}\n\n',
    );
  });

  it('sends JSON Lines from a generator, a list, a Node stream and a web stream', async () => {
    const rows = [stored, stored];
    const sources = [
      async function* () {
        yield* rows;
      },
      () => rows,
      async () => Readable.from(rows),
      () => Readable.toWeb(Readable.from(rows)),
      () => answer(200, rows.values()),
    ];
    for (const source of sources) {
      expect(await read(lines(Public), source)).to.eql({
        status: 200,
        type: 'application/jsonl; charset=utf-8',
        text: `${JSON.stringify(shown)}\n`.repeat(2),
        state: 'whole',
      });
    }
  });

  it('may be empty, and lines may have another media type', async () => {
    const entry = { body: lines(Public), contentType: 'application/x-ndjson' };
    expect(await read(entry, () => [])).to.eql({
      status: 200,
      type: 'application/x-ndjson; charset=utf-8',
      text: '',
      state: 'whole',
    });
  });

  it("is a controller's result too", async () => {
    @Controller()
    class Users {
      @Get('/', { responses: { 200: lines(Public) } })
      async *all() {
        yield stored;
      }
    }
    const { url } = await serve(platform, [Users]);
    expect(await drain(await open(url))).to.eql([`${JSON.stringify(shown)}\n`, 'whole']);
  });

  it("chooses for each item, with the caller and the app's context", async () => {
    const auth = guard({
      name: 'key',
      scheme: { type: 'apiKey', in: 'header', name: 'x-key' },
      verify: Number,
    });
    const chosen = choose({ self: Public, other: Id }, ({ caller, isOpen }: any, user: any) =>
      isOpen && caller === user.id ? 'self' : 'other',
    );
    const options = { context: async () => ({ isOpen: true }) };
    const { text } = await read(events(chosen), () => [stored, { ...stored, id: 2 }], { options }, { auth });
    expect(eventsIn(text)).to.eql([{ data: shown }, { data: { id: 2 } }]);
  });

  it('waits for a promise in a declared field, and keeps the order', async () => {
    class Post {
      @Field(() => Id) author!: unknown;
    }
    const { text } = await read(lines(Post), () => [
      { author: Promise.resolve(stored) },
      { author: { id: 2 } },
    ]);
    expect(text).to.equal('{"author":{"id":1}}\n{"author":{"id":2}}\n');
  });

  it('lets no text in data or an id start another event or line', async () => {
    const forged = 'a\r\n\r\nevent: said\ndata: "forged"\n\n\0';
    const { text } = await read(events({ said: Text }), () => [{ event: 'said', data: forged, id: forged }]);
    expect(eventsIn(text)).to.eql([
      { event: 'said', data: forged, id: 'a%0D%0A%0D%0Aevent: said%0Adata: "forged"%0A%0A%00' },
    ]);
    expect((await read(lines(Text), () => ['a\nb'])).text).to.equal('"a\\nb"\n');
  });

  it('sends nothing of an event that is not declared', async () => {
    for (const item of [{ event: 'added\ndata: 1', data: stored }, { event: 'constructor' }, stored, null]) {
      const { text } = await read(events({ added: Id }), () => [{ event: 'added', data: stored }, item]);
      expect(eventsIn(text)).to.eql([
        { event: 'added', data: { id: 1 } },
        { event: 'error', data: SERVER_ERROR },
      ]);
    }
    expect(platform.logged.map((error: any) => error.code)).to.eql(Array(4).fill('DEMARC_BAD_RESPONSE'));
  });

  it('reports a mismatch once, and under checkResponses ends before the item', async () => {
    const rows = () => [stored, { id: 2 }, { id: 3 }];
    expect(eventsIn((await read(events(Public), rows)).text)).to.have.length(3);
    expect(platform.warned).to.have.length(1);
    expect(platform.warned[0]).to.include('an item of the stream does not match').and.include('email');
    const { text } = await read(events(Public), rows, { options: { checkResponses: true } });
    expect(eventsIn(text)).to.eql([{ data: shown }, { event: 'error', data: SERVER_ERROR }]);
  });

  for (const stream of [events, lines] as (typeof lines)[]) {
    it(`of ${stream.name} that fails before its first item is an ordinary failure`, async () => {
      const failing = (error: unknown) =>
        async function* () {
          yield await Promise.reject(error);
        };
      const missing = await read(stream(Public), failing(new NotFound()), {}, { errors: [NotFound] });
      expect(missing).to.include({ status: 404, type: 'application/problem+json; charset=utf-8' });
      const onError = (error: Error): [number, unknown] => [502, { caught: error.message }];
      expect(await read(stream(Public), failing(new Error('down')), { onError })).to.include({
        status: 502,
        text: '{"caught":"down"}',
      });
    });

    it(`of ${stream.name} lets no value out that is not a list of items`, async () => {
      for (const value of [stored, JSON.stringify(stored), Buffer.from('hash'), [[stored]]]) {
        const { status, text } = await read(stream(Public), () => value);
        expect([status, JSON.parse(text)]).to.eql([500, SERVER_ERROR]);
      }
      const use = platform.validate({ responses: { 200: stream(Public) } });
      const client = await platform.serve({ on: 'GET /', use, handler: () => [stored] });
      expect((await client.get('/')).body).to.eql(SERVER_ERROR);
      expect((platform.logged.at(-1) as Error).message).to.include(`declared as ${stream.name}()`);
    });
  }

  it('of events ends with the problem that is thrown later, translated and projected', async () => {
    const options = { locales: { de: { 'problem.locked': 'Gesperrt' } } };
    const handler = thenThrows(new Locked({ data: stored }));
    const { text, state } = await read(events(Public), handler, { options }, { errors: [Locked] });
    const problem = { type: 'about:blank', title: 'Gesperrt', status: 423, code: 'locked', data: { id: 1 } };
    expect([eventsIn(text), state]).to.eql([[{ data: shown }, { event: 'error', data: problem }], 'whole']);
    expect([platform.logged, platform.warned]).to.eql([[], []]);
  });

  it("of events logs any other error, and ends in the app's error format", async () => {
    const body = view({ type: 'object', properties: { why: { type: 'string' } } });
    const errorFormat = { body, map: ({ title }: any) => ({ why: title }) };
    const { text } = await read(events(Public), thenThrows(new Error('secret')), {
      options: { errorFormat },
    });
    expect(eventsIn(text).at(-1)).to.eql({ event: 'error', data: { why: 'Internal Server Error' } });
    expect(platform.logged.map((error: any) => error.message)).to.eql(['secret']);
  });

  it('of lines that fails later breaks off, after the lines so far', async () => {
    const { text, state } = await read(lines(Public), thenThrows(new Error('down')), {
      onError: () => [500, {}],
    });
    expect([text, state]).to.eql([`${JSON.stringify(shown)}\n`, 'broken']);
    expect(platform.logged.map((error: any) => error.message)).to.eql(['down']);
  });
});

describe('the declaration of a stream', () => {
  const mistakes: Record<string, () => unknown> = {
    'needs a view': () => events({}),
    'A name is one line': () => events({ 'a\nb': Id }),
    'ends a stream which fails': () => events({ error: Id }),
    'whole number of milliseconds': () => events(Id, { heartbeat: 0 }),
    'no option "heartbeat"': () => lines(Id, { heartbeat: 1 } as any),
  };
  for (const [words, mistake] of Object.entries(mistakes)) {
    it(`can fail with "${words}"`, () => void expect(mistake).to.throw(words));
  }
});
