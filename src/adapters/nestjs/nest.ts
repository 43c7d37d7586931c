// All that demarc takes from Nest. Nest 12 is an ES module, which `require` loads from Node 20.19 on.
/* eslint-disable @typescript-eslint/no-require-imports -- the compiler refuses to turn an import of an ES module into `require` */

import type * as Common from '@nestjs/common' with { 'resolution-mode': 'import' };
import type * as Core from '@nestjs/core' with { 'resolution-mode': 'import' };
import { imported } from './imported.js';

export type { ArgumentsHost, CallHandler, ExecutionContext, INestApplication } from '@nestjs/common' with {
  'resolution-mode': 'import',
};
export type Adapter = Core.AbstractHttpAdapter;
export type AdapterHost = Core.HttpAdapterHost;
export type Injector = Core.ModuleRef;

export const common = (imported.common ?? require('@nestjs/common')) as typeof Common; // What either way loads.
export const core = (imported.core ?? require('@nestjs/core')) as typeof Core;

/** Where the decorators of Nest and of @nestjs/swagger keep what they are given. */
export const KEYS = {
  arguments: '__routeArguments__',
  extensions: 'swagger/apiExtension',
  httpCode: '__httpCode__',
  injectedParameters: 'self:paramtypes',
  injectedProperties: 'self:properties_metadata',
  method: 'method',
  parameterTypes: 'design:paramtypes',
  passthrough: '__responsePassthrough__',
  redirect: '__redirect__',
  render: '__renderTemplate__',
  sse: '__sse__',
} as const;
