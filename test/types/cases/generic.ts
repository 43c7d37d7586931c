import {
  view,
  type DataOf,
  type GroupsOf,
  type ModelClass,
  type Shape,
  type View,
  type ViewLike,
} from 'demarc';
import { validate as onExpress } from 'demarc/express';
import { validate as onFastify } from 'demarc/fastify';
import type { Express } from 'express';
import type { FastifyInstance } from 'fastify';

// An app's own helpers, such as a factory of CRUD routes, know their model only as a type parameter.
declare const express: Express;
declare const fastify: FastifyInstance;

export function ofClass<T, G extends GroupsOf<T>>(
  model: ModelClass<T>,
  group: G,
  use: (data: Shape<T, G>) => void,
) {
  const made: View<Shape<T, G>> = view(model, group);
  use(made.parse({}));
  express.post('/', onExpress(model, group), (req) => use(req.body));
  express.get('/', onExpress(model, group, { in: 'query' }), (req) => use(req.valid.query));
  express.post('/', onExpress(view(model, group)), (req) => use(req.body));
  express.get('/', onExpress(view(model, group), { in: 'query' }), (req) => use(req.valid.query));
  fastify.post('/', { preValidation: onFastify(model, group) }, (req) => use(req.valid.body));
  fastify.get('/', { preValidation: onFastify(model, group, { in: 'query' }) }, (req) =>
    use(req.valid.query),
  );
}

export function ofView<T>(given: View<T>, use: (data: T) => void) {
  express.post('/', onExpress(given), (req) => use(req.body));
  express.get('/', onExpress(given, { in: 'query' }), (req) => use(req.valid.query));
  express.post('/', onExpress({ body: given }), (req) => use(req.body));
  express.get('/', onExpress({ query: given }), (req) => use(req.valid.query));
  express.get('/', onExpress({ params: given, headers: given }), (req) => use(req.valid.headers));
  fastify.post('/', { preValidation: onFastify({ body: given }) }, (req) => use(req.valid.body));
  fastify.get('/', { preValidation: onFastify({ query: given }) }, (req) => use(req.valid.query));
}

export function ofAnyView<V extends ViewLike>(given: V, use: (data: DataOf<V>) => void) {
  express.post('/', onExpress(given), (req) => use(req.body));
  express.get('/', onExpress(given, { in: 'query' }), (req) => use(req.valid.query));
  fastify.post('/', { preValidation: onFastify(given) }, (req) => use(req.valid.body));
}

export function ofParts<T, G extends GroupsOf<T>>(
  model: ModelClass<T>,
  group: G,
  use: (data: Shape<T, G>) => void,
) {
  express.post('/', onExpress({ body: view(model, group) }), (req) => use(req.body));
  express.get('/', onExpress({ query: view(model, group) }), (req) => use(req.valid.query));
  fastify.get('/', { preValidation: onFastify({ query: view(model, group) }) }, (req) =>
    use(req.valid.query),
  );
}
