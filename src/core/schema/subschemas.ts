import { perObject } from '../base/memo.js';
import { mapValues } from '../base/objects.js';
import type { ResolvedModel, SchemaNode } from './node.js';

/** How each applicator holds its subschemas. */
export const APPLICATORS: ReadonlyMap<string, 'one' | 'list' | 'map'> = new Map([
  ...['items', 'contains', 'unevaluatedItems', 'not', 'if', 'then', 'else', 'contentSchema'].map(
    (keyword) => [keyword, 'one'] as const,
  ),
  ...['additionalProperties', 'unevaluatedProperties', 'propertyNames'].map(
    (keyword) => [keyword, 'one'] as const,
  ),
  ...['prefixItems', 'allOf', 'anyOf', 'oneOf'].map((keyword) => [keyword, 'list'] as const),
  ...['properties', 'patternProperties', 'dependentSchemas'].map((keyword) => [keyword, 'map'] as const),
]);

/** One keyword's value with its subschemas mapped. The value of any other keyword comes back as it is. */
export function mapSubschemas<In = SchemaNode>(
  keyword: string,
  value: unknown,
  map: (schema: In, key?: string) => unknown,
): unknown {
  // APPLICATORS says which of the three forms the value has.
  switch (APPLICATORS.get(keyword)) {
    case 'one':
      return map(value as In);
    case 'list':
      return (value as In[]).map((schema) => map(schema));
    case 'map':
      return mapValues(value as Record<string, In>, (schema, key) => map(schema, key));
    default:
      return value;
  }
}

/** The subschemas directly inside a node. */
function subschemasOf(node: SchemaNode): SchemaNode[] {
  const found: SchemaNode[] = [];
  for (const keyword in node) {
    const form = APPLICATORS.get(keyword);
    // APPLICATORS says which of the three forms the value has.
    if (form === 'one') found.push(node[keyword] as SchemaNode);
    else if (form) for (const child of Object.values(node[keyword] as SchemaNode[])) found.push(child);
  }
  return found;
}

/** A node and every subschema written inside it. Nested classes are not entered. */
export function nodesWithin(node: SchemaNode, found: SchemaNode[] = []): SchemaNode[] {
  found.push(node);
  for (const child of subschemasOf(node)) nodesWithin(child, found);
  return found;
}

/** Makes a cached test of whether a node, or a subschema written inside it, has a quality. */
export function anyWithin(has: (node: SchemaNode) => unknown): (node: SchemaNode) => boolean {
  const test = perObject((node: SchemaNode): boolean => {
    return Boolean(has(node)) || subschemasOf(node).some(test);
  });
  return test;
}

/** Every node that can be reached, through the nested classes that `enters` admits. */
export function nodesReached(
  root: SchemaNode,
  enters: (model: ResolvedModel) => boolean = () => true,
): SchemaNode[] {
  const found = nodesWithin(root);
  const seen = new Set<ResolvedModel>();
  for (const { $model } of found) {
    if (!$model || seen.has($model) || !enters($model)) continue;
    seen.add($model);
    nodesWithin($model.body.node, found);
  }
  return found;
}

/** The keys of an object that a node itself mentions. */
export function keysNamedBy(node: SchemaNode): string[] {
  const dependencies: Record<string, string[]> = Object(node.dependentRequired);
  return [
    ...(node.required ?? []),
    ...[node.properties, node.dependentSchemas, dependencies].flatMap((map) => Object.keys(map ?? {})),
    ...Object.values(dependencies).flat(),
  ];
}

/** The keys that a test reads of the object itself. */
export function keysReadBy(test: SchemaNode): string[] {
  const inner = [test.allOf, test.anyOf, test.oneOf, test.not, test.if, test.then, test.else].flat();
  // All of these keywords hold nodes.
  const nested = inner.flatMap((child) => (child ? keysReadBy(child as SchemaNode) : []));
  return [...new Set([...keysNamedBy(test), ...nested])];
}
