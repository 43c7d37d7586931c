import { channel, type Channel, type ChannelListener } from 'node:diagnostics_channel';
import type { IncomingMessage } from 'node:http';
import { Readable } from 'node:stream';
import { once } from '../../core/faces/basics.js';
import { kindOf } from '../http/read/media-type.js';
import { SentBody, watchBody } from '../http/read/sent-body.js';

const WATCHER = Symbol.for('demarc.watcher');

/** Body parsers stand ahead of `validate()`, so no middleware is early enough to see the bytes. Node's channel is. */
export const watchBodies = once(() => {
  const requests: Channel & { [WATCHER]?: ChannelListener } = channel('http.server.request.start');
  const earlier = requests[WATCHER];
  requests.subscribe((requests[WATCHER] = watch));
  // Jest loads demarc anew for each test file, and a listener would keep that file's whole world alive.
  if (earlier !== undefined) requests.unsubscribe(earlier);
});

function watch(message: unknown): void {
  const { request } = message as { request: IncomingMessage }; // As Node documents this channel.
  const { 'content-type': type, 'content-encoding': encoding = 'identity' } = request.headers;
  const kind = type === undefined ? 'other' : kindOf(type);
  if (kind === 'other') return;
  if (encoding.toLowerCase() === 'identity') watchBody(request, request, new SentBody(kind));
  else if (kind !== 'multipart') watchInflated(request, new SentBody(kind));
}

/** body-parser pipes a compressed request into zlib, and reads from there. */
function watchInflated(request: IncomingMessage, sent: SentBody): void {
  const { pipe } = request;
  request.pipe = function (destination, options) {
    if (destination instanceof Readable) watchBody(request, destination, sent);
    pipe.call(this, destination, options);
    return destination;
  };
}
