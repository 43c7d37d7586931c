export { Controller, Delete, Get, Patch, Post, Put } from './decorators.js';
export type { Input, RouteDecorator } from './handler-typing.js';
export type { ControllerOptions, ControllerRouteSpec } from './options.js';
