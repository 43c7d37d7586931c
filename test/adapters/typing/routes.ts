import { choose, Field, view } from 'demarc';
import { Controller, Get, type Input } from 'demarc/controllers';
import * as onExpress from 'demarc/express';
import * as onFastify from 'demarc/fastify';
import {
  answer,
  defineProblem,
  guard,
  NotFound,
  type Output,
  type Route,
  type RouteInput,
} from 'demarc/http';
import express from 'express';
import Fastify, { type FastifyRequest } from 'fastify';
import { Id, is, Note, Paging } from './models.js';

class Post {
  @Field({ type: 'array', items: { type: 'string' } }) tags!: string[];
  @Field({ type: 'number' }, { optionalIn: ['default'] }) price?: number;
  @Field(Date, { optionalIn: ['default'] }) at?: Date;
  @Field(() => Note, { optionalIn: ['default'] }) note?: Note;
}

interface Account {
  id: number;
  scopes: string[];
}
declare function accountOf(token: string): Promise<Account | null>;

const signedIn = guard({
  name: 'bearer',
  scheme: { type: 'http', scheme: 'bearer' },
  verify: (token) => (is<string>()(token), accountOf(token)),
  scopesOf: (caller) => caller.scopes,
});
const basic = guard({
  name: 'basic',
  scheme: { type: 'http', scheme: 'basic' },
  verify: ({ username, password }) => password === 'x' && { username },
});

// The caller.
declare const route: Route;
route({ auth: signedIn }, ({ caller }) => is<Account>()(caller));
route({ auth: signedIn.scopes('a').only(({ id }) => id > 0) }, ({ caller }) => is<Account>()(caller));
route({ auth: signedIn.optional() }, ({ caller }) => is<Account | undefined>()(caller));
route({ auth: [signedIn, basic] }, ({ caller }) => is<Account | { username: string }>()(caller));
route({}, ({ caller, signal }) => [is<unknown>()(caller), is<AbortSignal>()(signal)]);
// @ts-expect-error A function is no guard.
route({ auth: () => true }, () => {});

express().get('/', onExpress.validate({ auth: signedIn }), ({ caller }) => is<Account>()(caller));
Fastify().get('/', { preValidation: onFastify.validate({ auth: signedIn.optional() }) }, ({ caller }) =>
  is<Account | undefined>()(caller),
);

// The parts, and the framework's own objects.
express().post(
  '/:id',
  onExpress.route({ params: Id, query: Paging, body: Note }, ({ params, query, body, reply }) => {
    is<number>()(params.id + query.page);
    is<string>()(body.text);
    return reply.redirect('/');
  }),
);
Fastify().get(
  '/',
  onFastify.route(
    { responses: { 200: Post } },
    ({ request, reply }) => (is<FastifyRequest>()(request), reply.redirect('/')),
  ),
);
// @ts-expect-error No such key.
route({ response: { 200: Post } }, () => {});

// A shared `as const` value.
const security = [{ bearer: ['read'] }] as const;
onExpress.validate({ security });
route({ security, errors: [NotFound] as const }, () => {});

// The result.
const spec = { responses: { 200: Post, 202: Id, 204: null } } as const;
declare class Entity {
  readonly tags: Set<string>;
  price: { toNumber(): number };
  note: Promise<{ text: string; hash: string }>;
  save(): void;
}
route(spec, () => new Entity());
route(spec, async () => ({ tags: [], at: new Date(), price: 1n, hash: 'more' }));
route(spec, () => ({ toJSON: () => ({ tags: ['a'] }) }));
route(spec, ({ query }) => (query.later ? answer(202, { id: 1 }) : query.none ? answer(204) : { tags: [] }));
route({ responses: { 200: view(Post).array() } }, () => [new Entity()]);
route({ ...spec, status: 202 }, () => ({ id: 1 }));
route({ responses: { 200: choose({ a: Id, b: Note }, () => 'a') } }, () => ({ id: 1, text: '' }));
// @ts-expect-error A field is missing.
route(spec, () => ({ tagz: 42 }));
// @ts-expect-error A field has the wrong type.
route(spec, async () => ({ tags: [1] }));
// @ts-expect-error A string is no list.
route(spec, () => ({ tags: 'a' }));
// @ts-expect-error A nested field is wrong.
route(spec, () => ({ tags: [], note: { text: 1 } }));
// @ts-expect-error The row may be missing.
route(spec, () => [new Entity()].find(Boolean));
// @ts-expect-error One item is no list.
route({ responses: { 200: view(Post).array() } }, () => new Entity());
// @ts-expect-error That status is not declared.
route(spec, () => answer(201, { tags: [] }));
// @ts-expect-error That status has another view.
route(spec, () => answer(202, { tags: [] }));
// @ts-expect-error There is no body.
route({ responses: { 204: null } }, () => ({ id: 1 }));

// A handler that stands apart, and a controller's method.
const guarded = { ...spec, auth: signedIn, params: Id };
route(guarded, ({ caller, params }: RouteInput<typeof guarded>): Output<typeof guarded> => ({
  tags: [],
  price: caller.id + params.id,
}));

@Controller('/posts', { auth: signedIn, errors: [NotFound] })
export class Posts {
  @Get('/:id', guarded)
  find({ caller, signal }: Input<typeof guarded>): Output<typeof guarded> {
    is<Account>()(caller);
    signal?.throwIfAborted();
    // @ts-expect-error A field is missing.
    return { tagz: 42 };
  }
}
// An argument that a test of version 0.1.0 built by hand.
export const built: Input<{ params: typeof Id }> = {
  params: { id: 1 },
  body: 0,
  query: {},
  headers: {},
  cookies: {},
  request: 0,
  reply: 0,
};

// Problems.
const Taken = defineProblem({ status: 409, code: 'taken', title: 'Taken', data: Note });
is<'taken'>()(new Taken({ data: { text: '' } }).code);
// @ts-expect-error Its data is declared.
new Taken();
// @ts-expect-error Its data is a note.
new Taken({ data: { text: 1 } });
// @ts-expect-error It has no data.
new NotFound({ data: {} });
// @ts-expect-error Not every error is a problem.
route({ errors: [Error] }, () => {});
