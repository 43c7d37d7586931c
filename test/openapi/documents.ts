import { buildOpenApi } from 'demarc/openapi';
import type { BuildOptions, RouteDescription } from 'demarc/openapi';

export const info = { title: 'Shop', version: '1.0.0' };
export const ref = (name: string) => ({ $ref: `#/components/schemas/${name}` });

/** A document that holds none of the classes that other tests declare. */
export const build = (options: Partial<BuildOptions>): any => buildOpenApi({ info, models: [], ...options });

/** The operation of a document's only route. */
export function operation(route: Partial<RouteDescription>, options: Partial<BuildOptions> = {}): any {
  const { method = 'POST', path = '/things' } = route;
  return build({ ...options, routes: [{ ...route, method, path }] }).paths[path][method.toLowerCase()];
}
