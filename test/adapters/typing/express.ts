import type { ValidRequest } from 'demarc/express';
import { demarc, problemHandler, validate } from 'demarc/express';
import type { NextFunction, Request, RequestHandler, Response } from 'express';
import express from 'express';
import { Id, is, Note, Paging } from './models.js';

declare const auth: RequestHandler;
declare function log(request: Request, response: Response, next: NextFunction): void;
declare function plain(request: Request, response: Response): Promise<void>;

const app = express().use(demarc({ context: (request) => ({ ip: request.ip }) }), problemHandler());
const all = validate({ params: Id, query: Paging, headers: Paging, cookies: Id, body: Note });

app.post('/:team/:id', auth, log, [auth], all, ({ params, query, body, valid }) => {
  is<number>()(params.id);
  is<string>()(params.team);
  is<number>()(query.page);
  is<string>()(body.text);
  is<number>()(valid.headers.page);
  is<number>()(valid.cookies.id);
  // @ts-expect-error The body has no such field.
  return body.title;
});

app.post('/:slug', validate(Note), log, (request) => is<string>()(request.params.slug + request.body.text));
app.post('/', auth, all, log, auth, (request) => is<number>()(request.query.page));
app.post('/', auth, log, all, log, (request) => is<number>()(request.query.page));
app.post(
  '/:slug',
  (request, _response, next) => next(is<string>()(request.params.slug)),
  all,
  (request) => is<number>()(request.query.page),
);
app.post('/', validate(Note), validate(Paging, { in: 'query' }), ({ body, query }) => {
  is<string>()(body.text);
  is<number>()(query.page);
});
express
  .Router()
  .get('/', validate(Paging, 'default', { in: 'query' }), (request) => is<number>()(request.query.page));
app.route('/:id').put(auth, all, (request) => is<number>()(request.params.id));

declare function apart(request: ValidRequest<typeof all>, response: Response): void;
app.post('/:id', auth, all, apart);
app.post('/:id', auth, all, plain);
app.use('/:id', all, auth);
app.post('/', [auth, all], plain);

// Routes with no validator keep Express's own types.
app.get('/:slug', (request) => is<string>()(request.params.slug));
app.get(
  '/:slug',
  (request, _response, next) => next(request.url),
  (request) => is<string>()(request.params.slug),
);
app.get<{ slug: string }>('/', (request) => is<string>()(request.params.slug));
app.route('/:slug').get((request) => is<string>()(request.params.slug));

// @ts-expect-error There is no such key.
validate({ querystring: Paging });
// @ts-expect-error There is no such part.
validate(Note, { in: 'path' });
