import { fieldsIn, type Layout } from '../../../core/faces/schemas.js';
import { routerKeysOf } from '../../../openapi/path-template.js';
import { emptyForm, isForm } from './form.js';

/** A declared path parameter that may stand for a wildcard. */
export interface Wildcard {
  readonly key: string;
  /** What routers call it, where documents have made its name up. */
  readonly aliases: readonly string[];
  /** Whether it takes one value, where Express 5 gives a list of segments. */
  readonly joins: boolean;
}

/** The fields of a params view that a router's wildcard would not match as it is. */
export function wildcardsOf(layout: Layout): Wildcard[] {
  const fields = fieldsIn(layout);
  const all = fields.map(({ key, layout: { types } }) => ({
    key,
    aliases: routerKeysOf(key).filter((alias) => !fields.some((field) => field.key === alias)),
    joins: types?.has('array') === false,
  }));
  return all.filter(({ aliases, joins }) => joins || aliases.length > 0);
}

/** Path parameters, with each wildcard under the name and in the form that documents show. */
export function withWildcards(params: unknown, wildcards: readonly Wildcard[]): unknown {
  if (!isForm(params)) return params;
  let form = params;
  for (const { key, aliases, joins } of wildcards) {
    const own = params[key];
    if (typeof own === 'string') continue;
    const source = own === undefined ? aliases.find((alias) => params[alias] !== undefined) : key;
    const value = source === undefined ? undefined : params[source];
    const isSegments = joins && Array.isArray(value);
    if (source === undefined || (source === key && !isSegments)) continue;
    if (form === params) form = Object.assign(emptyForm(), params);
    delete form[source];
    form[key] = isSegments ? value.join('/') : value;
  }
  return form;
}
