import { subscribe } from 'node:diagnostics_channel';
import type { IncomingMessage } from 'node:http';
import { once } from '../../core/faces/basics.js';
import { kindOf } from '../http/read/media-type.js';
import { SentBody, watchBody } from '../http/read/sent-body.js';

/** Body parsers stand ahead of `demarc()`, so no middleware is early enough to see the bytes. Node's channel is. */
export const watchBodies = once(() =>
  subscribe('http.server.request.start', (message) => {
    const { request } = message as { request: IncomingMessage }; // As Node documents this channel.
    const { 'content-type': type, 'content-encoding': encoding = 'identity' } = request.headers;
    const kind = type === undefined ? 'other' : kindOf(type);
    if (kind === 'other') return;
    if (encoding.toLowerCase() === 'identity') watchBody(request, request, new SentBody(kind));
    else if (kind !== 'multipart') watchInflated(request, new SentBody(kind));
  }),
);

/** body-parser pipes a compressed request into zlib, and reads from there. */
function watchInflated(request: IncomingMessage, sent: SentBody): void {
  const { pipe } = request;
  request.pipe = function (destination, options) {
    watchBody(request, destination, sent);
    pipe.call(this, destination, options);
    return destination;
  };
}
