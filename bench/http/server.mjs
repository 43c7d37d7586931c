// The same route in each variant, each on a port of its own.
import { once } from 'node:events';
import * as onExpress from 'demarc/express';
import * as onFastify from 'demarc/fastify';
import express from 'express';
import Fastify from 'fastify';
import { classOf } from '../libraries/demarc.mjs';
import * as shapes from '../shapes.mjs';
import { announce } from './cpu-time.mjs';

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
    const app = Fastify();
    const options = {};
    if (variant === 'demarc') await app.register(onFastify.demarc);
    if (variant === 'native') options.schema = { body: shape };
    else if (variant !== 'unvalidated') options.preValidation = onFastify.validate(classOf(shape));
    app.post('/', options, async (request) => ({ email: request.body.email }));
    await app.listen({ port: 0, host: '127.0.0.1' });
    return app.server.address().port;
  },
};

const ports = {};
for (const variant of variants) ports[variant] = await listeners[framework](variant);
announce(ports);
