import * as onExpress from 'demarc/express';
import * as onFastify from 'demarc/fastify';
import type { Client, Platform, Setup } from '../harness.js';
import { express4, express5 } from '../harness.js';

export function adapterOf({ isExpress }: Platform): {
  mount(app: any, controllers: any, options?: any): void;
} {
  return isExpress ? onExpress : onFastify;
}

/** Serves controllers. An error is answered as a 500 with its message. */
export function serve(platform: Platform, controllers: object[], setup: Setup = {}): Promise<Client> {
  return platform.serve([], {
    onError: (error) => [500, { caught: error.message }],
    prepare: (app) => adapterOf(platform).mount(app, controllers),
    ...setup,
  });
}

/** Mounts controllers on an Express router, or in a Fastify plugin, under a prefix. */
export async function mountUnder(
  platform: Platform,
  app: any,
  prefix: string,
  controllers: object[],
): Promise<void> {
  if (!platform.isExpress) {
    return app.register(async (inner: any) => onFastify.mount(inner, controllers), { prefix });
  }
  const router = (platform.name === 'Express 4' ? express4 : express5).Router();
  onExpress.mount(router, controllers);
  app.use(prefix, router);
}
