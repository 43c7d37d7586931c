import { perObject } from '../base/memo.js';
import { dispatchOf } from '../schema/dispatch.js';
import type { SchemaNode } from '../schema/node.js';
import { anyWithin, nodesReached } from '../schema/subschemas.js';

const holdsClass = anyWithin((node) => node.$model);

/** The subschemas of a node, in groups that may each descend into the same value. Within a group, only one can. */
function passesOf(node: SchemaNode): SchemaNode[][] {
  const { $model, properties = {}, patternProperties = {}, prefixItems = [], allOf = [] } = node;
  const byPosition = [Object.values(properties), node.additionalProperties, prefixItems, node.items].flat();
  const alone = [
    ...[$model && { $model }, node.if, node.not, node.contains],
    ...[node.unevaluatedProperties, node.unevaluatedItems],
    ...[...allOf, ...Object.values(patternProperties), ...Object.values(node.dependentSchemas ?? {})],
  ] as (SchemaNode | undefined)[]; // All of these keywords hold nodes.
  return [
    byPosition,
    [node.then, node.else],
    node.oneOf ?? [],
    node.anyOf ?? [],
    ...alone.map((one) => [one]),
  ]
    .map((group) => group.filter((child) => child !== undefined).filter(holdsClass))
    .filter((group) => group.length > 0);
}

/**
 * Whether a node may check one value twice and leads back to itself, which would double the work at each level:
 * a union whose branches overlap, or two rules about one key. A call then remembers what the classes inside it said.
 */
export const revisits = perObject((node: SchemaNode): boolean => {
  if (!holdsClass(node)) return false;
  const passes = passesOf(node);
  const overlaps = (node.oneOf ?? node.anyOf) !== undefined && !dispatchOf(node);
  if (!(overlaps || passes.length > 1) || !nodesReached(node).includes(node, 1)) return false;
  const leadsBack = (allOf: SchemaNode[]): boolean => nodesReached({ allOf }).includes(node);
  return overlaps || passes.slice(passes.findIndex(leadsBack) + 1).some(leadsBack);
});
