import { getOpenApi } from '../fastify/index.js';
import { answerErrorsOf } from '../fastify/parser-errors.js';
import { setUp } from '../fastify/plugin.js';
import { passRawBodiesOf } from '../fastify/raw-bodies.js';
import { watchBodiesOf } from '../fastify/route-bodies.js';
import { handlerOf } from '../fastify/route-hooks.js';
import { markRoute } from '../http/plan/route-mark.js';
import type { RoutePlan } from '../http/plan/route-plan.js';
import type { Platform } from './platform.js';

/** Not the plugin itself, which would handle every route's errors, and run `auth` ahead of Nest's guards. */
export const onFastify: Platform<Parameters<typeof setUp>[0]> = {
  getOpenApi,

  install(adapter, options) {
    let adding: readonly RoutePlan[] | undefined;
    setUp(adapter.getInstance(), options, function (route) {
      if (adding === undefined) return;
      // Nest gives Fastify a wrapper of its handler.
      markRoute(handlerOf(route), adding);
      answerErrorsOf(this, route);
      watchBodiesOf(this, route);
      passRawBodiesOf(this, route);
    });
    return (handler, plans, add) => {
      adding = plans;
      try {
        return add(handler);
      } finally {
        adding = undefined;
      }
    };
  },
};
