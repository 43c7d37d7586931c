import type { Response } from 'express';
import type { AppSettings } from '../http/plan/app-settings.js';
import { errorOf } from '../http/problem/errors.js';
import { PROBLEM_TYPE, SERVER_PROBLEM, type Problem } from '../http/problem/problem.js';
import { ResponseTable } from '../http/respond/responses.js';
import { makeHashTable } from './hash-table.js';
import type { App } from './settings.js';

type Sender = (this: Response, body?: unknown) => Response;

/** The route's own responses, and the methods that were there before ours. */
interface Filtering {
  table: ResponseTable | undefined;
  settings: AppSettings;
  readonly json: Sender;
  readonly jsonp: Sender;
}

const FILTERING = Symbol('demarc.filtering');
type Filtered = Response & { [FILTERING]: Filtering };

/** Sends a problem as text, so that no response view applies to it. */
export function sendProblem(response: Response, problem: Problem): void {
  response.status(problem.status).set('Content-Type', PROBLEM_TYPE).send(JSON.stringify(problem));
}

/** Takes over `json` and `jsonp` for one response. `send` passes objects to `json`. */
export function filterResponses(
  response: Response & { [FILTERING]?: Filtering },
  table: ResponseTable | undefined,
  settings: AppSettings,
): void {
  const earlier = response[FILTERING];
  if (earlier === undefined) {
    makeHashTable(response, 'sendDate');
    response[FILTERING] = { table, settings, json: response.json, jsonp: response.jsonp };
    response.json = json;
    response.jsonp = jsonp;
  } else {
    earlier.table = ResponseTable.overlay(table, earlier.table);
    earlier.settings = settings;
  }
}

function json(this: Filtered, ...args: unknown[]): Filtered {
  send(this, this[FILTERING].json, args);
  return this;
}

function jsonp(this: Filtered, ...args: unknown[]): Filtered {
  send(this, this[FILTERING].jsonp, args);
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

function send(response: Filtered, original: Sender, args: unknown[]): unknown {
  const { table, settings } = response[FILTERING];
  const body = bodyOf(response, args);
  const filter = ResponseTable.overlay(table, settings.responses)?.filterFor(response.statusCode);
  if (!filter || body === undefined) return original.call(response, body);
  let projected: unknown;
  try {
    projected = filter.apply(body, settings);
  } catch (error) {
    // Not thrown: from an async handler on Express 4, that would end the process.
    return fail(response, errorOf(error), settings);
  }
  if (projected === undefined) return response.send();
  if (filter.contentType !== undefined && !response.hasHeader('content-type'))
    response.type(filter.contentType);
  return original.call(response, projected);
}

function fail(response: Response, error: Error, settings: AppSettings): void {
  const { next, method, baseUrl, route } = response.req;
  if (settings.forward && next !== undefined) {
    response.status(500);
    return next(error);
  }
  console.error('%s %s%s:', method, baseUrl, route?.path ?? '', error);
  sendProblem(response, SERVER_PROBLEM);
}
