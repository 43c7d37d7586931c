import { Readable } from 'node:stream';
import { isObject, mapValues } from '../../../core/faces/basics.js';
import { isOptional } from '../../../core/faces/schemas.js';
import { DemarcError } from '../../../core/index.js';
import { responseOf } from '../../../openapi/declared-response.js';
import type { RouteSpec } from '../../../openapi/route.js';
import type { Exchange } from '../exchange.js';
import type { HttpRequest } from '../framework.js';
import { downloadOf, sendFile } from '../media/send-file.js';
import { sendItems } from '../media/send-items.js';
import { withhold } from '../problem/send-problem.js';
import { inUtf8 } from '../read/media-type.js';
import { reportMismatch } from '../report.js';
import { declaredFor } from '../respond/declared.js';
import { allows, classifyText } from '../respond/send-filtered.js';
import { Answer } from './answer.js';
import type { Host, HttpReply } from './host.js';

/** Sends what a handler returned. The promise, if any, rejects when a stream fails. */
export type ResultSender<Request, Reply> = (
  request: Request,
  reply: Reply,
  value: unknown,
) => void | Promise<void>;

/** `status` is the route's own, if anything states or implies one. */
export function resultSenderOf<Request extends HttpRequest, Reply extends HttpReply>(
  host: Host<Request, Reply>,
  spec: RouteSpec,
  status: number | undefined,
): ResultSender<Request, Reply> {
  const types = mapValues(spec.responses ?? {}, (entry) => responseOf(entry).contentType);
  const typeFor = (sent: number): string | undefined =>
    types[sent] ?? types[`${String(sent)[0]}XX`] ?? types.default;

  function exchangeOf(request: Request, response: Reply): Exchange<Request, Reply> {
    return { framework: host.framework, request, response, app: host.framework.settingsOf(request) };
  }

  function sendAnswer(request: Request, reply: Reply, result: Answer): void | Promise<void> {
    const { '~status': chosen, '~body': body, headers } = result;
    const declared = declaredFor(request);
    // A document shows '2XX' for a route that declares no success.
    const isListed =
      chosen === status || (status === undefined && chosen < 300) || declared?.responses?.declares(chosen);
    if (!isListed) {
      const exchange = exchangeOf(request, reply);
      const reason = `the status ${chosen} is sent, but not declared. Add it to the route's responses.`;
      // No view stands in for an error status, so a row would leave whole from a route that filters all else.
      if (chosen >= 400 && body !== undefined && declared?.own !== undefined) {
        return withhold(
          exchange,
          new DemarcError('DEMARC_BAD_RESPONSE', `No view filters this body: ${reason}`),
        );
      }
      reportMismatch(exchange, reason);
    }
    host.rawOf(reply).statusCode = chosen;
    host.framework.setHeaders(reply, headers);
    return send(request, reply, body);
  }

  function sendNothing(request: Request, reply: Reply): void {
    const declared = declaredFor(request);
    const sent = host.rawOf(reply).statusCode;
    const view =
      sent < 300 && declared?.responses?.declares(sent) && declared.responses.filterFor(sent)?.view;
    const isMissing = view && !isOptional(view) && sent !== 204 && sent !== 205 && request.method !== 'HEAD';
    if (!isMissing || !declared || allows(declared, sent, 'the handler returned nothing'))
      host.sendNothing(reply);
  }

  function sendValue(request: Request, reply: Reply, value: unknown): void {
    const declared = declaredFor(request);
    if (declared !== undefined) declared.mayWait = true;
    host.sendJson(reply, value);
  }

  function send(request: Request, reply: Reply, value: unknown): void | Promise<void> {
    if (value === undefined) return sendNothing(request, reply);
    if (value instanceof Error) throw value;
    if (value instanceof Answer) return sendAnswer(request, reply, value);
    const sent = host.rawOf(reply).statusCode;
    const filter = declaredFor(request)?.responses?.filterFor(sent);
    if (filter?.stream) return sendItems(host, exchangeOf(request, reply), filter.stream, value);
    const isFile = filter?.fileTypes !== undefined || (value instanceof Blob && filter?.view === undefined);
    const download = isFile ? downloadOf(value) : undefined;
    if (download !== undefined)
      return sendFile(
        host,
        exchangeOf(request, reply),
        filter?.fileTypes ?? [typeFor(sent) ?? '*/*'],
        download,
      );
    const bytes = bytesOf(value);
    if (bytes === undefined) return sendValue(request, reply, value);

    const own = reply.getHeader('content-type');
    const stated = own ?? typeFor(sent);
    if (typeof value !== 'string')
      return host.sendBytes(reply, bytes, String(stated ?? 'application/octet-stream'));
    const kind = own === undefined ? classifyText(request, sent, value) : 'text';
    if (kind !== 'text') return kind === 'value' ? sendValue(request, reply, value) : undefined;
    return host.sendBytes(reply, bytes, inUtf8(String(stated ?? 'text/plain')));
  }

  return send;
}

/** A value that is sent as it is, rather than as JSON. */
function bytesOf(value: unknown): Buffer | Readable | undefined {
  if (typeof value === 'string') return Buffer.from(value);
  if (ArrayBuffer.isView(value)) return Buffer.from(value.buffer, value.byteOffset, value.byteLength);
  if (value instanceof ReadableStream) return Readable.fromWeb(value);
  // Streams from other packages are no instances of Node's class.
  return isObject(value) && typeof value.pipe === 'function' ? (value as object as Readable) : undefined;
}
