import type { Request, Response } from 'express';
import { classifyText, sendFiltered } from '../http/respond/send-filtered.js';
import { watchExits } from './current-route.js';
import { makeHashTable } from './hash-table.js';
import type { App } from './settings.js';

type Sender = (this: Response, body?: unknown) => Response;

/** The methods that were there before ours. */
interface Originals {
  readonly json: Sender;
  readonly jsonp: Sender;
  readonly send: (this: Response, ...args: unknown[]) => Response;
}

const ORIGINALS = Symbol('demarc.senders');
type Filtered = Response & { [ORIGINALS]: Originals };

/** Takes over `json`, `jsonp` and `send` for one response. Express's `send` passes objects to `json`. */
export function filterResponses(request: Request, response: Response & { [ORIGINALS]?: Originals }): void {
  watchExits(request.route);
  if (response[ORIGINALS] !== undefined) return;
  makeHashTable(response, 'sendDate');
  response[ORIGINALS] = { json: response.json, jsonp: response.jsonp, send: response.send };
  response.json = json;
  response.jsonp = jsonp;
  response.send = send;
}

function json(this: Filtered, ...args: unknown[]): Filtered {
  sendValue(this, this[ORIGINALS].json, bodyOf(this, args));
  return this;
}

function jsonp(this: Filtered, ...args: unknown[]): Filtered {
  sendValue(this, this[ORIGINALS].jsonp, bodyOf(this, args));
  return this;
}

function send(this: Filtered, ...args: unknown[]): Filtered {
  const [body] = args;
  const isUntyped = typeof body === 'string' && args.length === 1 && !this.hasHeader('content-type');
  const kind = isUntyped ? classifyText(this.req, this.statusCode, body) : 'text';
  if (kind === 'text') this[ORIGINALS].send.apply(this, args);
  if (kind === 'value') this.json(body);
  return this;
}

/** Express 4 still takes `json(status, body)` and `json(body, status)`. */
function bodyOf(response: Response, args: unknown[]): unknown {
  const app: App = response.app;
  if (args.length !== 2 || app._router === undefined) return args[0];
  const [status, body] = typeof args[1] === 'number' ? [args[1], args[0]] : args;
  if (typeof status !== 'number') return args[0];
  response.status(status);
  return body;
}

function sendValue(response: Response, original: Sender, value: unknown): void {
  const isFiltered =
    value !== undefined &&
    sendFiltered(response.req, response.statusCode, value, (body, contentType) => {
      if (body === undefined) return void response.send();
      if (contentType !== undefined && !response.hasHeader('content-type')) response.type(contentType);
      original.call(response, body);
    });
  if (!isFiltered) original.call(response, value);
}
