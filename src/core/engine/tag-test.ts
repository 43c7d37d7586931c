import { perObject } from '../base/memo.js';
import { isInheritedName, isObject } from '../base/objects.js';
import { valuesOf } from '../schema/json-types.js';
import type { SchemaNode } from '../schema/node.js';

const hasOnly = (node: SchemaNode, keywords: RegExp): boolean =>
  Object.keys(node).every((keyword) => keywords.test(keyword));

const isScalar = (value: unknown): boolean => typeof value !== 'object' || value === null;

function listsScalars(node: SchemaNode): boolean {
  return hasOnly(node, /^(const|enum)$/) && (valuesOf([node])?.every(isScalar) ?? false);
}

/**
 * The usual `if` only compares keys with fixed values. That needs no validator, and compiling one for each of a
 * hundred would take longer than all the rest. Undefined for any other test.
 */
export const tagTestOf = perObject((node: SchemaNode): ((value: unknown) => boolean) | undefined => {
  const { type, properties = {}, required = [] } = node;
  const isPlain =
    hasOnly(node, /^(type|properties|required|\$noDefaults)$/) &&
    (type === undefined || type === 'object') &&
    Object.values(properties).every(listsScalars) &&
    Array.isArray(required) &&
    ![...Object.keys(properties), ...required].some(isInheritedName);
  if (!isPlain) return undefined;
  const tags = Object.entries(properties).map(([key, tag]) => ({ key, values: new Set(valuesOf([tag])) }));
  return (value) => {
    if (!isObject(value)) return type === undefined;
    return (
      tags.every(({ key, values }) => value[key] === undefined || values.has(value[key])) &&
      required.every((key) => value[key] !== undefined)
    );
  };
});
