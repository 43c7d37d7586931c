import type { ExampleObject, HeaderObject } from 'openapi3-ts/oas31';
import { holdsFile, isView, layoutOf, nodeOf, toView, type ResolveOptions } from '../core/faces/schemas.js';
import { DemarcError, type View, type ViewLike } from '../core/index.js';
import type { Auth } from './auth.js';
import type { ProblemList } from './problem-type.js';

/** The parts of a request that a route can validate. */
export const PARTS = ['params', 'query', 'headers', 'cookies', 'body'] as const;

/** One of the parts of a request. */
export type Part = (typeof PARTS)[number];

/** Examples by name, each as `{ summary, description, value }`. */
export type Examples = Readonly<Record<string, ExampleObject>>;

/** A response, in full. */
export interface ResponseSpec {
  /** Default: the status's usual phrase. */
  description?: string;
  /** What the handler sends as JSON is projected through this view. `null` for no body. */
  body?: ViewLike | null;
  /** Default `'application/json'`. With no `body`, it documents a download or a page. */
  contentType?: string;
  /** Documents the headers: a view with a field for each, or `{ Location: { description, schema } }`. */
  headers?: ViewLike | Readonly<Record<string, HeaderObject>>;
  /** Examples of the body. */
  examples?: Examples;
}

/** The body's view, `null` for no body, or the response in full. */
export type ResponseEntry = ViewLike | null | ResponseSpec;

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
  /** The body. Undeclared keys are rejected. */
  body?: ViewLike;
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
];

/** A response entry, whichever way it was written. */
export interface DeclaredResponse extends Omit<ResponseSpec, 'body'> {
  /** `null`: there is no body. `undefined`: the entry says nothing of its shape. */
  readonly body: View | null | undefined;
}

const RESPONSE_KEYS = ['description', 'body', 'contentType', 'headers', 'examples'];

/** How the server reads a part of a request, and so how documents describe it. */
export function resolveOptionsOf(part: Part, method: string): ResolveOptions {
  if (part !== 'body') return { unknown: 'strip' };
  return method.toUpperCase() === 'PATCH' ? { unknown: 'reject', defaults: false } : { unknown: 'reject' };
}

/**
 * The media types that documents give for a route's body. Only `consumes` is enforced:
 * without it, the server takes any body that the app's parsers read.
 */
export function consumedTypes(spec: RouteSpec): string[] {
  if (spec.consumes !== undefined) return [spec.consumes].flat();
  const uploads = spec.body !== undefined && holdsFile(layoutOf(nodeOf(toView(spec.body))));
  return [uploads ? 'multipart/form-data' : 'application/json'];
}

/** Brings an entry of `responses` into one form. */
export function responseOf(entry: ResponseEntry): DeclaredResponse {
  if (entry === null) return { body: null };
  if (typeof entry !== 'object' || isView(entry)) return { body: toView(entry) };
  // A misspelt `body` would otherwise switch the response's filter off.
  const stray = Object.keys(entry).find((key) => !RESPONSE_KEYS.includes(key));
  if (stray !== undefined) {
    throw new DemarcError(
      'DEMARC_BAD_OPTION',
      `A response has no key "${stray}". Give a view, null, or { ${RESPONSE_KEYS.join(', ')} }.`,
    );
  }
  const { body } = entry;
  return { ...entry, body: body === undefined || body === null ? body : toView(body) };
}
