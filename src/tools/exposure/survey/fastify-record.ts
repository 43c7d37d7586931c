// It imports nothing of demarc, since it runs before the app shows which copy of demarc it uses.

import { subscribe, unsubscribe } from 'node:diagnostics_channel';
import type { FastifyInstance, RouteOptions } from 'fastify';

/** A route, as `onRoute` saw it. */
export interface RecordedRoute {
  readonly instance: FastifyInstance;
  readonly options: RouteOptions;
  /** Fastify goes on to change the one in `options`. */
  readonly url: string;
}

const CREATED = 'fastify.initialization';

/** Records every route of each Fastify app that `work` makes, with or without the plugin. */
export async function recordingRoutes<Result>(
  work: (recorded: readonly RecordedRoute[]) => Promise<Result>,
): Promise<Result> {
  const recorded: RecordedRoute[] = [];
  const watch = (message: unknown): void => {
    const { fastify } = message as { fastify: FastifyInstance }; // As Fastify documents the channel.
    fastify.addHook('onRoute', function (options) {
      recorded.push({ instance: this, options, url: options.url });
    });
  };
  subscribe(CREATED, watch);
  try {
    return await work(recorded);
  } finally {
    unsubscribe(CREATED, watch);
  }
}
