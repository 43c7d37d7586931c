export { buildOpenApi } from './build-open-api.js';
export type { BuildOptions, OpenApiDocument, OpenApiDocument30 } from './build-open-api.js';
export type { RouteDescription } from './options.js';
export type { ResponseSpec } from './route.js';
