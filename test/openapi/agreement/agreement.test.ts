import { inspect } from 'node:util';
import { expect } from 'chai';
import fc from 'fast-check';
import { listen, stopServers } from '../../adapters/harness.js';
import { DOCUMENT_PATHS, fetchDocument, fixtures } from '../fixture/apps.js';
import { Judge, type Reply } from './checker.js';
import type { Draft, Operation } from './requests.js';
import { draftsFor, requestOf } from './requests.js';

// For a longer search: AGREEMENT_RUNS=2000 AGREEMENT_SEED=7 npx mocha --timeout 0 THIS_FILE
const numRuns = Number(process.env.AGREEMENT_RUNS ?? 40);
const seed = Number(process.env.AGREEMENT_SEED ?? 1);

const WITHOUT_BAD_INPUT = [
  'GET /files/{wildcard}',
  'GET /media/lines',
  'GET /media/words',
  'GET /members',
  'GET /notes',
  'GET /people',
  ...['GET', 'POST', 'PUT', 'PATCH', 'DELETE'].map((method) => `${method} /ping`),
];
const WITH_BAD_INPUT = [
  ...['POST /addresses', 'PUT /addresses', 'POST /albums', 'POST /categories', 'PATCH /categories'],
  ...['POST /households', 'POST /members', 'PATCH /members/{id}', 'DELETE /members/{id}', 'GET /notes/{id}'],
  ...['GET /orders/{code}', 'POST /pets', 'PUT /pets', 'POST /surveys', 'POST /texts', 'GET /texts/cookies'],
  ...['GET /texts/headers', 'GET /texts/path/{ids}/{word}/{span}', 'GET /texts/query'],
  ...[
    'GET /media/feed/{id}',
    'GET /media/table/{id}',
    'PUT /media/image',
    'PUT /media/note',
    'PATCH /media/category',
  ],
  'PUT /v1/shops/{id}/stock',
];
/** 3.0 cannot say all of its schema, so there the document may allow what the server refuses. */
const LOOSER_IN_30 = 'POST /surveys';
/** A path that its router's pattern refuses belongs to no operation. */
const ROUTED_BY_PATTERN = 'GET /orders/{code}';

const spelling = (request: unknown): string =>
  JSON.stringify(request, (_, value) => (value instanceof FormData ? [...value] : value));

/** A problem that a handler throws has a code in place of errors. */
const isRefusal = ({ headers, text }: Reply): boolean =>
  /problem\+json/.test(headers.get('content-type') ?? '') && !('code' in JSON.parse(text));

/** Of the routes that answer with what they parsed: what was sent as text and came back as something else. Keys that a nested object drops do not count. */
function misread({ parameters = [], tags }: Operation, draft: Draft, { text }: Reply): string[] {
  if (!tags?.some((tag) => tag === 'Shapes' || tag === 'Files') || !text.startsWith('{')) return [];
  const echo = JSON.parse(text);
  const sent = parameters.map(({ name }, index): [string, unknown] => [name, draft.parameters[index]]);
  if (draft.type?.includes('form')) sent.push(...Object.entries(draft.body as object));
  const spelt = (value: unknown) => JSON.stringify(value, (key, own) => (key === 'extra' ? undefined : own));
  return sent
    .filter(([name, value]) => value !== undefined && name in echo && spelt(echo[name]) !== spelt(value))
    .map(([name]) => `${name} was misread`);
}

describe('The fixture and its served documents', () => {
  const urls = new Map<string, string>();
  let judges: [Judge, Judge, Judge];

  before(async () => {
    for (const [name, create] of Object.entries(fixtures)) urls.set(name, (await listen(await create())).url);
    const judgeOf = async (path: string) => new Judge(await fetchDocument(urls.get('Express 5') + path));
    judges = [
      await judgeOf(DOCUMENT_PATHS['3.1']),
      await judgeOf(DOCUMENT_PATHS['3.0']),
      await judgeOf(DOCUMENT_PATHS['3.2']),
    ];
  });
  after(stopServers);

  it('are the same on every framework', async () => {
    for (const url of urls.values()) {
      expect(await fetchDocument(url + DOCUMENT_PATHS['3.1'])).to.eql(judges[0].document);
      expect(await fetchDocument(url + DOCUMENT_PATHS['3.0'])).to.eql(judges[1].document);
      expect(await fetchDocument(url + DOCUMENT_PATHS['3.2'])).to.eql(judges[2].document);
    }
  });

  it('have these operations, in every version', () => {
    for (const { operations } of judges)
      expect([...operations.keys()]).to.have.members([...WITH_BAD_INPUT, ...WITHOUT_BAD_INPUT]);
  });

  function disagreements(name: string, draft: Draft, reply: Reply): string[] {
    const unrouted = name === ROUTED_BY_PATTERN && reply.status === 404;
    const refused = unrouted || isRefusal(reply);
    return judges.flatMap((judge) => {
      const { openapi } = judge.document;
      const operation = judge.operations.get(name)!;
      const faults = judge.request(operation, draft);
      const found = unrouted ? [] : judge.response(operation, reply);
      if (!refused) found.push(...faults.map((fault) => `accepted, though ${fault}`));
      if (!refused) found.push(...misread(operation, draft, reply));
      if (!refused && draft.accept && !reply.headers.get('content-type')?.startsWith(draft.accept))
        found.push(`${draft.accept} is offered, but not sent`);
      const excused = name === LOOSER_IN_30 && openapi.startsWith('3.0');
      if (refused && faults.length === 0 && !excused) found.push('refused, though valid');
      return found.map((fault) => `${openapi}: ${fault}`);
    });
  }

  for (const name of [...WITH_BAD_INPUT, ...WITHOUT_BAD_INPUT]) {
    it(`agree on the requests and responses of ${name}`, async () => {
      const [{ document, operations }, older] = judges;
      const operation = operations.get(name)!;
      const canBeBad = WITH_BAD_INPUT.includes(name);
      const drafts = fc.sample(draftsFor(document, operation), {
        seed,
        numRuns: canBeBad ? numRuns : 2,
        unbiased: true,
      });
      const verdicts = new Set(drafts.map((draft) => judges[0].request(operation, draft).length === 0));
      expect([...verdicts]).to.have.members(canBeBad ? [true, false] : [true]);

      for (const draft of drafts) {
        const [path, init] = requestOf(document, operation, draft);
        const asOlder = requestOf(older.document, older.operations.get(name)!, draft);
        expect(spelling(asOlder)).to.equal(spelling([path, init]));
        const asking = [...urls].map(async ([framework, url]) => {
          const response = await fetch(url + path, init);
          const reply = { status: response.status, headers: response.headers, text: await response.text() };
          const found = disagreements(name, draft, reply);
          if (found.length > 0) expect.fail(inspect({ framework, found, path, ...init, reply: reply.text }));
        });
        await Promise.all(asking);
      }
    });
  }
});
