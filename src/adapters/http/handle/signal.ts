import type { ServerResponse } from 'node:http';
import { remember } from '../../../core/faces/basics.js';

const controllers = new WeakMap<ServerResponse, AbortController>();

/** A handler's `signal`, made when it is first asked for. */
export function signalOf(raw: ServerResponse): AbortSignal {
  return controllerOf(raw).signal;
}

/** Aborts a handler's `signal` although its response may end in good order, since nobody reads what it produces. */
export function abandon(raw: ServerResponse): void {
  controllerOf(raw).abort();
}

/** Whether the client has gone. */
export function isClosed(raw: ServerResponse & { stream?: { destroyed: boolean } }): boolean {
  // Under HTTP/2 only the stream tells.
  return Boolean(raw.destroyed || raw.socket?.destroyed || raw.stream?.destroyed);
}

function controllerOf(raw: ServerResponse): AbortController {
  return remember(controllers, raw, () => {
    const controller = new AbortController();
    const abortIfUnfinished = (): void => void (raw.writableFinished || controller.abort());
    if (isClosed(raw)) abortIfUnfinished();
    else raw.once('close', abortIfUnfinished);
    return controller;
  });
}
