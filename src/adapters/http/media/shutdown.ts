// `server.close()` waits for every response, and a feed never ends. Node has no event for the start of a close,
// so one timer for each server looks, for as long as it has a stream.

import type { Server, Socket } from 'node:net';
import { remember } from '../../../core/faces/basics.js';

const LOOK_EVERY = 250;

interface Watch {
  readonly listeners: Set<() => void>;
  readonly timer: NodeJS.Timeout;
}

const watches = new WeakMap<Server, Watch>();

/** Calls `listener` once, soon after the socket's server has begun to close. The result stops watching. */
export function onShutdown(socket: Socket & { server?: Server }, listener: () => void): () => void {
  const { server } = socket;
  // An injected request has no server.
  if (typeof server?.getConnections !== 'function') return () => undefined;
  const { listeners, timer } = remember(watches, server, () => watchOf(server));
  listeners.add(listener);
  return () => {
    if (!listeners.delete(listener) || listeners.size > 0) return;
    clearInterval(timer);
    watches.delete(server);
  };
}

function watchOf(server: Server): Watch {
  const listeners = new Set<() => void>();
  const told = new WeakSet<() => void>();
  const look = (): void => {
    if (server.listening) return;
    server.getConnections((_error, count) => {
      // A server that is handed its connections, as a cluster's worker can be, never listened and counts none.
      if (!(count > 0)) return;
      for (const listener of listeners) {
        if (!told.has(listener)) listener();
        told.add(listener);
      }
    });
  };
  return { listeners, timer: setInterval(look, LOOK_EVERY).unref() };
}
