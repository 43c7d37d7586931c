import type { OpenAPIObject as OpenAPIObject30 } from 'openapi3-ts/oas30';
import type { OpenAPIObject } from 'openapi3-ts/oas31';
import { checkOptionNames } from '../core/faces/basics.js';
import { declaredClasses } from '../core/faces/models.js';
import { DemarcError, type ViewLike } from '../core/index.js';
import { checkDocumentOptions, writeDocument } from './document.js';
import { DOCUMENT_OPTIONS, type DocumentOptions, type RouteDescription } from './options.js';

/** What {@link buildOpenApi} and an adapter's `getOpenApi` return. */
export type OpenApiDocument = OpenAPIObject;

/** What {@link buildOpenApi} returns for `version: '3.0'`. */
export type OpenApiDocument30 = OpenAPIObject30;

/** What {@link buildOpenApi} takes. */
export interface BuildOptions extends DocumentOptions {
  /** The operations to describe. For an app's own routes, use its adapter's `getOpenApi`. */
  routes?: readonly RouteDescription[];
}

/** An OpenAPI 3.0 document, with a component for each class and group. Without `models`, for every declared class. */
export function buildOpenApi(options: BuildOptions & { version: '3.0' }): OpenApiDocument30;
/** An OpenAPI document, with a component for each class and group. Without `models`, for every declared class. */
export function buildOpenApi(options: BuildOptions): OpenApiDocument;
export function buildOpenApi(options: BuildOptions): OpenApiDocument | OpenApiDocument30 {
  checkOptionNames('buildOpenApi()', options, [...DOCUMENT_OPTIONS, 'routes']);
  checkDocumentOptions({ ...options });
  const report = (error: DemarcError): never => {
    throw error;
  };
  const models = options.models ?? everyClass();
  return JSON.parse(
    writeDocument(
      { ...options, models },
      { routes: options.routes ?? [], report, warn: (error) => process.emitWarning(error) },
    ),
  );
}

function everyClass(): ViewLike[] {
  const { classes, unclaimed } = declaredClasses();
  if (unclaimed.length === 0) return classes;
  const described = unclaimed.map((properties) => `{ ${properties.join(', ')} }`).join(', ');
  throw new DemarcError(
    'DEMARC_BAD_OPTION',
    `buildOpenApi cannot find the class of the fields ${described}, because standard decorators do not reveal it. ` +
      'Put @Model() on the class, or list the classes in `models`.',
  );
}
