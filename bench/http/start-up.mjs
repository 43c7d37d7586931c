// Starts Fastify with 200 routes that each have their own schema, and sends each its first request. Prints the milliseconds.
import { setTimeout } from 'node:timers/promises';
import Fastify from 'fastify';
import { sample } from '../samples.mjs';
import { object, order, signUp, text } from '../shapes.mjs';
import { requestOf, send } from './load.mjs';

const [variant, pause] = process.argv.slice(2);
const { demarc, validate } = variant === 'demarc' ? await import('demarc/fastify') : {};
const { classOf } = variant === 'demarc' ? await import('../libraries/demarc.mjs') : {};

const shapes = Array.from({ length: 200 }, (_, route) => {
  const { properties } = route % 4 === 0 ? order : signUp;
  return structuredClone(object({ ...properties, [`field${route}`]: text(1, route + 1) }));
});
const optionsOf = {
  demarc: (shape) => ({ preValidation: validate(classOf(shape)) }),
  native: (shape) => ({ schema: { body: shape } }),
  unvalidated: () => ({}),
};

const app = Fastify();
if (demarc) await app.register(demarc);
for (const [route, shape] of shapes.entries())
  app.post(`/${route}`, optionsOf[variant](shape), async () => ({}));
await app.ready();
const ready = performance.now();

const requests = shapes.map((shape, route) => requestOf(sample(shape), { path: `/${route}` }));
await app.listen({ port: 0, host: '127.0.0.1' });
if (pause) await setTimeout(Number(pause));
const times = [];
// From the last route, which idle time reaches last.
for (const request of requests.toReversed()) {
  const start = performance.now();
  await send(app.server.address().port, [request]);
  times.push(performance.now() - start);
}
const all = times.reduce((sum, time) => sum + time);
console.log(JSON.stringify({ ready, first: times[0], each: all / times.length, served: ready + all }));
await app.close();
