import { idOf, perObject } from '../base/memo.js';
import { KEYWORDS } from './keywords.js';
import { PRIVATE_KEY, type SchemaNode } from './node.js';
import { APPLICATORS, mapSubschemas } from './subschemas.js';

/** Keywords whose values hold functions, and so are equal only to themselves. */
export const BY_IDENTITY = ['$model', '$codec', '$choice'];

/** A keyword of the user's own Ajv can hold anything too. */
const isOpaque = (keyword: string): boolean =>
  BY_IDENTITY.includes(keyword) ||
  !(KEYWORDS.has(keyword) || PRIVATE_KEY.test(keyword) || keyword.startsWith('x-'));

/** Equal for nodes that say the same, as a field does in each class that inherits it. */
export const signatureOf = perObject((node: SchemaNode): string => JSON.stringify(comparable(node)));

function comparable(node: SchemaNode): unknown {
  return Object.entries(node).map(([keyword, value]) => {
    if (APPLICATORS.has(keyword)) return [keyword, mapSubschemas(keyword, value, comparable)];
    if (isOpaque(keyword) && Object(value) === value) return [keyword, { id: idOf(Object(value)) }];
    // It also says where it was written.
    if (keyword === '$discriminator') return [keyword, node.$discriminator?.propertyName];
    return [keyword, value];
  });
}

/** The first of each group of nodes that say the same. */
export function distinct(nodes: readonly SchemaNode[]): SchemaNode[] {
  if (nodes.length < 2) return [...nodes];
  const seen = new Set<string>();
  return nodes.filter((node) => !seen.has(signatureOf(node)) && seen.add(signatureOf(node)));
}
