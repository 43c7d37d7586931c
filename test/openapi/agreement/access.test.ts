// Guards, problems, choices and an app's own error format: whatever the server sends, its document allows.
import { expect } from 'chai';
import { choose, Field, view } from 'demarc';
import { answer, BadRequest, defineProblem, guard, NotFound } from 'demarc/http';
import { onEveryFramework } from '../../adapters/harness.js';
import { apiKey, as, bearer, callers, signedIn } from '../../adapters/http/guard/callers.js';
import { DOCUMENT_PATHS, fetchDocument } from '../fixture/apps.js';
import { Judge } from './checker.js';

class Account {
  @Field({ type: 'integer', minimum: 1 }, { requiredIn: ['id', 'public', 'self'] }) id!: number;
  @Field({ type: 'string', format: 'email' }, { requiredIn: ['self'], optionalIn: ['edit', 'admin'] })
  email!: string;
  @Field({ enum: ['member', 'admin'] }, { optionalIn: ['admin'] }) role!: string;
}
class Errors {
  @Field({ type: 'array', items: { type: 'string' }, minItems: 1 }) errors!: string[];
}

const shown = choose(
  { public: view(Account, 'public'), self: view(Account, 'self') },
  ({ caller }, { id }) => (caller?.id === id ? 'self' : 'public'),
);
const changes = choose({ edit: view(Account, 'edit'), admin: view(Account, 'admin') }, ({ caller }) =>
  caller.isAdmin ? 'admin' : 'edit',
);
const Taken = defineProblem({ status: 409, code: 'taken', title: 'Taken', data: shown });
const Stale = defineProblem({
  status: 409,
  code: 'stale',
  title: 'Stale',
  type: 'https://example.com/stale',
});
const Locked = defineProblem({ status: 423, code: 'locked', title: 'Locked' });
const Busy = defineProblem({ status: 503, code: 'busy', title: 'Busy' });

const lockable = guard({
  name: 'bearer',
  scheme: bearer,
  verify: (token) => (token === 'bob' ? Promise.reject(new Locked()) : callers.get(token)),
  errors: [Locked],
});

const rowOf = (id: number) => ({ id, email: 'ada@example.com', role: 'member', hash: 'secret' });
const outcomes = [
  () => rowOf(1),
  () => answer(202, rowOf(2)),
  () => new Taken({ data: rowOf(1), detail: 'By Ada' }),
  () => new Stale(),
  () => new BadRequest(),
  () => new Busy(),
];
const handler = ({ params }: any) => outcomes[params.id - 1]?.() ?? new NotFound();

const common = {
  params: view(Account, 'id'),
  responses: { 200: shown, 202: view(Account, 'id') },
  errors: [Taken, Stale, BadRequest, NotFound],
};
const specs = {
  GET: { ...common, auth: lockable.optional() },
  PATCH: { ...common, auth: [signedIn.scopes('read'), apiKey], body: changes },
  DELETE: { ...common, auth: signedIn.only(({ isAdmin }) => isAdmin) },
};
const STATUSES = {
  GET: [200, 202, 400, 401, 404, 409, 423, 503],
  PATCH: [200, 202, 400, 401, 403, 404, 409, 503],
  DELETE: [200, 202, 400, 401, 403, 404, 409, 503],
};
const CREDENTIALS: Record<string, string>[] = [
  {},
  as('eve'),
  as('ada'),
  as('bob'),
  as('root'),
  { 'x-key': 'ada' },
];
const BODIES = [{ email: 'ada@example.com' }, { role: 'admin' }, { role: 'king' }];

const formats = {
  'as problems': {},
  "in the app's own format": {
    errorFormat: { body: Errors, map: ({ title }: any) => ({ errors: [title], trace: 'secret' }) },
  },
};

/** Whether the document lets a request in that has these headers, if their values are good. */
function meets(security: object[], headers: object): boolean {
  const sent = { bearer: 'authorization' in headers, key: 'x-key' in headers };
  return security.some((requirement) =>
    Object.keys(requirement).every((name) => sent[name as keyof typeof sent]),
  );
}

onEveryFramework('A guarded app and its served documents', ({ serve, route, warned }) => {
  for (const [format, options] of Object.entries(formats)) {
    it(`agree on every caller and outcome, with failures ${format}`, async () => {
      const openapi = {
        info: { title: 'Accounts', version: '1' },
        documents: { older: { version: '3.0', include: () => true } },
      } as const;
      const routes = Object.entries(specs).map(([method, spec]) => ({
        on: `${method} /accounts/:id`,
        route: route(spec, handler),
      }));
      const { url } = await serve(routes, { options: { ...options, errors: [Busy], openapi } });
      const paths = [DOCUMENT_PATHS['3.1'], DOCUMENT_PATHS['3.0']];
      const judges = await Promise.all(paths.map(async (path) => new Judge(await fetchDocument(url + path))));

      async function ask(
        method: string,
        id: number,
        headers: Record<string, string>,
        body?: object,
      ): Promise<number> {
        const type = body && 'application/json';
        const response = await fetch(`${url}/accounts/${id}`, {
          method,
          headers: { ...headers, ...(type && { 'content-type': type }) },
          body: JSON.stringify(body),
        });
        const reply = { status: response.status, headers: response.headers, text: await response.text() };
        const where = `${method} ${id} ${JSON.stringify([headers, body])}: ${reply.text}`;
        expect(reply.text, where).not.to.contain('secret');
        for (const judge of judges) {
          const operation: any = judge.operations.get(`${method} /accounts/{id}`);
          expect(judge.response(operation, reply), where).to.eql([]);
          if (!meets(operation.security, headers)) expect(reply.status, where).to.equal(401);
          if (Object.keys(headers).length === 0 && reply.status === 401)
            expect(meets(operation.security, {}), where).to.equal(false);
          if (reply.status < 300)
            expect(judge.request(operation, { parameters: [id], type, body }), where).to.eql([]);
        }
        return reply.status;
      }

      for (const [method, expected] of Object.entries(STATUSES)) {
        const asked = CREDENTIALS.flatMap((headers) => [
          ...[0, 1, 2, 3, 4, 5, 6, 7].map((id) =>
            ask(method, id, headers, method === 'PATCH' ? {} : undefined),
          ),
          ...(method === 'PATCH' ? BODIES.map((body) => ask(method, 1, headers, body)) : []),
        ]);
        expect([...new Set(await Promise.all(asked))]).to.have.members(expected);
        // Nothing is promised that cannot happen. Those of a body that cannot be read have tests of their own.
        const documented = Object.keys(judges[0]!.operations.get(`${method} /accounts/{id}`)!.responses).map(
          Number,
        );
        expect(documented.filter((status) => status !== 413 && status !== 415)).to.have.members(expected);
      }
      expect(warned).to.eql([]);
    });
  }
});
