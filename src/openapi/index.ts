export { buildOpenApi } from './build-open-api.js';
export type {
  BuildOptions,
  OpenApiDocument,
  OpenApiDocument30,
  OpenApiDocument32,
} from './build-open-api.js';
export type { RouteDescription, WebhookSpec } from './options.js';
export type { ResponseSpec } from './route.js';
