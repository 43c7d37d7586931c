import type { FastifyReply } from 'fastify';
import type { AppSettings } from '../http/plan/app-settings.js';
import { errorOf } from '../http/problem/errors.js';
import { PROBLEM_TYPE, SERVER_PROBLEM, type Problem } from '../http/problem/problem.js';
import { isForm } from '../http/read/form.js';
import { ResponseTable } from '../http/respond/responses.js';

/** The route's own responses, and the `send` that was there before ours. */
interface Filtering {
  table: ResponseTable | undefined;
  settings: AppSettings;
  readonly send: (this: FastifyReply, payload?: unknown) => FastifyReply;
}

const FILTERING = Symbol('demarc.filtering');

/** Sends a problem as bytes, so that no view, response schema or serializer applies to it. */
export function sendProblem(reply: FastifyReply, problem: Problem): void {
  reply.code(problem.status).type(PROBLEM_TYPE).send(bytesOf(problem));
}

/** A problem as it goes on the wire. */
function bytesOf(problem: Problem): Buffer {
  return Buffer.from(JSON.stringify(problem));
}

/**
 * Takes over `send` for one reply; a handler's returned value goes there too. Unlike a preSerialization hook this needs
 * no plugin, and unlike a serializer it leaves the app's own hooks and response schemas to run on the filtered value.
 */
export function filterResponses(
  reply: FastifyReply & { [FILTERING]?: Filtering },
  table: ResponseTable | undefined,
  settings: AppSettings,
): void {
  const earlier = reply[FILTERING];
  if (earlier === undefined) {
    reply[FILTERING] = { table, settings, send: reply.send };
    reply.send = send;
  } else {
    earlier.table = ResponseTable.overlay(table, earlier.table);
  }
}

function send(this: FastifyReply & { [FILTERING]: Filtering }, payload?: unknown): FastifyReply {
  const { table, settings, send: original } = this[FILTERING];
  const filter = ResponseTable.overlay(table, settings.responses)?.filterFor(this.statusCode);
  if (!filter || !isData(payload) || isThrown(this)) return original.call(this, payload);
  let projected: unknown;
  try {
    projected = filter.apply(payload, settings);
  } catch (error) {
    if (settings.forward) return original.call(this.code(500), errorOf(error));
    this.log.error({ err: error }, 'The response was withheld');
    sendProblem(this, SERVER_PROBLEM);
    return this;
  }
  if (filter.contentType !== undefined && !this.hasHeader('content-type')) this.type(filter.contentType);
  return original.call(this, projected);
}

/** Whether Fastify would serialize a payload: the same tests as its own `send` makes. */
function isData(payload: unknown): boolean {
  if (!isForm(payload)) return payload !== undefined && typeof payload !== 'string';
  return !(
    payload instanceof Error ||
    typeof payload.pipe === 'function' ||
    typeof payload.getReader === 'function' ||
    payload.buffer instanceof ArrayBuffer ||
    ArrayBuffer.isView(payload) ||
    Reflect.get(payload, Symbol.toStringTag) === 'Response'
  );
}

let errorFlag: symbol | undefined;

/**
 * A thrown plain object reaches `send` while the status is still 200, and only a private flag tells it from a response.
 * Should Fastify rename the flag, such an object is filtered: never the reverse.
 */
function isThrown(reply: FastifyReply): boolean {
  errorFlag ??=
    Object.getOwnPropertySymbols(reply).find(({ description }) => description === 'fastify.reply.isError') ??
    Symbol();
  return Reflect.get(reply, errorFlag) === true;
}
