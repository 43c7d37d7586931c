import multipart from '@fastify/multipart';
import Fastify, { type FastifyInstance } from 'fastify';
import { demarc, route } from 'demarc/fastify';
import { formFiles } from './form/files.js';
import { problemOf } from './problems.js';
import { addRoutes } from './routes.js';
import type { Services } from './services.js';
import { settingsFor, uploadLimits } from './settings.js';

/** The demo on Fastify, not yet listening. */
export async function createFastifyApp(services: Services): Promise<FastifyInstance> {
  const app = Fastify();
  app.setErrorHandler((error, _request, reply) => {
    const problem = problemOf(error);
    return reply.code(problem.status).type('application/problem+json').send(problem);
  });
  await app.register(multipart, { limits: uploadLimits });
  await app.register(demarc, settingsFor(services));

  addRoutes({ app, route }, services);
  for (const { path, type, read } of formFiles) {
    app.get(path, async (_request, reply) => reply.type(type).send(await read()));
  }

  return app;
}
