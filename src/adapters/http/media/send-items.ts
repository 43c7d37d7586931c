import { Readable } from 'node:stream';
import { DemarcError } from '../../../core/index.js';
import type { Exchange } from '../exchange.js';
import type { HttpRequest } from '../framework.js';
import type { Host, HttpReply } from '../handle/host.js';
import { isClosed } from '../handle/signal.js';
import { withhold } from '../problem/send-problem.js';
import { inUtf8 } from '../read/media-type.js';
import type { StreamPlan } from '../respond/response-filter.js';
import { producerOf } from './producer.js';
import { closeProducer, Transfer } from './transfer.js';

/** Sends what a handler returned for `events()` or `lines()`. It rejects if the producer fails before its first item. */
export async function sendItems<Request extends HttpRequest, Reply extends HttpReply>(
  host: Host<Request, Reply>,
  exchange: Exchange<Request, Reply>,
  plan: StreamPlan,
  value: unknown,
): Promise<void> {
  const { framework, request, response: reply } = exchange;
  const raw = host.rawOf(reply);
  const producer = ArrayBuffer.isView(value) ? undefined : producerOf(value);
  if (producer === undefined) {
    const message = `The response is declared as ${plan.format}(), but the handler returned no items. Make it an async generator, or return an async iterable.`;
    return withhold(exchange, new DemarcError('DEMARC_BAD_RESPONSE', message));
  }
  if (isClosed(raw)) return closeProducer(exchange, raw, producer);

  const isHead = request.method === 'HEAD';
  if (isHead) closeProducer(exchange, raw, producer);
  // Fastify would give a HEAD response without a stream the length 0.
  const body = isHead ? Readable.from([]) : await new Transfer(exchange, raw, plan, producer).start();
  if (body === undefined) return;

  // Whatever compresses also gathers. `compression` obeys no-transform, nginx its own header, and @fastify/compress this one.
  framework.rawOf(request).headers['x-no-compression'] = 'true';
  const caching = String(reply.getHeader('cache-control') ?? 'no-cache');
  framework.setHeaders(reply, {
    'cache-control': /\bno-transform\b/i.test(caching) ? caching : `${caching}, no-transform`,
    'x-accel-buffering': 'no',
  });
  return host.sendBytes(reply, body, inUtf8(plan.contentType));
}
