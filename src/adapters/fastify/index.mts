// Node would give an importer the whole CommonJS `exports` object as the default export.
export type {
  DemarcOptions,
  Guard,
  MountOptions,
  NamedDocument,
  OpenApiOptions,
  Problem,
  RequestIssue,
  ResponseSpec,
  RouteSpec,
  ValidateOptions,
  Validator,
  ValidRequest,
} from './index.js';
export { demarc, demarc as default, getOpenApi, mount, route, validate } from './index.js';
