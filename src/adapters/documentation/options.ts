import type { DemarcError } from '../../core/index.js';
import type { DocumentOptions, RouteDescription } from '../../openapi/options.js';
import type { DocumentationPage } from './page.js';
import type { SwaggerOptions } from './swagger-options.js';

/** A further document, with some of the app's operations. What it does not say is as in the main one, `models` aside. */
export interface NamedDocument extends Omit<DocumentOptions, 'info' | 'tags'> {
  /** Laid over the main document's `info`. */
  info?: Partial<DocumentOptions['info']>;
  /** Takes the operations that carry one of these tags. */
  tags?: readonly string[];
  /** Takes the operations for which this returns true. */
  include?: (route: RouteDescription) => boolean;
}

/** The framework's own middleware or hook. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- this layer knows neither framework's arguments
export type Guard = (request: any, response: any, next: any) => unknown;

/** The app's OpenAPI documents and their page. */
export interface OpenApiOptions extends DocumentOptions {
  /** Where the document is served. Default `'/openapi.json'`. */
  path?: string;
  /** Where Swagger UI is served, or `false` for nowhere. Default `'/docs'`. */
  ui?: string | false;
  /** Another page in place of the built-in one: `swaggerUiExpress()`, from `demarc/swagger-ui-express`. */
  page?: DocumentationPage;
  /** Swagger UI's configuration, such as `{ persistAuthorization: true }`. */
  swaggerOptions?: SwaggerOptions;
  /** Where the page finds the files of swagger-ui-dist. Default: the app serves them. */
  assetsUrl?: string;
  /** Guards for the page and every document: Express middleware, or Fastify `onRequest` hooks. */
  use?: Guard | readonly Guard[];
  /** Further documents by name: `admin` is served at `/openapi/admin.json`. */
  documents?: Readonly<Record<string, NamedDocument>>;
  /** Express only. The mounts that Express hides, each as a path and the router or sub-app there. */
  mounts?: Readonly<Record<string, object | readonly object[]>>;
  /** Hears of each route that a served document leaves out. Default: a process warning, or Fastify's log. */
  onUndocumented?: (error: DemarcError) => void;
}
