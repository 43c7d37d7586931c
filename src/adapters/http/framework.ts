import type { IncomingHttpHeaders, IncomingMessage } from 'node:http';
import type { Readable } from 'node:stream';
import type { Part } from '../../openapi/route.js';
import type { CheckedHeaders } from './headers.js';
import type { AppSettings } from './plan/app-settings.js';
import type { Form } from './read/form.js';

/** What the requests of every framework have in common. */
export interface HttpRequest {
  readonly method: string;
  readonly url: string;
  readonly headers: IncomingHttpHeaders;
  params: unknown;
  query: unknown;
  body: unknown;
  cookies?: unknown;
  caller?: unknown;
  valid?: Partial<Record<Part, unknown>> | null;
}

/** Goes on to the handler or, given an error, to the framework's error handling. */
export type Next = (error?: Error) => void;

/** The part of a logger that reports use. */
export interface Log {
  warn(details: object, message: string): void;
  error(details: object, message: string): void;
}

/** A body that is still to come. */
export interface UnreadBody {
  readonly stream: Readable;
  /** The most bytes to read, where the route states no `maxBytes`. */
  readonly limit: number;
}

/** All that differs between frameworks. */
export interface Framework<Request extends HttpRequest, Response> {
  /** The package that fills `cookies`, for the error that says it is missing. */
  readonly cookieParser: string;
  /** Whether its parsers honour or reject a declared charset, rather than assume UTF-8. */
  readonly knowsCharsets: boolean;
  /** Has the bytes of bodies watched from now on. Only where no plugin does that for each route. */
  watchBodies?(): void;
  settingsOf(request: Request): AppSettings;
  rawOf(request: Request): IncomingMessage;
  /** What stands for the route that a request has reached, the same object for each request. */
  routeOf(request: Request): object | undefined;
  /** That route's path as it was declared, for a message. */
  pathOf(request: Request): string;
  /** That route's middleware for the request's method, the same list each time. Only where no plugin puts guards first. */
  handlersOf?(request: Request): readonly unknown[] | undefined;
  /** Reports the route, once, if it runs a plan that the app's documents do not see. */
  checkDocumented(request: Request, plan: object): void;
  /** The app's logger, or undefined if it has none. */
  logOf(request: Request): Log | undefined;
  /** The query with nothing lost, and with what the app's own middleware changed. */
  queryOf(request: Request): unknown;
  setQuery(request: Request, query: unknown): void;
  /** The parsed body, or undefined if no parser gave one. */
  bodyOf(request: Request): unknown;
  /** The body, for demarc to read by itself, unless a parser has read it. */
  unreadBodyOf(request: Request): UnreadBody | undefined;
  /** The line with which an app gets a parser for a media type. */
  parserFor(essence: string): string;
  /** A multipart body's fields and files, or undefined if no parser takes it. */
  multipartOf(request: Request, wantsFiles: boolean): Promise<Form | undefined>;
  /** Clears up after a request whose handler will not run. */
  discardUploads?(request: Request): void;
  /** Passes whatever is sent as JSON from now on through the views that are declared for the request. */
  filterResponses(request: Request, response: Response): void;
  setHeaders(response: Response, headers: CheckedHeaders): void;
  /** Adds the name of a request's header to `Vary`. */
  vary(response: Response, header: string): void;
  /** Sends a body to which no view, response schema or serializer applies. */
  sendAsIs(
    response: Response,
    status: number,
    content: { contentType: string; body: string | Buffer } | undefined,
  ): void;
  /** Hands an error to the app's error handling from outside a middleware. False if that cannot be reached. */
  forward(request: Request, response: Response, error: Error): boolean;
}
