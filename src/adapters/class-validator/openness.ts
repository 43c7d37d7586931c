import { isPlainObject } from '../../core/faces/basics.js';
import type { JsonSchema } from '../../core/index.js';

/** Whether a schema that the bridge wrote could let an object through whole. */
export function letsObjectsThrough({ type, items, allOf, enum: values }: JsonSchema): boolean {
  if (type === 'array') return !items || letsObjectsThrough(items);
  return type === undefined ? !values && typeof allOf?.[0] !== 'function' : type === 'object';
}

const DESCRIBES_MEMBERS = /^(properties|patternProperties|prefixItems|unevaluated.*|(all|any|one)Of|if)$/;

/** Whether the schema of a `@Field` takes objects, and says nothing of what is in them. */
export function isFreeForm(schema: unknown): boolean {
  if (!isPlainObject(schema)) return schema === true;
  const { type, items = true, additionalProperties = true } = schema;
  if (Object.keys(schema).some((keyword) => DESCRIBES_MEMBERS.test(keyword))) return false;
  const types = [type].flat();
  return types.includes('array')
    ? isFreeForm(items)
    : types.includes('object') && isFreeForm(additionalProperties);
}
