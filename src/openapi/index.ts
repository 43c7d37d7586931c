export { buildOpenApi } from './build-open-api.js';
export type { BuildOptions } from './build-open-api.js';
export type { RouteDescription } from './options.js';
