import { remember } from '../../core/faces/basics.js';
import type { Container } from '../../core/index.js';
import { host as expressHost } from '../express/host.js';
import { host as fastifyHost } from '../fastify/host.js';
import type { HttpRequest, Log } from '../http/framework.js';
import type { Host, HttpReply } from '../http/handle/host.js';
import { resultSenderOf } from '../http/handle/send-result.js';
import type { AppOptions } from '../http/plan/app-options.js';
import { DEFAULT_SETTINGS, settingsFrom } from '../http/plan/app-settings.js';
import { badOption } from '../http/plan/bad-option.js';
import { RoutePlan, type Setting } from '../http/plan/route-plan.js';
import { guardOf, validatorOf } from '../http/sequence.js';
import type { EnvelopePlan } from './envelope.js';
import { containerOf } from './injector.js';
import { common, type Adapter, type Injector } from './nest.js';
import type { NestRoute } from './route.js';
import { holding } from './step.js';
import { sendResults, type ServedRoute } from './visit.js';

type AnyHost = Host<HttpRequest, HttpReply>;

const HOSTS: Readonly<Record<string, AnyHost | undefined>> = { express: expressHost, fastify: fastifyHost };

const logger = new common.Logger('demarc');
const log: Log = {
  warn: (_details, message) => logger.warn(message),
  error: ({ err }: { err?: unknown }) => logger.error(err),
};

const applications = new WeakMap<Adapter, Application>();

/** One Nest app, with or without `useDemarc`. */
export class Application {
  readonly container: Container;
  /** For the HTTP layer. It holds back what that sends. */
  readonly host: AnyHost;
  /** What `useDemarc` was given. */
  setup: { readonly options: AppOptions; readonly envelope: EnvelopePlan | undefined } | undefined;
  readonly #platform: AnyHost;
  readonly #routes = new Map<NestRoute, ServedRoute>();
  /** At how many paths Nest has added each route, since `useDemarc`. */
  readonly #added = new Map<NestRoute, number>();

  private constructor(adapter: Adapter, injector: Injector) {
    const platform = HOSTS[adapter.getType()];
    if (platform === undefined)
      throw badOption(`demarc/nestjs runs on Express and Fastify, but this app is on ${adapter.getType()}.`);
    this.#platform = platform;
    this.container = containerOf(injector);
    const defaults = settingsFrom({ container: this.container });
    this.host = holding(platform, {
      settingsOf(request) {
        const settings = platform.framework.settingsOf(request);
        return settings === DEFAULT_SETTINGS ? defaults : settings;
      },
      checkDocumented: (request, plan) => {
        // Nest shows every route to `useDemarc`, or none: version 11 hides them under `setOnRouteTriggered`.
        if (this.#added.size === 0) platform.framework.checkDocumented(request, plan);
      },
      // An app whose logger is off gets process warnings.
      logOf: () => (logger.localInstance ? log : undefined),
    });
    sendResults(adapter);
  }

  static of(adapter: Adapter, injector: Injector): Application {
    return remember(applications, adapter, () => new Application(adapter, injector));
  }

  /** Whether anything has been planned, and so would miss options that came now. */
  get hasRoutes(): boolean {
    return this.#routes.size > 0;
  }

  serve(route: NestRoute): ServedRoute {
    return remember(this.#routes, route, () => this.#plan(route));
  }

  /** What documents learn of a route, as Nest adds it at one more path. Versions would share a stated `operationId`. */
  add(route: NestRoute): readonly RoutePlan[] {
    const { plans, spec } = this.serve(route);
    const count = (this.#added.get(route) ?? 0) + 1;
    this.#added.set(route, count);
    if (count === 1 || spec.operationId === undefined) return plans;
    return this.#plansOf(route, { operationId: spec.operationId + count });
  }

  /** The last plan tells documents what only the app knows. */
  #plansOf(route: NestRoute, more?: Setting): RoutePlan[] {
    const { status, declarations } = route;
    const responses = route
      .envelopeIn(this.setup?.envelope)
      ?.wrap({ ...this.setup?.options.responses, ...route.responses });
    const setting = { status, ...(responses && { responses }), ...more };
    return declarations.map(({ args, plan }, index) =>
      index === declarations.length - 1 ? new RoutePlan(args, setting) : plan,
    );
  }

  #plan(route: NestRoute): ServedRoute {
    const { host } = this;
    const plans = this.#plansOf(route);
    const names = new Map<string, readonly string[]>();
    return {
      host,
      platform: this.#platform,
      plans,
      envelope: route.envelopeIn(this.setup?.envelope),
      sendsResult: route.sendsResult,
      spec: Object.assign({}, ...route.specsFor('POST')),
      namesFor: (method) => remember(names, method, () => route.partsFor(method)),
      guard: guardOf(host.framework, plans),
      validators: plans.map((plan) => validatorOf(host.framework, plan)),
      send: resultSenderOf(host, { responses: route.responses }, route.status),
    };
  }
}
