import { view } from 'demarc';
import { validate as onExpress } from 'demarc/express';
import { validate as onFastify } from 'demarc/fastify';
import type { Express, RequestHandler } from 'express';
import type { FastifyInstance, onRequestAsyncHookHandler } from 'fastify';
import { Unlisted, User } from './classes.js';
import './models.js';
import { has } from './same.js';

type Edit = { email?: string; password?: string };
type Both = { id: string; email?: string; password?: string };
const parts = { params: view(User, 'id'), body: view(User, 'edit').array() };

declare const express: Express;
declare const guard: RequestHandler;
express.patch('/', onExpress(User, 'edit'), (req) => has<Edit>()(req.body));
express.patch('/', onExpress(User, ['id', 'edit']), (req) => has<Both>()(req.body));
express.get('/', onExpress(User, 'edit', { in: 'query' }), (req) => has<Edit>()(req.query));
express.post('/', onExpress(Unlisted, 'any'), (req) => has<number | undefined>()(req.body.extra));
express.post('/', guard, onExpress(User, 'create'), (_req, res) => res.end());
express.patch('/:id', onExpress(parts), (req) => {
  has<string>()(req.params.id);
  has<Edit[]>()(req.body);
  has<{ id: string }>()(req.valid.params);
});
// @ts-expect-error a mistyped group
onExpress(User, 'craete');

declare const fastify: FastifyInstance;
declare const onRequest: onRequestAsyncHookHandler;
fastify.patch('/', { preValidation: onFastify(User, 'edit') }, (req) => has<Edit>()(req.body));
fastify.patch('/', { preValidation: onFastify(User, ['id', 'edit']) }, (req) => has<Both>()(req.body));
fastify.get('/', { preValidation: onFastify(User, 'edit', { in: 'query' }) }, (req) =>
  has<Edit>()(req.query),
);
fastify.post('/', { preValidation: onFastify(Unlisted, 'any') }, (req) =>
  has<number | undefined>()(req.body.extra),
);
fastify.post('/', { onRequest, preValidation: onFastify(User, 'create') }, () => null);
fastify.patch('/:id', { preValidation: onFastify(parts) }, (req) => {
  has<string>()(req.params.id);
  has<Edit[]>()(req.body);
  has<{ id: string }>()(req.valid.params);
});
// @ts-expect-error a mistyped group
onFastify(User, 'craete');
