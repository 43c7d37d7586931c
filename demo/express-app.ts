import express, { type ErrorRequestHandler, type Express } from 'express';
import multer from 'multer';
import { demarc, problemHandler, validate } from 'demarc/express';
import { swaggerUiExpress } from 'demarc/swagger-ui-express';
import type { Database } from './database/connect.js';
import { formFiles } from './form/files.js';
import { Accounts } from './handlers/accounts.js';
import { Gallery } from './handlers/gallery.js';
import { problemOf } from './problems.js';
import * as routes from './routes.js';
import { settingsFor, uploadLimits } from './settings.js';

const answerError: ErrorRequestHandler = (error, _req, res, _next) => {
  const problem = problemOf(error);
  res.status(problem.status).type('application/problem+json').json(problem);
};

/** The demo on Express, not yet listening. */
export function createExpressApp(database: Database): Express {
  const accounts = new Accounts(database.main);
  const gallery = new Gallery(database.main);
  const upload = multer({ limits: uploadLimits });
  const settings = settingsFor(database);
  const page = swaggerUiExpress({ swaggerOptions: { persistAuthorization: true } });

  const app = express();
  app.use(express.json());
  app.use(demarc({ ...settings, openapi: { ...settings.openapi, page } }));

  app.post('/users', validate(routes.signUp), async (req, res) => {
    res.status(201).json(await accounts.signUp(req.body));
  });
  app.post('/login', validate(routes.logIn), async (req, res) => {
    res.json(await accounts.logIn(req.body));
  });
  app.get('/users', validate(routes.searchUsers), async (req, res) => {
    res.json(await accounts.search(req.query));
  });
  app.patch('/users/:userId', validate(routes.editUser), async (req, res) => {
    res.json(await accounts.edit(req.params.userId, req.body));
  });

  app.post('/photos', upload.any(), validate(routes.uploadPhoto), async (req, res) => {
    res.status(201).json(await gallery.upload(req.body));
  });
  app.get('/photos', validate(routes.listPhotos), async (req, res) => {
    res.json(await gallery.list(req.query));
  });
  app.patch('/photos/:photoId', validate(routes.editPhoto), async (req, res) => {
    res.json(await gallery.edit(req.params.photoId, req.body));
  });
  app.post('/photos/:photoId/tags', validate(routes.tagPhoto), async (req, res) => {
    res.status(201).json(await gallery.tag(req.params.photoId, req.body));
  });

  for (const { path, type, read } of formFiles) {
    app.get(path, async (_req, res) => res.type(type).send(await read()));
  }

  app.use(problemHandler(), answerError);
  return app;
}
