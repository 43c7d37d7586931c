import type { FastifyInstance, FastifyPluginAsync, FastifyRequest, RouteOptions } from 'fastify';
import fastifyPlugin from 'fastify-plugin';
import type { AppOptions } from '../http/plan/app-options.js';
import { settingsFrom } from '../http/plan/app-settings.js';
import { badOption } from '../http/plan/bad-option.js';
import type { Validate } from '../http/plan/validate-signature.js';
import { validateOn } from '../http/sequence.js';
import { registerDocumentation } from './documentation.js';
import { fastify, SETTINGS } from './framework.js';
import { putGuardsFirst } from './guard-order.js';
import type { FastifyKind } from './handler-typing.js';
import { checkInternals } from './internals.js';
import { answerAnyError, answerErrorsOf, answerErrorsOfEarlyRoutes } from './parser-errors.js';
import { passRawBodiesOf } from './raw-bodies.js';
import { watchBodiesOf } from './route-bodies.js';
import { noteValidators } from './route-hooks.js';

/** The options of {@link demarc}. */
export interface DemarcOptions extends AppOptions<FastifyRequest> {
  /** What to add to the `context` of rules, such as the signed-in user. */
  context?: AppOptions<FastifyRequest>['context'];
}

/** A preValidation hook that guards a route, validates its requests and filters its responses. A wrong declaration throws here. */
export const validate: Validate<FastifyKind> = validateOn(fastify);

/** What `register` takes for itself, and passes on to the plugin as well. */
const REGISTER_OPTIONS = ['prefix', 'logLevel', 'logSerializers'];

function prepareRoute(this: FastifyInstance, route: RouteOptions): void {
  answerErrorsOf(this, route);
  putGuardsFirst(this, route);
  watchBodiesOf(this, route);
  passRawBodiesOf(this, route);
}

async function plugin(app: FastifyInstance, given: DemarcOptions): Promise<void> {
  const options = Object.fromEntries(
    Object.entries(given).filter(([key]) => !REGISTER_OPTIONS.includes(key)),
  );
  if (!app.hasDecorator(SETTINGS)) answerErrorsOfEarlyRoutes(app);
  setUp(app, options, prepareRoute);
  if (given.catchAll) app.setErrorHandler(answerAnyError);
}

/** Gives a context its settings and its documentation. `prepare` sees each route that is added from now on. */
export function setUp(app: FastifyInstance, options: AppOptions, prepare: typeof prepareRoute): void {
  if (Object.hasOwn(app, SETTINGS)) {
    throw badOption(
      'demarc is registered twice in one context. Join the options, or register one inside a plugin.',
    );
  }
  // An enclosing context's hooks serve this one too.
  if (!app.hasDecorator(SETTINGS)) {
    checkInternals(app);
    noteValidators(app);
    app.addHook('onRoute', prepare);
  }
  app.decorate(SETTINGS, settingsFrom(options));
  registerDocumentation(app, options);
}

/** The plugin that gives an app its settings, handles its parsers' errors, and serves its OpenAPI documentation. */
export const demarc: FastifyPluginAsync<DemarcOptions> = fastifyPlugin(plugin, {
  name: 'demarc',
  fastify: '5.x',
});
