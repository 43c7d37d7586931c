// Resolving a node raises nearly every declaration error. Planning and compiling can wait for idle time or the first
// request, except for the nodes in which they may find another: it belongs where the route is defined.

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

function mayNotCompile(node: SchemaNode): boolean {
  const { $model, properties, patternProperties, dependentSchemas } = node;
  if ($model && ($model.ajv || isLarge($model.body.node))) return true;
  // `dependentRequired` can be large without any nodes.
  if (node.dependentRequired) return true;
  return [properties, patternProperties, dependentSchemas].some(hasBrokenKey);
}

export function canBeCompiledLater(root: SchemaNode): boolean {
  return !forbidsCode() && !isLarge(root) && !nodesReached(root).some(mayNotCompile);
}

/** Planning checks each default and counts the combinations of unions. A `choose` is a union too. */
const mayNotPlan = (node: SchemaNode): boolean => 'default' in node || 'oneOf' in node || 'anyOf' in node;

export function canBePlannedLater(root: SchemaNode): boolean {
  const nodes = nodesReached(root);
  return (
    !forbidsCode() &&
    nodes.length <= MOST_NODES &&
    !nodes.some((node) => mayNotPlan(node) || mayNotCompile(node))
  );
}
