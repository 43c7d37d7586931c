import { Readable } from 'node:stream';
import { create as dispositionOf } from 'content-disposition';
import { covers, essenceOf } from '../../../core/faces/basics.js';
import { DemarcError } from '../../../core/index.js';
import type { Exchange } from '../exchange.js';
import type { HttpRequest } from '../framework.js';
import type { Host, HttpReply } from '../handle/host.js';
import { isClosed } from '../handle/signal.js';
import { withhold } from '../problem/send-problem.js';
import { inUtf8 } from '../read/media-type.js';
import { mismatch } from '../respond/project-for.js';
import { producerOf, type Producer } from './producer.js';
import { UNTYPED } from './raw-body-plan.js';

/** What a handler returned for a file. */
export interface Download {
  readonly content: Buffer | Producer;
  readonly isText?: boolean;
  /** What only a Blob knows of itself. */
  readonly blob?: Blob & { readonly name?: string };
}

/** Undefined for a value that is no file. A list is none, although it can be iterated. */
export function downloadOf(value: unknown): Download | undefined {
  if (typeof value === 'string') return { content: Buffer.from(value), isText: true };
  if (ArrayBuffer.isView(value))
    return { content: Buffer.from(value.buffer, value.byteOffset, value.byteLength) };
  if (value instanceof ArrayBuffer) return { content: Buffer.from(value) };
  const blob = value instanceof Blob ? value : undefined;
  const source = blob?.stream() ?? value;
  const content = Symbol.iterator in Object(source) ? undefined : producerOf(source);
  return content && { content, blob };
}

/** Sends a file that may have one of `types`. It rejects if the file cannot be read. */
export async function sendFile<Request extends HttpRequest, Reply extends HttpReply>(
  host: Host<Request, Reply>,
  exchange: Exchange<Request, Reply>,
  types: readonly string[],
  download: Download,
): Promise<void> {
  const { framework, request, response: reply } = exchange;
  const { content, blob, isText } = download;
  const raw = host.rawOf(reply);
  if (!Buffer.isBuffer(content)) {
    const close = (): void => void content.close().catch(() => undefined);
    if (isClosed(raw)) return close();
    raw.once('close', close);
  }

  let type: string;
  try {
    type = typeOf(exchange, raw.statusCode, types, blob);
  } catch (error) {
    return withhold(exchange, error);
  }
  let body: Buffer | Readable;
  try {
    body = Buffer.isBuffer(content) ? content : await opened(content, request.method === 'HEAD');
  } catch (error) {
    if (isClosed(raw)) return;
    throw error;
  }
  if (blob !== undefined) framework.setHeaders(reply, { 'content-length': String(blob.size) });
  if (blob?.name && reply.getHeader('content-disposition') === undefined)
    framework.setHeaders(reply, { 'content-disposition': dispositionOf(blob.name) });
  return host.sendBytes(reply, body, isText && type !== UNTYPED ? inUtf8(type) : type);
}

/** The handler's own header, the Blob's type, or else the only type that is declared. */
function typeOf(
  exchange: Exchange<HttpRequest, HttpReply>,
  status: number,
  types: readonly string[],
  blob: Blob | undefined,
): string {
  const own = exchange.response.getHeader('content-type')?.toString();
  const [only] = types.length === 1 ? types.filter((type) => !type.includes('*')) : [];
  const type = own ?? (blob?.type && blob.type !== UNTYPED ? blob.type : (only ?? UNTYPED));
  if (types.some((range) => covers(essenceOf(range), essenceOf(type)))) return type;
  mismatch(exchange, status, `the file's type is not ${types.join(' or ')}`);
  // An uploaded file has the type that its sender chose, and a browser would run text/html.
  return own ?? UNTYPED;
}

/** Reads the first chunk, so that a file which is not there fails before any header describes it. */
async function opened(producer: Producer, isHead: boolean): Promise<Readable> {
  if (isHead) return Readable.from([]);
  const first = await producer.next();
  async function* chunks(): AsyncGenerator<unknown> {
    for (let step = first; !step.done; step = await producer.next()) yield checked(step.value);
  }
  if (!first.done) checked(first.value);
  return Readable.from(chunks(), { objectMode: false });
}

function checked(chunk: unknown): unknown {
  if (typeof chunk === 'string' || chunk instanceof Uint8Array) return chunk;
  throw new DemarcError(
    'DEMARC_BAD_RESPONSE',
    'The stream of a file() must give bytes or text. To send objects, declare lines() or events().',
  );
}
