import { finished } from 'node:stream/promises';
import type { Request, Response } from 'express';
import type { Host } from '../http/handle/host.js';
import { runChain } from './chain.js';
import { express } from './framework.js';

/** Express, as `route` and controllers see it. */
export const host: Host<Request, Response> = {
  framework: express,
  answering: ['end', 'json', 'sendFile', 'render'],
  rawOf: (response) => response,
  runChain,
  sendNothing: (response) => void response.end(),
  sendJson: (response, value) => void response.json(value),

  async sendBytes(response, bytes, contentType) {
    response.setHeader('Content-Type', contentType);
    if (Buffer.isBuffer(bytes)) return void response.send(bytes);
    // `pipeline` would close the connection on a failure, and leave the error handler no way to respond.
    finished(response)
      .finally(() => bytes.destroy())
      .catch(() => undefined);
    bytes.pipe(response);
    try {
      await finished(bytes, { writable: false });
    } catch (error) {
      if (response.destroyed) return;
      // An error handler that ends the response would make half a body look whole.
      if (response.headersSent) response.destroy();
      else response.removeHeader('Content-Type');
      throw error;
    }
  },
};
