import { createReadStream } from 'node:fs';
import { Readable } from 'node:stream';
import { file, view } from 'demarc';
import { Controller, Get, Put, type Input } from 'demarc/controllers';
import { validate } from 'demarc/express';
import { answer, events, lines, type Output, type Route } from 'demarc/http';
import { buildOpenApi } from 'demarc/openapi';
import express from 'express';
import { Id, is, Note } from './models.js';

declare const route: Route;
const entity = { id: 1, text: 'a', hash: 'b' };

// Items.
route({ responses: { 200: events(Note) } }, async function* () {
  yield entity;
});
route(
  { query: Id, responses: { 200: { body: lines(view(Note)), description: 'All' } } },
  async function* ({ query }) {
    is<number>()(query.id);
    yield { text: 'a' };
  },
);
route({ responses: { 200: lines(Note) } }, async () => [entity]);
route({ responses: { 200: lines(Note) } }, () => Readable.from([]));
route({ responses: { 200: lines(Note), 202: Id } }, () => answer(202, entity));
// @ts-expect-error An item lacks a field.
route({ responses: { 200: events(Note) } }, async function* () {
  yield { id: 1 };
});
// @ts-expect-error One item is no stream.
route({ responses: { 200: lines(Note) } }, () => entity);
// @ts-expect-error Nor is a string.
route({ responses: { 200: lines(view({ type: 'string' })) } }, () => 'abc');

// Named events.
const feed = { responses: { 200: events({ added: Note, removed: view(Id) }) } };
route(feed, async function* () {
  yield { event: 'added', data: entity, id: 1 };
  yield { event: 'removed', data: { id: 1 } };
});
// @ts-expect-error There is no such event.
route(feed, async function* () {
  yield { event: 'changed', data: entity };
});
// @ts-expect-error The data is another event's.
route(feed, async function* () {
  yield { event: 'added', data: { id: 1 } };
});

route({ responses: { 200: view({ enum: ['on', 'off'] }).array() } }, async () => ['on']);

// Files and text.
const pdf = { responses: { 200: file({ types: ['application/pdf'] }) } };
route(pdf, () => new File([], 'a.pdf'));
route(pdf, async () => Buffer.alloc(0));
route(pdf, () => createReadStream('a.pdf'));
route(pdf, () => new Blob([]).stream());
route({ responses: { 200: { body: view(file()) } } }, () => new Blob([]));
// @ts-expect-error An entity is no file.
route(pdf, () => entity);
route({ body: file() }, ({ body }) => is<File>()(body));
route({ body: view(file()).optional() }, ({ body }) => is<File | undefined>()(body));
route({ body: view({ type: 'string' }), consumes: ['text/plain'] }, ({ body }) => is<string>()(body));
express().put('/', validate({ body: file() }), ({ body }) => is<File>()(body));

// Alternatives.
const notes = view(Note).array();
route(
  { params: Id, responses: { 200: { body: notes, alternatives: { 'text/csv': (rows) => rows.join() } } } },
  ({ params }) => {
    is<number>()(params.id);
    return [entity];
  },
);
route({ responses: { 200: { body: notes, alternatives: { 'text/csv': (rows) => rows.join() } } } }, () => [
  // @ts-expect-error The result is still checked.
  { id: 1 },
]);
// @ts-expect-error An alternative gives text or bytes.
route({ responses: { 200: { body: notes, alternatives: { 'text/csv': () => ({}) } } } }, () => []);

@Controller()
export class Notes {
  @Get('/', feed)
  async *follow(): Output<typeof feed> {
    yield { event: 'added', data: entity };
    // @ts-expect-error An item lacks a field.
    yield { event: 'removed', data: {} };
  }

  @Put('/', { body: file() })
  store({ body }: Input<{ body: ReturnType<typeof file> }>): void {
    is<File>()(body);
  }
}

// Documents.
route(
  {
    openapi: {
      'x-a': 1,
      parameters: [{ name: 'id', in: 'query', examples: {} }],
      responses: { 200: { links: {} } },
    },
  },
  () => {},
);
export const query = buildOpenApi({
  info: { title: '', version: '' },
  version: '3.2',
  webhooks: { added: { body: Note } },
  transform(document) {
    document.info.title = 'a';
  },
}).paths?.['/']?.query;
