import type { OpenAPIObject as OpenAPIObject30 } from 'openapi3-ts/oas30';
import type { OpenAPIObject } from 'openapi3-ts/oas31';
import type { OpenAPIObject as OpenAPIObject32 } from 'openapi3-ts/oas32';
import { checkOptionNames } from '../core/faces/basics.js';
import { declaredClasses } from '../core/faces/models.js';
import { DemarcError, type ViewLike } from '../core/index.js';
import { checkDocumentOptions, writeDocument } from './document.js';
import { DOCUMENT_OPTIONS, type DocumentOptions, type RouteDescription } from './options.js';
import { SPEC_KEYS } from './route.js';

const ROUTE_KEYS: readonly string[] = ['method', 'path', 'status', ...SPEC_KEYS];

/** What {@link buildOpenApi} and an adapter's `getOpenApi` return. */
export type OpenApiDocument = OpenAPIObject;

/** What {@link buildOpenApi} returns for `version: '3.0'`. */
export type OpenApiDocument30 = OpenAPIObject30;

/** What {@link buildOpenApi} returns for `version: '3.2'`. */
export type OpenApiDocument32 = OpenAPIObject32;

/** What {@link buildOpenApi} takes. */
export interface BuildOptions extends DocumentOptions {
  /** The operations to describe. For an app's own routes, use its adapter's `getOpenApi`. */
  routes?: readonly RouteDescription[];
}

/** An OpenAPI 3.0 document, with a component for each class and group. Without `models`, for every declared class. */
export function buildOpenApi(options: BuildOptions & { version: '3.0' }): OpenApiDocument30;
/** An OpenAPI 3.2 document, with a component for each class and group. Without `models`, for every declared class. */
export function buildOpenApi(options: BuildOptions & { version: '3.2' }): OpenApiDocument32;
/** An OpenAPI document, with a component for each class and group. Without `models`, for every declared class. */
export function buildOpenApi(options: BuildOptions): OpenApiDocument;
export function buildOpenApi(options: BuildOptions): OpenApiDocument | OpenApiDocument30 | OpenApiDocument32 {
  checkOptionNames('buildOpenApi()', options, [...DOCUMENT_OPTIONS, 'routes']);
  checkDocumentOptions({ ...options });
  const report = (error: DemarcError): never => {
    throw error;
  };
  const models = options.models ?? everyClass();
  const routes = options.routes ?? [];
  const warn = (error: DemarcError): void => process.emitWarning(error);
  routes.flatMap(unknownKeys).forEach(warn);
  return JSON.parse(writeDocument({ ...options, models }, { routes, report, warn }));
}

/** Only a warning, since an app's table of routes may well hold its handlers too. */
function unknownKeys(route: RouteDescription): DemarcError[] {
  const unknown = Object.keys(route).filter((key) => !ROUTE_KEYS.includes(key));
  return unknown.map(
    (key) =>
      new DemarcError(
        'DEMARC_BAD_OPTION',
        `buildOpenApi(): ${route.method} ${route.path} has the key "${key}", which the document ignores. ` +
          `Remove it, or use one of ${ROUTE_KEYS.join(', ')}.`,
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
