import type { ServerResponse } from 'node:http';
import type { Readable } from 'node:stream';
import type { RouteSpec } from '../../openapi/route.js';
import type { Framework, HttpRequest } from '../http/framework.js';

/** What the replies of every framework have in common. */
export interface HttpReply {
  getHeader(name: string): unknown;
}

/** What controllers need of a framework. */
export interface Host<Request extends HttpRequest, Reply extends HttpReply> {
  readonly framework: Pick<Framework<Request, Reply>, 'settingsOf'>;
  validate(spec: RouteSpec): object;
  /** The methods of a reply that start a response which may reach the wire only later. */
  readonly answering: readonly string[];
  rawOf(reply: Reply): ServerResponse;
  sendNothing(reply: Reply): void;
  sendJson(reply: Reply, value: unknown): void;
  /** The promise, if any, rejects when a stream fails. */
  sendBytes(reply: Reply, bytes: Buffer | Readable, contentType: string): void | Promise<void>;
}
