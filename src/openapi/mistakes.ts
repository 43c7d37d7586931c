// Mistakes that a document can be written in spite of, and that would otherwise pass in silence.

import type { TextField } from '../core/faces/schemas.js';
import { groupBy } from '../core/faces/basics.js';
import { DemarcError } from '../core/index.js';
import { sharedDefaultIds } from './operation-ids.js';
import { shownRoutes } from './operations.js';
import type { RouteDescription } from './options.js';
import { fieldsOf } from './parameters.js';
import { parametersIn, viewKeyOf } from './path-template.js';
import { resolveOptionsOf } from './route.js';

/** A report for each mistake in some routes. */
export function mistakesIn(routes: readonly RouteDescription[]): DemarcError[] {
  const shown = shownRoutes(routes);
  return [...strayParams(shown), ...shown.flatMap(listedContentTypes), ...sharedDefaultIds(shown)];
}

/** The report of declared params that never arrive. `given` are those that do. */
export function unmatchedParams(
  route: string,
  keys: readonly string[],
  given: readonly string[],
): DemarcError {
  const list = (names: readonly string[]): string => names.map((name) => `"${name}"`).join(', ');
  return new DemarcError(
    'DEMARC_UNMATCHED_PARAMS',
    `${route}: its params view declares ${list(keys)}, but its path gives ${list(given) || 'no parameter'}. ` +
      'Use the same names in both, or make the field optional where the parameter is. ' +
      "An Express router sees its mount's parameters only with mergeParams: true.",
  );
}

function strayParams(routes: readonly RouteDescription[]): DemarcError[] {
  return [...groupBy(routes, ({ params }) => params)].flatMap(([params, users]) => {
    const fields = new Map(declaredParams(params).map((field) => [field.key, field]));
    const keysIn = (path: string): string[] => parametersIn(path).map((name) => viewKeyOf(name, fields));
    const used = new Set(users.flatMap(({ path }) => keysIn(path)));
    return users.flatMap(({ method, path }) => {
      const given = keysIn(path);
      // One view with optional fields can serve many paths. If it matches none, beside a parameter, it is misspelt.
      const isMisspelt = given.length > 0 && ![...fields.keys()].some((key) => used.has(key));
      const stray = [...fields.values()].filter(
        ({ key, required }) => isMisspelt || (required && !given.includes(key)),
      );
      const keys = stray.map(({ key }) => key);
      return keys.length === 0 ? [] : unmatchedParams(`${method} ${path}`, keys, parametersIn(path));
    });
  });
}

function declaredParams(params: RouteDescription['params']): TextField[] {
  try {
    return params === undefined ? [] : fieldsOf(params, resolveOptionsOf('params', 'GET'));
  } catch (error) {
    // The route is reported as one that is left out.
    if (error instanceof DemarcError) return [];
    throw error;
  }
}

function listedContentTypes({ method, path, responses = {} }: RouteDescription): DemarcError[] {
  return Object.entries(responses).flatMap(([status, entry]) => {
    const type: unknown = entry && Reflect.get(Object(entry), 'contentType');
    if (!Array.isArray(type) && !(typeof type === 'string' && /^[^;]*,/.test(type))) return [];
    return new DemarcError(
      'DEMARC_BAD_OPTION',
      `${method} ${path}: the contentType of the response ${status} is a list, which documents show as one wrong type. ` +
        "Give one type or a range such as 'image/*'. For a download of several types, write file({ types }).",
    );
  });
}
