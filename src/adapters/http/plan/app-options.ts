import type { Catalog, Container, Limits } from '../../../core/index.js';
import type { ProblemList } from '../../../openapi/problem-type.js';
import type { RouteSpec } from '../../../openapi/route.js';
import type { OpenApiOptions } from '../../documentation/options.js';
import type { ErrorFormat } from '../problem/error-format.js';

/** App-wide settings. `Request` is the framework's request. */
export interface AppOptions<Request = never> {
  /** Serves the OpenAPI document and Swagger UI. */
  openapi?: OpenApiOptions;
  /** Message catalogs by language tag, chosen for each request from `Accept-Language`. */
  locales?: Readonly<Record<string, Catalog>>;
  /** The language of a client that asks for none of `locales`. Default `'en'`. */
  defaultLocale?: string;
  /** Supplies the instances of rule and sanitizer classes. */
  container?: Container;
  /** What to add to the `context` of rules, such as the signed-in user. */
  context?: (request: Request) => object | undefined | Promise<object | undefined>;
  /** The status of a response to invalid input. Default 400. */
  status?: number;
  /** Bounds on the work that one request can cause. A view's own win. */
  limits?: Limits;
  /** Responses that every validated route has, unless it declares that status itself. */
  responses?: RouteSpec['responses'];
  /** Problems that every validated route can throw. */
  errors?: ProblemList;
  /** The API's own format for every error response that demarc sends, in place of RFC 9457's. */
  errorFormat?: ErrorFormat<Request>;
  /** Every other error becomes a problem too, and a server error is logged. On Express it needs `problemHandler()`. */
  catchAll?: boolean;
  /** Also validates what handlers send. A mismatch is a server error. */
  checkResponses?: boolean;
  /** `'forward'` hands a `ValidationError` or a problem to the framework's error handling. Default `'respond'`. */
  onError?: 'respond' | 'forward';
}
