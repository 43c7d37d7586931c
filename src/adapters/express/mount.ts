import type { IRouter } from 'express';
import { mountOn } from '../controllers/mount.js';
import type { MountOptions } from '../controllers/options.js';
import { catching } from './chain.js';
import { host } from './host.js';

/** Adds the routes of controllers, given as classes or instances, to an app or a router. A wrong declaration throws here. */
export function mount(app: IRouter, controllers: readonly object[], options: MountOptions = {}): void {
  mountOn(host, controllers, options, ({ method, path, chain, handler }) => {
    const verb = method.toLowerCase() as Lowercase<typeof method>; // `toLowerCase` is typed as any string.
    app.route(path)[verb](...[...chain, handler].map(catching));
  });
}
