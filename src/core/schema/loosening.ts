import { mapValues, type Dictionary } from '../base/objects.js';
import { partsInClauses } from './conditions.js';
import { dispatchOf } from './dispatch.js';
import { propertyNodes } from './json-types.js';
import { layoutOf, type Layout } from './layout.js';
import { alternativesOf } from './layout-graph.js';
import type { ResolvedModel, SchemaNode } from './node.js';
import { placeUnder, ROOT, withNode, type Place } from './place.js';
import { keysReadBy, mapSubschemas } from './subschemas.js';

/** Which way a value travels. */
export type Side = 'request' | 'response';

/** The ways in which a schema is made to accept more than its node. */
export interface Loosening {
  /** A request may lack a key that has a default, and a response lacks its `writeOnly` keys. */
  readonly side?: Side | undefined;
  /** Whether a node has keywords that the dialect cannot express. */
  readonly omits?: ((node: SchemaNode) => boolean) | undefined;
}

/**
 * One level of a node, which stands at `place`, rewritten to accept every value that the original leads to.
 * Where a subschema accepts more, `oneOf` and `not` over it would accept less, so they give way.
 */
export function loosened(node: SchemaNode, place: Place, loosening: Loosening): SchemaNode {
  const { side, omits } = loosening;
  if (!side && !omits) return node;
  const out: Dictionary = { ...node, ...demandsOf(node, place, side) };
  const add = (member: SchemaNode): void => void (out.allOf = [...[out.allOf ?? []].flat(), member]);
  const isBlind = (test: SchemaNode, inner: SchemaNode[] = []): boolean =>
    side === 'response' &&
    keysReadBy(test).some((key) => mayLack({ ...place, around: [...place.around, ...inner] }, key, side));

  const not = node.not as SchemaNode | undefined; // An applicator holds a node.
  if (not && (isBlind(not) || (omits && isLoosened(not, ROOT, { omits })))) delete out.not;
  if (node.if && isBlind(node.if, partsInClauses(node))) {
    for (const keyword of ['if', 'then', 'else']) delete out[keyword];
    if (node.then && node.else) add({ anyOf: [node.then, node.else] });
  }
  if (side === 'response' && hidesTag(node, place)) delete out.$discriminator;
  if (node.oneOf && overlaps(node, place, loosening)) {
    delete out.oneOf;
    if (node.anyOf) add({ anyOf: node.oneOf });
    else out.anyOf = node.oneOf;
  }
  return out;
}

function mayLack({ around, laidOut, isTest }: Place, key: string, side: Side | undefined): boolean {
  if (side === undefined || isTest) return false;
  const fields = (side === 'response' ? around : laidOut).flatMap((node) => propertyNodes(node, key));
  if (side === 'response') return fields.some((field) => layoutOf(field).writeOnly);
  return !around.some((node) => node.$noDefaults) && fields.some((field) => layoutOf(field).default);
}

/** The keywords of a node that demand keys, less the keys that this side may lack. */
function demandsOf(node: SchemaNode, place: Place, side: Side | undefined): SchemaNode {
  const kept = (keys: readonly string[]): string[] => keys.filter((key) => !mayLack(place, key, side));
  const { required, dependentRequired, minProperties } = node;
  // Under the user's own Ajv, a keyword can hold a `$data` reference instead.
  const lists: Record<string, string[]> = Object(dependentRequired);
  const countLacking = (): number => {
    const keys = [...new Set(place.around.flatMap(({ properties = {} }) => Object.keys(properties)))];
    return keys.length - kept(keys).length;
  };
  return {
    ...(Array.isArray(required) && { required: kept(required) }),
    ...(dependentRequired !== undefined && !lists.$data && { dependentRequired: mapValues(lists, kept) }),
    ...(typeof minProperties === 'number' && { minProperties: Math.max(0, minProperties - countLacking()) }),
  };
}

/** Whether a subschema, or anything that it reaches, accepts more than its node. */
function isLoosened(root: SchemaNode, at: Place, { side, omits }: Loosening): boolean {
  const open: [SchemaNode, Place][] = [[root, at]];
  const seen = new Set<ResolvedModel>();
  for (const [node, outer] of open) {
    const place = withNode(outer, node);
    const { required, $model } = node;
    if (omits?.(node) || (Array.isArray(required) && required.some((key) => mayLack(place, key, side))))
      return true;
    if ($model && !seen.has($model) && seen.add($model)) open.push([$model.body.node, ROOT]);
    for (const keyword in node)
      mapSubschemas(keyword, node[keyword], (child, key) =>
        open.push([child, placeUnder(place, node, keyword, key)]),
      );
  }
  return false;
}

const alternatives = (branch: SchemaNode): Layout[] => alternativesOf(layoutOf(branch));

/** How many branches of a tagged union may lack their tag on this side. */
function countUntagged(node: SchemaNode, place: Place, side: Side | undefined): number {
  const { key, keyword = 'oneOf' } = dispatchOf(node) ?? {};
  if (key === undefined) return 0;
  return (node[keyword] ?? []).filter((branch) =>
    alternatives(branch).some((one) => mayLack(withNode(place, one.node), key, side)),
  ).length;
}

/** Whether a response can lack the tag of a union, which then leads to no branch. */
export const hidesTag = (node: SchemaNode, place: Place): boolean =>
  countUntagged(node, place, 'response') > 0;

/** Whether a valid value can match several of the loosened branches of a `oneOf`. */
function overlaps(node: SchemaNode, place: Place, loosening: Loosening): boolean {
  const { oneOf = [] } = node;
  const { side } = loosening;
  const under = placeUnder(place, node, 'oneOf');
  // A default from outside the branches is filled in before any of them is tried.
  const inner = side === 'request' ? { ...under, laidOut: [] } : under;
  const lacks = (layout: Layout, key: string): boolean => mayLack(withNode(inner, layout.node), key, side);

  if (dispatchOf(node))
    return side === 'response' ? hidesTag(node, place) : countUntagged(node, inner, side) > 1;

  const demandsBarredKey = (one: Layout, { object }: Layout): boolean =>
    object !== undefined &&
    object.closed &&
    !object.strip &&
    object.patterns.length === 0 &&
    one.types?.size === 1 &&
    (one.object?.slots ?? []).some(
      ({ key, required }) => required && !object.named.has(key) && !lacks(one, key),
    );
  const areApart = (a: Layout, b: Layout): boolean =>
    layoutOf({ allOf: [a.node, b.node] }).types?.size === 0 ||
    demandsBarredKey(a, b) ||
    demandsBarredKey(b, a);
  const meet = (a: SchemaNode, b: SchemaNode): boolean =>
    alternatives(a).some((one) => alternatives(b).some((other) => !areApart(one, other)));
  return oneOf.some(
    (branch, index) =>
      isLoosened(branch, inner, loosening) && oneOf.some((other, at) => at !== index && meet(branch, other)),
  );
}
