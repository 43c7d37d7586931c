// Streams through demarc, and the loop that one would write by hand. It answers each message with what it holds.
import { EventEmitter, on, once } from 'node:events';
import { Field } from 'demarc';
import * as onExpress from 'demarc/express';
import * as onFastify from 'demarc/fastify';
import { events, lines } from 'demarc/http';
import express from 'express';
import Fastify from 'fastify';

class Row {}
Field({ type: 'integer' })(Row.prototype, 'id');
Field({ type: 'string' })(Row.prototype, 'title');
Field({ type: 'boolean' })(Row.prototype, 'isPublic');

const feed = new EventEmitter().setMaxListeners(0);
let producers = 0;

async function* rows(count) {
  for (let id = 0; id < count; id++)
    yield { id, title: `Photo number ${id}`, isPublic: id % 2 === 0, hash: 'secret' };
}

async function* follow({ signal }) {
  producers++;
  try {
    yield* rows(1);
    for await (const [row] of on(feed, 'row', { signal })) yield row;
  } finally {
    producers--;
  }
}

/** Writes once it has `batch` characters. That would hold back the items of a producer that waits, as demarc does not. */
async function byHand(response, { count, batch }, before, after) {
  const least = Number(batch);
  let text = '';
  response.setHeader('content-type', 'text/plain');
  for await (const { id, title, isPublic } of rows(Number(count))) {
    text += before + JSON.stringify({ id, title, isPublic }) + after;
    if (text.length < least) continue;
    if (!response.write(text)) await once(response, 'drain');
    text = '';
  }
  response.end(text);
}

function addRoutes(app, route, rawOf) {
  const formats = { events: [events, 'data: ', '\n\n'], lines: [lines, '', '\n'] };
  for (const [name, [stream, before, after]] of Object.entries(formats)) {
    app.get(
      `/demarc/${name}/:count`,
      route({ responses: { 200: stream(Row) } }, ({ params }) => rows(Number(params.count))),
    );
    app.get(`/hand/:batch/${name}/:count`, ({ params }, reply) =>
      byHand(rawOf(reply), params, before, after),
    );
  }
  app.get('/feed', route({ responses: { 200: events(Row) } }, follow));
  return app;
}

const servers = {
  express: () => addRoutes(express(), onExpress.route, (response) => response).listen(0, '127.0.0.1'),
  async fastify() {
    const app = addRoutes(Fastify(), onFastify.route, (reply) => reply.hijack().raw);
    await app.ready();
    return app.server.listen(0, '127.0.0.1');
  },
};

const server = await servers[process.argv[2]]();
await once(server, 'listening');

// Node lists only the timers that keep a process alive, so the others are counted as they come and go.
const intervals = new Set();
const { setInterval: start, clearInterval: stop, clearTimeout: cancel } = globalThis;
globalThis.setInterval = (...args) => {
  const timer = start(...args);
  intervals.add(timer);
  return timer;
};
globalThis.clearInterval = (timer) => (intervals.delete(timer), stop(timer));
globalThis.clearTimeout = (timer) => (intervals.delete(timer), cancel(timer));

process.on('message', () => {
  globalThis.gc();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  const timers =
    intervals.size + process.getActiveResourcesInfo().filter((kind) => kind === 'Timeout').length;
  process.send({ memory: heapUsed + arrayBuffers, timers, listeners: feed.listenerCount('row'), producers });
});
process.on('disconnect', () => process.exit());
process.send(server.address().port);
