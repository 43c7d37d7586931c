// One route in one variant, in a process of its own. It answers each message with the CPU time that it has used.
import { once } from 'node:events';
import * as shapes from '../shapes.mjs';

const [framework, variant, shapeName] = process.argv.slice(2);
const shape = shapes[shapeName];

async function validator() {
  const [{ validate }, { classOf }] = await Promise.all([
    import(`demarc/${framework}`),
    import('../libraries/demarc.mjs'),
  ]);
  return validate(classOf(shape));
}

async function express() {
  const { default: create } = await import('express');
  const before = variant === 'demarc' ? [await validator()] : [];
  const app = create().use(create.json());
  app.post('/', ...before, (request, response) => response.json({ email: request.body.email }));
  const server = app.listen(0, '127.0.0.1');
  await once(server, 'listening');
  return server;
}

async function fastify() {
  const { default: create } = await import('fastify');
  const app = create();
  const options =
    variant === 'demarc'
      ? { preValidation: await validator() }
      : variant === 'native'
        ? { schema: { body: shape } }
        : {};
  app.post('/', options, async (request) => ({ email: request.body.email }));
  await app.listen({ port: 0, host: '127.0.0.1' });
  return app.server;
}

const server = await { express, fastify }[framework]();
process.on('message', () => process.send(process.cpuUsage()));
process.on('disconnect', () => process.exit());
process.send(server.address().port);
