import type { FastifyReply, FastifyRequest } from 'fastify';
import { isForm } from '../http/read/form.js';
import { reportError } from '../http/report.js';
import { declaredFor } from '../http/respond/declared.js';
import { projectFor } from '../http/respond/project-for.js';
import { classifyText, sendFiltered } from '../http/respond/send-filtered.js';
import { isThrown } from './internals.js';

/** The methods that were there before ours. */
interface Originals {
  readonly send: (this: FastifyReply, payload?: unknown) => FastifyReply;
  readonly serialize: FastifyReply['serialize'];
  /** From @fastify/compress, if the app has it. */
  readonly compress: Compress | null | undefined;
}

type Compress = (this: Filtered, payload: unknown) => unknown;

const ORIGINALS = Symbol('demarc.senders');
type Filtered = FastifyReply & { [ORIGINALS]: Originals };

const JSON_TYPE = 'application/json; charset=utf-8';

/**
 * Takes over `send` for one reply; a handler's returned value goes there too. Unlike a preSerialization hook this needs
 * no plugin, and unlike a serializer it leaves the app's own hooks and response schemas to run on the filtered value.
 */
export function filterResponses(
  _request: FastifyRequest,
  reply: FastifyReply & { [ORIGINALS]?: Originals },
): void {
  if (reply[ORIGINALS] !== undefined) return;
  const ownCompress: Originals['compress'] = Reflect.get(reply, 'compress');
  reply[ORIGINALS] = { send: reply.send, serialize: reply.serialize, compress: ownCompress };
  if (typeof ownCompress === 'function') Reflect.set(reply, 'compress', compress);
  reply.send = send;
  reply.serialize = serialize;
}

function send(this: Filtered, payload?: unknown): FastifyReply {
  const { send: original } = this[ORIGINALS];
  const kind = kindOf(this, payload);
  if (kind === 'withheld') return this;
  const isFiltered =
    kind === 'value' &&
    sendFiltered(this.request, this.statusCode, payload, (body, contentType) => {
      const isTyped = this.hasHeader('content-type');
      if (contentType !== undefined && !isTyped) this.type(contentType);
      // Fastify would send a string as it is.
      if (typeof body === 'string' && !isTyped)
        original.call(this.type(contentType ?? JSON_TYPE), JSON.stringify(body));
      else original.call(this, body);
    });
  return isFiltered ? this : original.call(this, payload);
}

/** @fastify/compress's `reply.compress` turns a value into text here, and sends only the bytes. */
function serialize(this: Filtered, payload: unknown): ReturnType<Originals['serialize']> {
  const { serialize: original } = this[ORIGINALS];
  const declared = declaredFor(this.request);
  const filter = declared?.responses?.filterFor(this.statusCode);
  if (declared === undefined || !filter || filter.view === undefined) return original.call(this, payload);
  let body: unknown;
  try {
    body = projectFor(declared.exchange, filter, payload, this.statusCode);
  } catch (error) {
    // Fastify's error handler logs it, if there is a log.
    if (declared.exchange.framework.logOf(this.request) === undefined) reportError(declared.exchange, error);
    throw error;
  }
  if (body === undefined) return '';
  // Text that comes back without a type would be projected again.
  if (!this.hasHeader('content-type')) this.type(filter.contentType ?? JSON_TYPE);
  return original.call(this, body);
}

/** Text would reach neither `serialize` nor, as text, `send`. */
function compress(this: Filtered, payload: unknown): unknown {
  const kind = typeof payload === 'string' ? kindOf(this, payload) : 'other';
  if (kind === 'withheld') return this;
  return this[ORIGINALS].compress?.call(this, kind === 'value' ? this.serialize(payload) : payload);
}

function kindOf(reply: FastifyReply, payload: unknown): ReturnType<typeof classifyText> | 'other' {
  if (isThrown(reply)) return 'other';
  if (typeof payload !== 'string') return isData(payload) ? 'value' : 'other';
  return reply.hasHeader('content-type') ? 'text' : classifyText(reply.request, reply.statusCode, payload);
}

/** Whether Fastify would serialize a payload: the same tests as its own `send` makes. */
function isData(payload: unknown): boolean {
  if (!isForm(payload)) return payload !== undefined;
  return !(
    payload instanceof Error ||
    typeof payload.pipe === 'function' ||
    typeof payload.getReader === 'function' ||
    payload.buffer instanceof ArrayBuffer ||
    ArrayBuffer.isView(payload) ||
    Reflect.get(payload, Symbol.toStringTag) === 'Response'
  );
}
