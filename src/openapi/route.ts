import type { ExampleObject, HeaderObject } from 'openapi3-ts/oas31';
import { holdsFile, isMergePatch, layoutOf, nodeOf, type ResolveOptions } from '../core/faces/schemas.js';
import type { FileSchema, ViewLike } from '../core/index.js';
import type { Auth } from './auth.js';
import type { ItemStream } from './item-stream.js';
import type { OperationOverlay } from './overlay.js';
import type { ProblemList } from './problem-type.js';
import { toBodyView, wholeFileOf } from './whole-file.js';

/** The parts of a request that a route can validate. */
export const PARTS = ['params', 'query', 'headers', 'cookies', 'body'] as const;

/** One of the parts of a request. */
export type Part = (typeof PARTS)[number];

/** Examples by name, each as `{ summary, description, value }`. */
export type Examples = Readonly<Record<string, ExampleObject>>;

/** Writers of other media types, each of which gets the projected body and returns text or bytes. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- a spec that stands alone cannot see its own body
export type Alternatives<Projected = any> = Readonly<
  Record<string, (projected: Projected) => string | Uint8Array | PromiseLike<string | Uint8Array>>
>;

/** A response, in full. */
export interface ResponseSpec {
  /** Default: the status's usual phrase. */
  description?: string;
  /** What the handler sends as JSON is projected through this view. `null` for no body. Or `file()`, `events()` or `lines()`. */
  body?: ViewLike | FileSchema | ItemStream | null;
  /** Default `'application/json'`. With no `body`, it documents a download or a page. */
  contentType?: string;
  /** Documents the headers: a view with a field for each, or `{ Location: { description, schema } }`. */
  headers?: ViewLike | Readonly<Record<string, HeaderObject>>;
  /** Examples of the body. */
  examples?: Examples;
  /** Other media types of the body, chosen by `Accept`: `{ 'text/csv': (rows) => csvOf(rows) }`. */
  alternatives?: Alternatives;
}

/** The body's view, a file, a stream, `null` for no body, or the response in full. */
export type ResponseEntry = ViewLike | FileSchema | ItemStream | null | ResponseSpec;

/** Responses by status: `200`, a range such as `'4XX'`, or `'default'`. */
export type Responses = Readonly<Record<number | string, ResponseEntry>>;

/** The schemes that must all be satisfied, each with its scopes: `{ bearer: [] }`. */
export type SecurityRequirement = Readonly<Record<string, readonly string[]>>;

/** What a route accepts and sends, and how it is documented. */
export interface RouteSpec {
  /** Who may call: a guard, or a list of which any one may pass. It runs first, and sets `caller`. */
  auth?: Auth;
  /** The path's parameters. Undeclared ones are left alone. */
  params?: ViewLike;
  /** The query string. Undeclared keys are dropped. */
  query?: ViewLike;
  /** The request's headers. Undeclared ones are left alone. */
  headers?: ViewLike;
  /** The cookies, from the app's cookie parser. Undeclared ones are left alone. */
  cookies?: ViewLike;
  /** The body. Undeclared keys are rejected. With `file()`, the whole body is one `File`. */
  body?: ViewLike | FileSchema;
  /** What the route sends, by status. JSON is filtered through these views. */
  responses?: Responses;
  /** The problems that the route can throw, such as `[NotFound]`. */
  errors?: ProblemList;
  /** The body's media types. Any other gets a 415. */
  consumes?: string | readonly string[];
  /** One line about the operation. */
  summary?: string;
  /** More about the operation, in Markdown. */
  description?: string;
  /** Groups operations in Swagger UI, and chooses the `documents` that hold them. */
  tags?: readonly string[];
  /** Unique in the app. Default: made from the method and the path, such as `getUsersById`. */
  operationId?: string;
  /** Documents a guard of the app's own, `[]` for none. It does not guard the route: `auth` does. */
  security?: readonly SecurityRequirement[];
  /** Examples of the request's body. */
  examples?: Examples;
  /** Marks the operation as one to stop using. */
  deprecated?: boolean;
  /** Leaves the route out of every document. It is still validated. */
  hidden?: boolean;
  /** Laid over the operation in documents: `x-*` keys, callbacks, a parameter's examples. The server ignores it. */
  openapi?: OperationOverlay;
}

/** The keys of a {@link RouteSpec}. */
export const SPEC_KEYS: readonly (keyof RouteSpec)[] = [
  'auth',
  ...PARTS,
  'responses',
  'errors',
  'consumes',
  'summary',
  'description',
  'tags',
  'operationId',
  'security',
  'examples',
  'deprecated',
  'hidden',
  'openapi',
];

/** The media type of RFC 7396. */
export const MERGE_PATCH = 'application/merge-patch+json';

/** How the server reads a part of a request, and so how documents describe it. */
export function resolveOptionsOf(part: Part, method: string): ResolveOptions {
  if (part !== 'body') return { unknown: 'strip' };
  return method.toUpperCase() === 'PATCH' ? { unknown: 'reject', defaults: false } : { unknown: 'reject' };
}

/**
 * The media types that documents give for a route's body. Only `consumes` and a whole file's types are enforced:
 * without them, the server takes any body that the app's parsers read.
 */
export function consumedTypes(spec: RouteSpec): string[] {
  if (spec.consumes !== undefined) return [spec.consumes].flat();
  if (spec.body === undefined) return ['application/json'];
  const body = toBodyView(spec.body);
  const file = wholeFileOf(body);
  if (file !== undefined) return [...(file.types ?? ['application/octet-stream'])];
  if (holdsFile(layoutOf(nodeOf(body)))) return ['multipart/form-data'];
  return isMergePatch(body) ? ['application/json', MERGE_PATCH] : ['application/json'];
}
