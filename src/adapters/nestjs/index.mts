// It must run before the rest is loaded.
import './import-nest.mjs';

export type {
  DemarcOptions,
  Envelope,
  Guard,
  NamedDocument,
  NestApp,
  NestRouteSpec,
  OpenApiOptions,
  Problem,
  RequestIssue,
  ResponseSpec,
  RouteSpec,
  ValidateOptions,
} from './index.js';
export { addToDocument, getOpenApi, useDemarc, Valid, Validate } from './index.js';
