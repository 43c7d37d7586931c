import express, { type ErrorRequestHandler, type Express } from 'express';
import multer from 'multer';
import { demarc, problemHandler, route } from 'demarc/express';
import { swaggerUiExpress } from 'demarc/swagger-ui-express';
import { formFiles } from './form/files.js';
import { problemOf } from './problems.js';
import { addRoutes } from './routes.js';
import type { Services } from './services.js';
import { settingsFor, uploadLimits } from './settings.js';

const answerError: ErrorRequestHandler = (error, _req, res, _next) => {
  const problem = problemOf(error);
  res.status(problem.status).type('application/problem+json').json(problem);
};

/** The demo on Express, not yet listening. */
export function createExpressApp(services: Services): Express {
  const settings = settingsFor(services);
  const page = swaggerUiExpress({ swaggerOptions: { persistAuthorization: true } });

  const app = express();
  app.use(express.json());
  app.use(demarc({ ...settings, openapi: { ...settings.openapi, page } }));

  addRoutes({ app, route, readUploads: [multer({ limits: uploadLimits }).any()] }, services);
  for (const { path, type, read } of formFiles) {
    app.get(path, async (_req, res) => res.type(type).send(await read()));
  }

  app.use(problemHandler(), answerError);
  return app;
}
