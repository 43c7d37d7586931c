import type { Dictionary } from '../../base/objects.js';
import { isAnnotation, typesIn } from '../keywords.js';
import type { SchemaNode } from '../node.js';

/** Keywords that could reject null whatever `type` says, or must not be given it. */
const OPAQUE = ['$model', '$file', '$codec', '$always', 'allOf', 'anyOf', 'oneOf', 'not', 'if'];

/** Says `nullable: true` in JSON Schema's own keywords. */
export function orNull(node: SchemaNode): SchemaNode {
  if (OPAQUE.some((keyword) => keyword in node)) {
    const entries = Object.entries(node);
    const inner = Object.fromEntries(entries.filter(([keyword]) => !isAnnotation(keyword)));
    const outer = Object.fromEntries(entries.filter(([keyword]) => isAnnotation(keyword)));
    return { anyOf: [inner, { type: 'null' }], ...outer };
  }
  const { const: only, ...rest } = node;
  const out: Dictionary = rest;
  const types = typesIn(node.type);
  if (types.length > 0 && !types.includes('null')) out.type = [...types, 'null'];
  const values = only === undefined ? node.enum : [only];
  if (values) out.enum = values.includes(null) ? values : Object.freeze([...values, null]);
  return out;
}
