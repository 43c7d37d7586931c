import { TextDecoder } from 'node:util';
import { parse as parseDisposition } from 'content-disposition';
import type getRawBody from 'raw-body';
import { essenceOf, once } from '../../../core/faces/basics.js';
import { DemarcError } from '../../../core/index.js';
import { consumedTypes } from '../../../openapi/route.js';
import type { Exchange } from '../exchange.js';
import type { HttpRequest, UnreadBody } from '../framework.js';
import type { MethodPlan } from '../plan/route-plan.js';
import { Rejection } from '../problem/rejection.js';
import { readBody } from '../read/body.js';
import { wrongEncoding } from '../read/garbled.js';
import { parserRejection, syntaxRejection, unsupportedType } from '../read/parser-failure.js';
import { reportOnce } from '../report.js';
import { leaveUnread } from './connection.js';
import { UNTYPED, type RawBodyPlan } from './raw-body-plan.js';

// eslint-disable-next-line @typescript-eslint/no-require-imports -- loaded on first use, since it brings iconv-lite
const loadRawBody = once((): typeof getRawBody => require('raw-body'));

/** A body that `raw` takes: a File, text or a merge patch, undefined for none, or a Rejection. Or a promise of those. */
export function readRawBody(exchange: Exchange, plan: MethodPlan, raw: RawBodyPlan): unknown {
  const { framework, request } = exchange;
  const unread = framework.unreadBodyOf(request);
  if (unread !== undefined) {
    return collect(exchange, plan, unread, raw.maxBytes ?? unread.limit).then((bytes) =>
      bytes instanceof Rejection ? bytes : valueOf(request, raw, bytes),
    );
  }
  // One of the app's parsers came first.
  const body = request.headers['content-length'] === '0' ? Buffer.alloc(0) : framework.bodyOf(request);
  if (raw.form === 'text' && typeof body === 'string') return body;
  const bytes = typeof body === 'string' && raw.form === 'file' ? sentBytesOf(request, body) : body;
  if (!(bytes instanceof Uint8Array))
    return raw.form === 'json' ? readBody(framework, request, plan) : takenByParser(exchange);
  const { maxBytes = Infinity } = raw;
  return bytes.length > maxBytes ? tooLarge(maxBytes) : valueOf(request, raw, bytes);
}

async function collect(
  { framework, request, response }: Exchange,
  plan: MethodPlan,
  { stream }: UnreadBody,
  limit: number,
): Promise<Buffer | Rejection> {
  const { headers } = request;
  const message = framework.rawOf(request);
  // Another stream is one that a plugin has decompressed, so the headers do not describe it.
  const isAsSent = stream === message;
  if (isAsSent && !/^(?:identity)?$/i.test(headers['content-encoding'] ?? ''))
    return Rejection.unsupported(consumedTypes(plan.spec), 'contentEncoding');
  // The client left while a guard was at work.
  if (stream.destroyed) return Rejection.ofBody(400, 'malformed');
  try {
    const reading = loadRawBody()(stream, {
      limit,
      length: isAsSent ? headers['content-length'] : undefined,
    });
    stream.resume();
    return await reading;
  } catch (error) {
    // The rest of the body stays unread, so no other request can follow on this connection.
    if (message.httpVersionMajor < 2) framework.setHeaders(response, { connection: 'close' });
    leaveUnread(message);
    const rejection = parserRejection(error, request);
    // Whatever else the stream says, it is the client's connection that broke.
    return rejection?.status === 413 ? tooLarge(limit) : (rejection ?? Rejection.ofBody(400, 'malformed'));
  }
}

function tooLarge(limit: number): Rejection {
  return Rejection.ofBody(413, 'bodyTooLarge', { params: { limit } });
}

/** The bytes from which a parser made text, if decoding changed none of them. */
function sentBytesOf({ headers }: HttpRequest, text: string): Buffer | undefined {
  const bytes = Buffer.from(text);
  return bytes.length === Number(headers['content-length']) && !text.includes('\uFFFD') ? bytes : undefined;
}

function takenByParser(exchange: Exchange): Rejection {
  const reason =
    "its body is a file or text, but one of the app's parsers has read it as something else, so the response was a 415. " +
    'On Express, add the route ahead of that parser. On Fastify, put `await app.register(demarc)` ahead of the route.';
  reportOnce(exchange, reason, (route) => new DemarcError('DEMARC_NO_PARSER', `${route}: ${reason}`));
  return Rejection.ofBody(415, 'contentType', { variant: 'contentType.unread', params: { allowed: [] } });
}

function valueOf(request: HttpRequest, { form, isOptional }: RawBodyPlan, bytes: Uint8Array): unknown {
  if (bytes.length === 0 && (isOptional || form === 'json')) return undefined;
  const { 'content-type': type = UNTYPED, 'content-disposition': disposition = '' } = request.headers;
  if (form === 'file')
    return new File([bytes], parseDisposition(disposition).parameters.filename ?? '', { type });
  const text = decoded(bytes, type);
  if (form === 'text' || text instanceof Rejection) return text;
  try {
    return JSON.parse(text);
  } catch {
    return syntaxRejection(request, text);
  }
}

function decoded(bytes: Uint8Array, contentType: string): string | Rejection {
  let decoder: TextDecoder;
  try {
    decoder = new TextDecoder(/;\s*charset="?([^";\s]+)/i.exec(contentType)?.[1] ?? markOf(bytes), {
      fatal: true,
    });
  } catch {
    return unsupportedType(undefined, [`${essenceOf(contentType)}; charset=utf-8`]);
  }
  try {
    // In one call, Node 20 reads Windows-1252 as Latin-1, and the euro sign is lost.
    return decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch {
    return wrongEncoding();
  }
}

/** The encoding that a byte order mark announces, as Windows writes one. */
function markOf([first, second]: Uint8Array): string {
  if (first === 0xff && second === 0xfe) return 'utf-16le';
  return first === 0xfe && second === 0xff ? 'utf-16be' : 'utf-8';
}
