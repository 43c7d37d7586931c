import type { IncomingHttpHeaders, IncomingMessage } from 'node:http';
import type { Part } from '../../openapi/route.js';
import type { AppSettings } from './plan/app-settings.js';
import type { Problem } from './problem/problem.js';
import type { Form } from './read/form.js';
import type { ResponseTable } from './respond/responses.js';

/** What the requests of every framework have in common. */
export interface HttpRequest {
  readonly method: string;
  readonly url: string;
  readonly headers: IncomingHttpHeaders;
  params: unknown;
  query: unknown;
  body: unknown;
  cookies?: unknown;
  valid?: Partial<Record<Part, unknown>> | null;
}

/** Goes on to the handler or, given an error, to the framework's error handling. */
export type Next = (error?: Error) => void;

/** All that differs between frameworks. */
export interface Framework<Request extends HttpRequest, Response> {
  /** The package that fills `cookies`, for the error that says it is missing. */
  readonly cookieParser: string;
  /** Whether its parsers honour or reject a declared charset, rather than assume UTF-8. */
  readonly knowsCharsets: boolean;
  settingsOf(request: Request): AppSettings;
  rawOf(request: Request): IncomingMessage;
  /** The query with nothing lost, and with what the app's own middleware changed. */
  queryOf(request: Request): unknown;
  setQuery(request: Request, query: unknown): void;
  /** The parsed body, or undefined if no parser gave one. */
  bodyOf(request: Request): unknown;
  /** A multipart body's fields and files, or undefined if no parser takes it. */
  multipartOf(request: Request, wantsFiles: boolean): Promise<Form | undefined>;
  /** Clears up after a request whose handler will not run. */
  discardUploads?(request: Request): void;
  /** Passes whatever is sent as JSON from now on through the table's views. */
  filterResponses(response: Response, table: ResponseTable | undefined, settings: AppSettings): void;
  /** Sets `Content-Language`, and adds `Accept-Language` to `Vary`. */
  setLanguage(response: Response, tag: string): void;
  sendProblem(response: Response, problem: Problem): void;
}
