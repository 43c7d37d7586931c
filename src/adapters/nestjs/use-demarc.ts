import type { OpenAPIObject } from 'openapi3-ts/oas31';
import { checkOptionNames } from '../../core/faces/basics.js';
import { noDocuments } from '../documentation/documents.js';
import type { AppOptions } from '../http/plan/app-options.js';
import { APP_OPTIONS } from '../http/plan/app-settings.js';
import { badOption } from '../http/plan/bad-option.js';
import type { RoutePlan } from '../http/plan/route-plan.js';
import { Application } from './application.js';
import { EnvelopePlan, type Envelope } from './envelope.js';
import { core, type Adapter, type INestApplication } from './nest.js';
import { onExpress } from './on-express.js';
import { onFastify } from './on-fastify.js';
import type { AddRoute, Platform } from './platform.js';
import { ProblemFilter } from './problem-filter.js';
import { NestRoute } from './route.js';

/** What `NestFactory.create` gives, in Nest 11 or 12. */
export interface NestApp {
  init(): Promise<unknown>;
  getHttpAdapter(): object;
}

/** The options of {@link useDemarc}. `Request` is the platform's request. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- as in Nest, the platform is not known
export interface DemarcOptions<Request = any> extends Omit<AppOptions<Request>, 'catchAll'> {
  /** What an interceptor wraps results in, such as `{ field: 'data' }`. */
  envelope?: Envelope;
}

const VERBS = ['get', 'post', 'put', 'patch', 'delete', 'head', 'options', 'all', 'search', 'query'];

/** Gives a Nest app its settings, handles its parsers' errors, and serves its OpenAPI documentation. Call it before `listen`. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- as above
export async function useDemarc<Request = any>(
  app: NestApp,
  given: DemarcOptions<Request> = {},
): Promise<void> {
  checkOptionNames('useDemarc()', given, [...APP_OPTIONS, 'envelope']);
  if (Reflect.get(given, 'catchAll'))
    throw badOption('useDemarc() has no catchAll. In Nest, other errors belong to an exception filter.');
  const { nest, adapter, platform, application } = partsOf(app);
  if (application.setup !== undefined)
    throw badOption('useDemarc() is called twice for one app. Join the options.');
  if (application.hasRoutes || Reflect.get(nest, 'isInitialized') === true)
    throw badOption(
      'useDemarc() comes too late. Call it before app.init(), app.listen() and addToDocument().',
    );

  const { envelope, container = application.container, ...rest } = given;
  const options = { ...rest, container };
  const wrapping = envelope === undefined ? undefined : new EnvelopePlan(envelope);
  const addRoute = platform.install(adapter, options);
  application.setup = { options, envelope: wrapping };
  watchRoutes(adapter, addRoute, (route) => application.add(route));
  if (options.onError !== 'forward') nest.useGlobalFilters(new ProblemFilter(adapter, application));
}

/** The app's OpenAPI document, or the named one of its `documents`. It waits for `app.init()`, but needs no `listen`. */
export async function getOpenApi(app: NestApp, documentName?: string): Promise<OpenAPIObject> {
  const { adapter, platform, application } = partsOf(app);
  if (application.setup?.options.openapi === undefined)
    throw noDocuments('Add await useDemarc(app, { openapi: { info } }).');
  await app.init();
  return platform.getOpenApi(adapter.getInstance(), documentName);
}

/** Whether `useDemarc` has had an app. The `demarc` command asks. @internal */
export function isSetUp(app: NestApp): boolean {
  return partsOf(app).application.setup !== undefined;
}

/** What demarc keeps for an app. @internal */
export function partsOf(app: NestApp): {
  nest: INestApplication;
  adapter: Adapter;
  platform: Platform;
  application: Application;
} {
  if (typeof app?.getHttpAdapter !== 'function')
    throw badOption('This is no Nest app. Give the result of await NestFactory.create(…).');
  // The public type names less than this, so that it works with every version of Nest.
  const nest = app as INestApplication;
  const adapter = app.getHttpAdapter() as Adapter;
  const application = Application.of(adapter, nest.get(core.ModuleRef));
  return { nest, adapter, application, platform: adapter.getType() === 'express' ? onExpress : onFastify };
}

/** Nest adds each route through its adapter, with the prefix and the version in its path. */
function watchRoutes(
  adapter: Adapter,
  addRoute: AddRoute,
  plansOf: (route: NestRoute) => readonly RoutePlan[],
): void {
  for (const verb of VERBS) {
    const add: unknown = Reflect.get(adapter, verb);
    if (typeof add !== 'function') continue;
    Reflect.set(adapter, verb, (...args: unknown[]): unknown => {
      const handler = args.at(-1);
      const route = NestRoute.of(handler);
      if (route === undefined) return add.apply(adapter, args);
      return addRoute(Object(handler), plansOf(route), (given) => add.apply(adapter, args.with(-1, given)));
    });
  }
}
