import type { FastifyInstance, FastifyRequest, onRequestHookHandler, RouteHandlerMethod } from 'fastify';
import type { OpenAPIObject } from 'openapi3-ts/oas31';
import type { Report } from '../../openapi/undocumented.js';
import { Documents, noDocuments } from '../documentation/documents.js';
import { isFirstRun, reportUnseen, WRAPPED } from '../documentation/hidden-validators.js';
import { answerWith } from '../documentation/resource.js';
import { depthOf, planSite, type Endpoint } from '../documentation/site.js';
import type { AppOptions } from '../http/plan/app-options.js';
import { plansOf } from '../http/plan/route-mark.js';
import type { RoutePlan } from '../http/plan/route-plan.js';
import { seenHandlersOf, TOO_EARLY, watchRoutes } from './documentation-routes.js';

/** What one registration with `openapi` keeps. */
interface Publisher {
  readonly instance: FastifyInstance;
  get(name: string | undefined): OpenAPIObject;
}

/** By server, which an app shares with the instances of all its plugins. */
const publishers = new WeakMap<object, Publisher[]>();
const ownHandlers = new WeakSet<object>();

/** Whether a handler serves a document or a part of its page. */
export const servesDocumentation = (handler: object): boolean => ownHandlers.has(handler);

/** The decorator that holds the `warn` of the nearest documents. Encapsulated contexts inherit it. */
const REPORT = Symbol('demarc.report');

/** Adds the routes of the documents and their page. Without `openapi` it adds none. */
export function registerDocumentation(app: FastifyInstance, options: AppOptions): void {
  const { openapi } = options;
  if (openapi === undefined) return;
  const { plans, guards, files, page } = planSite(openapi);
  // An app with no logger would never hear of it.
  const warn = (error: Error): void =>
    app.log.level ? app.log.warn(error.message) : process.emitWarning(error);
  const documents = new Documents(plans, options, openapi.onUndocumented ?? warn);
  app.decorate(REPORT, documents.warn);
  const survey = watchRoutes(app, servesDocumentation);
  const publisher: Publisher = { instance: app, get: (name) => documents.get(name, survey()) };
  publishers.set(app.server, [...(publishers.get(app.server) ?? []), publisher]);

  const onRequest: onRequestHookHandler[] = [...guards];
  const serve = (scope: FastifyInstance, url: string, endpoint: Endpoint): void => {
    const handler: RouteHandlerMethod = async (request, reply) => {
      const resource = await endpoint({
        url: request.originalUrl,
        depth: () => depthOf(app.prefix),
        document: (plan) => documents.resource(plan, survey()),
      });
      const { status, headers, body } = answerWith(resource, request.headers['if-none-match']);
      return reply.code(status).headers(headers).send(body);
    };
    ownHandlers.add(handler);
    // @fastify/swagger reads `hide`.
    const schema: object = { hide: true };
    scope.route({ method: 'GET', url, schema, onRequest, handler });
  };

  for (const [url, endpoint] of files) serve(app, url, endpoint);
  // Under a prefix, '/' matches with and without a final slash, whatever `ignoreTrailingSlash` says.
  if (page !== undefined)
    app.register(async (scope) => serve(scope, '/', page.endpoint), { prefix: page.path });
}

/** Reports a route whose validator runs, though documents do not see it there. */
export function checkDocumented(
  request: FastifyRequest & { server: { [REPORT]?: Report } },
  plan: RoutePlan,
): void {
  const report = request.server[REPORT];
  if (report === undefined) return;
  const { config, url: path } = request.routeOptions;
  // The handler of unknown paths has no URL.
  if (path === undefined || !isFirstRun(plan, config)) return;
  const handlers = seenHandlersOf(config);
  if (handlers?.some((handler) => plansOf(handler).includes(plan))) return;
  const reason = handlers === undefined ? TOO_EARLY : WRAPPED;
  reportUnseen(plan, { method: request.method, path, handlers: handlers ?? [], reason }, report);
}

/** The app's OpenAPI document, or the named one of its `documents`. It waits for `app.ready()`, but needs no `listen`. */
export async function getOpenApi(
  app: { server: object; ready(): PromiseLike<unknown> },
  documentName?: string,
): Promise<OpenAPIObject> {
  await app.ready();
  const known = publishers.get(app.server) ?? [];
  const publisher = known.find(({ instance }) => instance === app) ?? known[0];
  if (publisher === undefined) throw noDocuments('Add await app.register(demarc, { openapi: { info } }).');
  return publisher.get(documentName);
}
