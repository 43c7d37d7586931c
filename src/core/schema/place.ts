import { converts, isCondition } from './conversion.js';
import { partsOf, propertyNodes } from './json-types.js';
import type { SchemaNode } from './node.js';
import { anyWithin } from './subschemas.js';

/** Where a subschema stands within its class or view: what the schemas round it say about the same value. */
export interface Place {
  /** The nodes that must hold here too, as far as they say something of keys, items or length. */
  readonly around: readonly SchemaNode[];
  /** Those of `around` that are in the layout, so that their defaults are filled in. */
  readonly laidOut: readonly SchemaNode[];
  /** Whether the subschema itself is in the layout. One that only adds constraints is not. */
  readonly isLaidOut: boolean;
  /** Whether it is only a test, under `not` or `if`. */
  readonly isTest: boolean;
}

export const ROOT: Place = { around: [], laidOut: [], isLaidOut: true, isTest: false };

const tells = (node: SchemaNode): boolean =>
  (node.properties ?? node.items ?? node.prefixItems ?? node.maxLength) !== undefined;

const joined = (known: readonly SchemaNode[], more: readonly SchemaNode[]): readonly SchemaNode[] =>
  more.length === 0 ? known : [...new Set([...known, ...more])];

/** A place, with what the node that stands there says. */
export function withNode(place: Place, node: SchemaNode): Place {
  const own = partsOf(node).filter(tells);
  if (own.length === 0) return place;
  const laidOut = place.isLaidOut ? joined(place.laidOut, own) : place.laidOut;
  return { ...place, around: joined(place.around, own), laidOut };
}

/** Whether a node has a check that reads a whole string. */
export const scansText = anyWithin((node) => node.pattern ?? node.format);

const places = new WeakMap<SchemaNode, Place>();

/** A test that runs by itself on a value that `parts` describe. Its patterns must still know their `maxLength`. */
export function testAmong(parts: readonly SchemaNode[], test: SchemaNode): SchemaNode {
  if (!scansText(test)) return test;
  const placed = { allOf: [test] };
  places.set(placed, { ...ROOT, around: parts.filter(tells) });
  return placed;
}

/** The place of a node that gets a validator of its own. */
export const placeOf = (node: SchemaNode): Place => places.get(node) ?? ROOT;

const SAME_VALUE = /^(allOf|anyOf|oneOf|not|if|then|else|dependentSchemas)$/;

/** The place of a subschema of `node`, which stands at `place`. `key` is its name in `properties`. */
export function placeUnder(place: Place, node: SchemaNode, keyword: string, key = ''): Place {
  const down = (nodes: readonly SchemaNode[]): readonly SchemaNode[] => {
    if (SAME_VALUE.test(keyword)) return nodes;
    const inner = nodes.flatMap((outer): SchemaNode[] => {
      if (keyword === 'properties') return propertyNodes(outer, key);
      return keyword === 'items' && outer.items && !outer.prefixItems ? [outer.items] : [];
    });
    return inner.flatMap(partsOf).filter(tells);
  };
  return {
    around: down(place.around),
    laidOut: down(place.laidOut),
    isLaidOut: place.isLaidOut && laysOut(node, keyword, place),
    isTest: place.isTest || keyword === 'not' || keyword === 'if',
  };
}

function laysOut(node: SchemaNode, keyword: string, { around }: Place): boolean {
  if (keyword === 'then' || keyword === 'else') return isCondition(node);
  if (keyword === 'anyOf' || keyword === 'oneOf')
    return !around.some((outer) => outer.properties) || node[keyword]?.some(converts) === true;
  return /^(allOf|(prefix|unevaluated)?items|(pattern|additional|unevaluated)?properties)$/i.test(keyword);
}
