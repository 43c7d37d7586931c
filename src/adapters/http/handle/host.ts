import type { ServerResponse } from 'node:http';
import type { Readable } from 'node:stream';
import type { Guard } from '../../documentation/options.js';
import type { Framework, HttpRequest, Next } from '../framework.js';

/** What the replies of every framework have in common. */
export interface HttpReply {
  getHeader(name: string): unknown;
  removeHeader(name: string): unknown;
}

/** What `route` and controllers need of a framework. */
export interface Host<Request extends HttpRequest, Reply extends HttpReply> {
  readonly framework: Framework<Request, Reply>;
  /** The methods of a reply that start a response which may reach the wire only later. */
  readonly answering: readonly string[];
  rawOf(reply: Reply): ServerResponse;
  /** Runs middleware or hooks as the framework would. `done` is not called if one of them responds. */
  runChain(chain: readonly Guard[], request: Request, reply: Reply, done: Next): void;
  sendNothing(reply: Reply): void;
  sendJson(reply: Reply, value: unknown): void;
  /** The promise, if any, rejects when a stream fails. */
  sendBytes(reply: Reply, bytes: Buffer | Readable, contentType: string): void | Promise<void>;
}
