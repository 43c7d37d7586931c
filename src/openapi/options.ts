import type {
  ExternalDocumentationObject,
  InfoObject,
  OpenAPIObject,
  SecuritySchemeObject,
  ServerObject,
  TagObject,
} from 'openapi3-ts/oas31';
import type { ViewLike } from '../core/index.js';
import type { RouteSpec, SecurityRequirement } from './route.js';

/** The versions of OpenAPI that demarc writes. */
export type OpenApiVersion = '3.0' | '3.1' | '3.2';

/** A route, as plain data. */
export interface RouteDescription extends RouteSpec {
  /** Such as `'GET'`. */
  method: string;
  /** The whole path, in OpenAPI's syntax: `/users/{id}`. */
  path: string;
  /** The regular expressions that the router itself asks of path parameters, by name. @internal */
  patterns?: Readonly<Record<string, string>>;
  /** What else validates the request first, such as a router's own `validate()`. Its parameters are listed too. @internal */
  ahead?: readonly RouteSpec[];
  /** The status that the handler responds with, where that is known. It is listed even if `responses` lacks it. @internal */
  status?: number;
  /** Descriptions of the route's tags, by name. Those in the document's own `tags` win. @internal */
  tagDescriptions?: Readonly<Record<string, string>>;
}

/** A request that the API sends to its clients. `responses` are what it expects back. */
export interface WebhookSpec extends Omit<RouteSpec, 'auth' | 'params' | 'errors'> {
  /** Default `'POST'`. */
  method?: string;
}

/** What a document says besides its operations. */
export interface DocumentOptions {
  /** The API's title and version, and whatever else OpenAPI's `info` takes. */
  info: InfoObject & { summary?: string };
  /** Default `'3.1'`. */
  version?: OpenApiVersion;
  /** Classes that get a component for each of their groups, used or not, and views that get one. */
  models?: readonly ViewLike[];
  /** Renames components, references included: `{ UserCreate: 'NewUser' }`. */
  names?: Readonly<Record<string, string>>;
  /** Where the API is served. */
  servers?: readonly ServerObject[];
  /** The tags' descriptions and order. */
  tags?: readonly TagObject[];
  /** The kinds of credentials that `security` can name. */
  securitySchemes?: Readonly<Record<string, SecuritySchemeObject>>;
  /** Documents the credentials that routes want unless they say otherwise. It guards nothing. */
  security?: readonly SecurityRequirement[];
  /** A link to further documentation. */
  externalDocs?: ExternalDocumentationObject;
  /** The requests that the API sends, by name: `{ photoAdded: { body: view(Photo, 'public') } }`. */
  webhooks?: Readonly<Record<string, WebhookSpec>>;
  /** Edits a finished document. It changes its argument, or returns another. It is synchronous. */
  transform?: (document: OpenAPIObject) => object | void;
}

/** The keys of {@link DocumentOptions}. */
export const DOCUMENT_OPTIONS = [
  'info',
  'version',
  'models',
  'names',
  'servers',
  'tags',
  'securitySchemes',
  'security',
  'externalDocs',
  'webhooks',
  'transform',
];
