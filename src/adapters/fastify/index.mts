// Node would give an importer the whole CommonJS `exports` object as the default export.
export type {
  DemarcOptions,
  MountOptions,
  RequestIssue,
  RouteSpec,
  Validator,
  ValidRequest,
} from './index.js';
export { demarc, demarc as default, getOpenApi, mount, validate } from './index.js';
