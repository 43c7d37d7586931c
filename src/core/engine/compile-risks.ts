import { once } from '../base/memo.js';
import { isObject } from '../base/objects.js';
import type { SchemaNode } from '../schema/node.js';
import { nodesReached, nodesWithin } from '../schema/subschemas.js';

/** Ajv nests each check in the block of the one before, and the stack can end at a few hundred. */
const MOST_NODES = 100;

const forbidsCode = once((): boolean => {
  try {
    new Function('');
    return false;
  } catch {
    return true;
  }
});

/** Ajv writes each key into a URI, which cannot hold a lone surrogate. */
const hasBrokenKey = (schemas: unknown): boolean =>
  isObject(schemas) && Object.keys(schemas).some((key) => /\p{Cs}/u.test(key));

const isLarge = (node: SchemaNode): boolean => nodesWithin(node).length > MOST_NODES;

function isRisky(node: SchemaNode): boolean {
  const { $model, properties, patternProperties, dependentSchemas } = node;
  if ($model && ($model.ajv || isLarge($model.body.node))) return true;
  // `dependentRequired` can be large without any nodes.
  if (node.dependentRequired) return true;
  return [properties, patternProperties, dependentSchemas].some(hasBrokenKey);
}

/**
 * Whether compiling a node can fail, although resolving it has checked every keyword. Such a node cannot wait for its
 * first use, because the error belongs where the route is defined.
 */
export function mayNotCompile(root: SchemaNode): boolean {
  return forbidsCode() || isLarge(root) || nodesReached(root).some(isRisky);
}
