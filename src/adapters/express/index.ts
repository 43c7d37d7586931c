export type { RouteSpec } from '../../openapi/route.js';
export type { MountOptions } from '../controllers/options.js';
export type { RequestIssue } from '../http/problem.js';
export { getOpenApi } from './documentation.js';
export type { Validator, ValidRequest } from './handler-typing.js';
export type { DemarcOptions } from './middleware.js';
export { demarc, problemHandler, validate } from './middleware.js';
export { mount } from './mount.js';
