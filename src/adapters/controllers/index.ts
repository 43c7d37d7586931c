export { Controller, Delete, Get, Patch, Post, Put } from './decorators.js';
export type { Input, RouteDecorator } from './handler-typing.js';
export type { ControllerOptions } from './options.js';
export type { ControllerRouteSpec } from '../http/handle/handler-spec.js';
export type { Output } from '../http/handle/output.js';
