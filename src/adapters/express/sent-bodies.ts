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
    const kind = type === undefined || encoding !== 'identity' ? 'other' : kindOf(type);
    if (kind !== 'other') watchBody(request, request, new SentBody(kind));
  }),
);
