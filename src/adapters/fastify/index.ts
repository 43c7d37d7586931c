export type { RouteSpec } from '../../openapi/route.js';
export type { MountOptions } from '../controllers/options.js';
export type { RequestIssue } from '../http/problem.js';
export { getOpenApi } from './documentation.js';
export type { Validator, ValidRequest } from './handler-typing.js';
export { mount } from './mount.js';
export type { DemarcOptions } from './plugin.js';
export { demarc, demarc as default, validate } from './plugin.js';
