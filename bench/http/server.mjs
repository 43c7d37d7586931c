// The same route in each variant, each on a port of its own. One process serves them all, since two processes differ by
// more than the variants do. It answers each message with the CPU time that it has used.
import { once } from 'node:events';
import * as onExpress from 'demarc/express';
import * as onFastify from 'demarc/fastify';
import express from 'express';
import Fastify from 'fastify';
import { classOf } from '../libraries/demarc.mjs';
import * as shapes from '../shapes.mjs';

const [framework, shapeName, ...variants] = process.argv.slice(2);
const shape = shapes[shapeName];

const listeners = {
  async express(variant) {
    const before = variant === 'demarc' ? [onExpress.validate(classOf(shape))] : [];
    const app = express().use(express.json());
    app.post('/', ...before, (request, response) => response.json({ email: request.body.email }));
    const server = app.listen(0, '127.0.0.1');
    await once(server, 'listening');
    return server.address().port;
  },

  async fastify(variant) {
    const options = {
      demarc: { preValidation: onFastify.validate(classOf(shape)) },
      native: { schema: { body: shape } },
    };
    const app = Fastify().post('/', options[variant] ?? {}, async (request) => ({
      email: request.body.email,
    }));
    await app.listen({ port: 0, host: '127.0.0.1' });
    return app.server.address().port;
  },
};

process.on('message', () => process.send(process.cpuUsage()));
process.on('disconnect', () => process.exit());
process.send(await Promise.all(variants.map(listeners[framework])));
