// Starts Fastify with 200 routes that each have their own schema, and prints the milliseconds since the process began.
import Fastify from 'fastify';
import { object, order, signUp, text } from '../shapes.mjs';

const native = process.argv[2] === 'native';
const { validate } = native ? {} : await import('demarc/fastify');
const { classOf } = native ? {} : await import('../libraries/demarc.mjs');

const app = Fastify();
for (let route = 0; route < 200; route++) {
  const { properties } = route % 4 === 0 ? order : signUp;
  const shape = structuredClone(object({ ...properties, [`field${route}`]: text(1, route + 1) }));
  app.post(
    `/${route}`,
    native ? { schema: { body: shape } } : { preValidation: validate(classOf(shape)) },
    async () => ({}),
  );
}
await app.ready();
console.log(performance.now());
