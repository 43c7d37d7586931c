import type { Application, NextFunction, Request, RequestHandler, Response } from 'express';
import type { OpenAPIObject } from 'openapi3-ts/oas31';
import type { Report } from '../../openapi/undocumented.js';
import { Documents, noDocuments, type Survey } from '../documentation/documents.js';
import type { Guard, OpenApiOptions } from '../documentation/options.js';
import { answerWith } from '../documentation/resource.js';
import { depthOf, planSite, type Endpoint } from '../documentation/site.js';
import type { AppOptions } from '../http/plan/app-options.js';
import { surveyOf } from './route-survey.js';
import { walkApp, type AppRoutes, type Place } from './route-walk.js';

/** What one `demarc({ openapi })` keeps. */
interface Publisher {
  readonly openapi: OpenApiOptions;
  /** One middleware can serve several apps. */
  documentsOf(app: object): Documents;
}

const publishers = new WeakMap<object, Publisher>();
let hasPublishers = false;

/** Middleware that serves the documents and their page. Without `openapi` it serves nothing. */
export function documentation(options: AppOptions): RequestHandler {
  const { openapi } = options;
  if (openapi === undefined) return (_request, _response, next) => next();
  const { plans, guards, files, page } = planSite(openapi);
  const endpoints = new Map(files);
  if (page !== undefined) endpoints.set(page.path, page.endpoint).set(`${page.path}/`, page.endpoint);

  const byApp = new WeakMap<object, Documents>();
  const report = openapi.onUndocumented ?? ((error: Error) => process.emitWarning(error));
  const publisher: Publisher = {
    openapi,
    documentsOf(app) {
      const documents = byApp.get(app) ?? new Documents(plans, options, report);
      byApp.set(app, documents);
      return documents;
    },
  };

  const serve = async (endpoint: Endpoint, request: Request, response: Response): Promise<void> => {
    const { app } = request;
    const resource = await endpoint({
      url: request.originalUrl,
      depth: () => depthOf(inspect(app, publisher).places[0]?.paths?.[0]?.path ?? request.baseUrl),
      document: (plan) => publisher.documentsOf(app).resource(plan, inspect(app, publisher).survey),
    });
    const { status, headers, body } = answerWith(resource, request.headers['if-none-match']);
    response.status(status).set(headers).end(body);
  };

  const handler: RequestHandler = (request, response, next) => {
    const endpoint =
      request.method === 'GET' || request.method === 'HEAD' ? endpoints.get(request.path) : undefined;
    if (endpoint === undefined) return next();
    runGuards(guards, request, response, next, () => void serve(endpoint, request, response).catch(next));
  };
  publishers.set(handler, publisher);
  hasPublishers = true;
  return handler;
}

/** Lets `getOpenApi` know the middleware that the app holds, where that wraps the one from `documentation`. */
export function wrapsDocumentation(outer: RequestHandler, inner: RequestHandler): void {
  const publisher = publishers.get(inner);
  if (publisher !== undefined) publishers.set(outer, publisher);
}

/** The app's OpenAPI document, or the named one of its `documents`. The app need not be listening. */
export async function getOpenApi(app: Application, documentName?: string): Promise<OpenAPIObject> {
  const publisher = outermostPublisher(walkApp(app));
  if (publisher === undefined) {
    throw noDocuments(
      'Add app.use(demarc({ openapi: { info } })). If a function of yours wraps it, write Object.assign(wrapper, wrapped).',
    );
  }
  return publisher.documentsOf(app).get(documentName, inspect(app, publisher).survey);
}

/** Whether any app in the process has documents. */
export function hasDocuments(): boolean {
  return hasPublishers;
}

/** Where a `demarc()` in this app reports what its documents lack, if it has any. */
export function reportOf(middleware: object, app: object): Report | undefined {
  return publishers.get(middleware)?.documentsOf(app).warn;
}

function outermostPublisher({ middleware }: AppRoutes): Publisher | undefined {
  const [outermost] = middleware
    .filter(({ handler }) => publishers.has(handler))
    .sort((a, b) => a.routers.length - b.routers.length);
  return outermost && publishers.get(outermost.handler);
}

/** The routes that a publisher documents, and where it stands among them. */
function inspect(app: object, publisher: Publisher): { survey: Survey; places: Place[] } {
  const found = walkApp(app, publisher.openapi.mounts);
  const sites = found.middleware.filter(({ handler }) => publishers.has(handler));
  const places = sites.filter(({ handler }) => publishers.get(handler) === publisher);
  const others = sites.filter((site) => !places.includes(site));
  return { survey: surveyOf(app, found, places, others), places };
}

/** Runs guards as Express runs middleware. Anything but a plain `next()` leaves the documentation unserved. */
function runGuards(
  guards: readonly Guard[],
  request: Request,
  response: Response,
  next: NextFunction,
  pass: () => void,
): void {
  const [guard, ...rest] = guards;
  if (guard === undefined) return pass();
  const proceed = (error?: unknown): void =>
    error ? next(error) : runGuards(rest, request, response, next, pass);
  new Promise((resolve) => resolve(guard(request, response, proceed))).catch((error: unknown) =>
    next(error || new Error('A guard of the documentation failed.')),
  );
}
