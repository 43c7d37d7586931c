import type { ValidRequest } from 'demarc/fastify';
import demarc, { validate } from 'demarc/fastify';
import type { FastifyInstance, FastifyReply, FastifyRequest, onRequestHookHandler } from 'fastify';
import Fastify from 'fastify';
import { Id, is, Note, Paging } from './models.js';

declare function auth(request: FastifyRequest, reply: FastifyReply): Promise<void>;
declare const limit: onRequestHookHandler;

const app: FastifyInstance = Fastify();
app.register(demarc, { context: (request) => ({ ip: request.ip }) });
const all = validate({ params: Id, query: Paging, headers: Paging, cookies: Id, body: Note });

app.post('/:id', { onRequest: auth, preValidation: all }, async ({ params, query, body, valid }) => {
  is<number>()(params.id);
  is<number>()(query.page);
  is<string>()(body.text);
  is<number>()(valid.headers.page);
  is<number>()(valid.cookies.id);
  // @ts-expect-error The body has no such field.
  return body.title;
});

app.post('/', { onRequest: [limit, auth], preValidation: [auth, validate(Note)] }, ({ body }) =>
  is<string>()(body.text),
);
app.post('/', { preValidation: [validate(Note), validate(Paging, { in: 'query' })] }, ({ body, query }) => {
  is<string>()(body.text);
  is<number>()(query.page);
});
app.post('/', {
  preValidation: all,
  schema: { response: {} },
  handler: ({ body }) => is<string>()(body.text),
});
app.route({
  method: 'POST',
  url: '/',
  onRequest: async (request) => is<string>()(request.url),
  preValidation: validate(Note),
  handler: async ({ body }, reply) => reply.code(201).send(is<string>()(body.text)),
});
Fastify({ http2: true }).post('/', { preValidation: all }, ({ body }) => is<string>()(body.text));

declare function apart(request: ValidRequest<typeof all>, reply: FastifyReply): Promise<unknown>;
app.post('/:id', { onRequest: auth, preValidation: all }, apart);
app.post('/:id', { preValidation: all }, auth);
app.addHook('preValidation', all);

// Routes with no validator, or with their own generic, keep Fastify's types.
app.post<{ Body: number }>('/', { preValidation: all }, ({ body }) => is<number>()(body));
app.post('/', { preValidation: async (request) => is<string>()(request.url) }, ({ body }) =>
  is<unknown>()(body),
);
app.route<{ Body: number }>({ method: 'POST', url: '/', handler: ({ body }) => is<number>()(body) });
