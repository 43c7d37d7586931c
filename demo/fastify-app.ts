import multipart from '@fastify/multipart';
import Fastify, { type FastifyInstance } from 'fastify';
import { demarc, validate } from 'demarc/fastify';
import type { Database } from './database/connect.js';
import { formFiles } from './form/files.js';
import { Accounts } from './handlers/accounts.js';
import { Gallery } from './handlers/gallery.js';
import { problemOf } from './problems.js';
import * as routes from './routes.js';
import { settingsFor, uploadLimits } from './settings.js';

/** The demo on Fastify, not yet listening. */
export async function createFastifyApp(database: Database): Promise<FastifyInstance> {
  const accounts = new Accounts(database.main);
  const gallery = new Gallery(database.main);

  const app = Fastify();
  app.setErrorHandler((error, _request, reply) => {
    const problem = problemOf(error);
    return reply.code(problem.status).type('application/problem+json').send(problem);
  });
  await app.register(multipart, { limits: uploadLimits });
  await app.register(demarc, settingsFor(database));

  app.post('/users', { preValidation: validate(routes.signUp) }, async ({ body }, reply) =>
    reply.code(201).send(await accounts.signUp(body)),
  );
  app.post('/login', { preValidation: validate(routes.logIn) }, ({ body }) => accounts.logIn(body));
  app.get('/users', { preValidation: validate(routes.searchUsers) }, ({ query }) => accounts.search(query));
  app.patch('/users/:userId', { preValidation: validate(routes.editUser) }, ({ params, body }) =>
    accounts.edit(params.userId, body),
  );

  app.post('/photos', { preValidation: validate(routes.uploadPhoto) }, async ({ body }, reply) =>
    reply.code(201).send(await gallery.upload(body)),
  );
  app.get('/photos', { preValidation: validate(routes.listPhotos) }, ({ query }) => gallery.list(query));
  app.patch('/photos/:photoId', { preValidation: validate(routes.editPhoto) }, ({ params, body }) =>
    gallery.edit(params.photoId, body),
  );
  app.post('/photos/:photoId/tags', { preValidation: validate(routes.tagPhoto) }, async (request, reply) =>
    reply.code(201).send(await gallery.tag(request.params.photoId, request.body)),
  );

  for (const { path, type, read } of formFiles) {
    app.get(path, async (_request, reply) => reply.type(type).send(await read()));
  }

  return app;
}
