import { isDropped, type SchemaNode } from '../node.js';
import type { Dialect } from './dialects.js';

const IGNORED: SchemaNode = { readOnly: true };

const escaped = (key: string): string => key.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');

/**
 * The keys that `writable()` drops are no fields, but the server accepts them, so the schema must too.
 * A pattern says that without listing them. OpenAPI 3.0 has none, and leaves `readOnly` properties out of requests.
 */
export function acceptingDropped(node: SchemaNode, dialect: Dialect): SchemaNode {
  const members = Object.entries(node.properties ?? {});
  const keys = members.filter(([, child]) => isDropped(child)).map(([key]) => key);
  if (keys.length === 0) return node;
  if (dialect === 'openapi-3.0') {
    const marked = members.map(([key, child]) => [key, keys.includes(key) ? IGNORED : child]);
    return { ...node, properties: Object.fromEntries(marked) };
  }
  return {
    ...node,
    properties: Object.fromEntries(members.filter(([key]) => !keys.includes(key))),
    patternProperties: { ...node.patternProperties, [`^(${keys.map(escaped).join('|')})$`]: IGNORED },
  };
}
