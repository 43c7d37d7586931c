import { perObject } from '../base/memo.js';
import { isDate } from '../base/objects.js';
import { typesIn, type JsonType } from './keywords.js';
import type { SchemaNode } from './node.js';

export type Types = ReadonlySet<JsonType>;

/** The JSON type that a value has on the wire. Every number is `number`, and a `Date` is a string. */
export function jsonTypeOf(value: unknown): JsonType | undefined {
  const type = typeof value;
  if (type === 'string' || type === 'number' || type === 'boolean') return type;
  if (type !== 'object') return undefined;
  if (value === null) return 'null';
  if (Array.isArray(value)) return 'array';
  return isDate(value) ? 'string' : 'object';
}

/** A node with the classes and `allOf` members that apply to the same value. */
export function partsOf(node: SchemaNode): SchemaNode[] {
  return [
    node,
    ...(node.$model ? partsOf(node.$model.body.node) : []),
    ...(node.allOf ?? []).flatMap(partsOf),
  ];
}

/** The subschema that `properties` has for a key, as a list of none or one. */
export function propertyNodes({ properties = {} }: SchemaNode, key: string): SchemaNode[] {
  const node = Object.hasOwn(properties, key) ? properties[key] : undefined;
  return node ? [node] : [];
}

/** The lowest `maxLength` of these parts, or Infinity. */
export function longestOf(parts: readonly SchemaNode[]): number {
  return parts.reduce(
    (longest, { maxLength }) => (typeof maxLength === 'number' ? Math.min(longest, maxLength) : longest),
    Infinity,
  );
}

interface Listing {
  readonly const?: unknown;
  readonly enum?: readonly unknown[];
}

/** The only values that these parts allow, where they list them. */
export function valuesOf(parts: readonly Listing[]): readonly unknown[] | undefined {
  const lists = parts.flatMap((part) =>
    'const' in part ? [[part.const]] : Array.isArray(part.enum) ? [part.enum] : [],
  );
  return lists[0]?.filter((value) => lists.every((list) => list === lists[0] || list.includes(value)));
}

/** The types that a value can have under all of these parts, or undefined for any. */
export function typesOf(parts: readonly SchemaNode[]): Types | undefined {
  const sets = parts.flatMap(ownTypes);
  const [first] = sets;
  if (!first) return undefined;
  const admits = (set: readonly JsonType[], type: JsonType): boolean =>
    set.includes(type) || (type === 'integer' && set.includes('number'));
  return new Set(sets.flat().filter((type) => sets.every((set) => admits(set, type))));
}

function ownTypes(part: SchemaNode): (readonly JsonType[])[] {
  if (part.$always === false) return [[]];
  if (part.$file) return [['object']];
  const sets: (readonly JsonType[])[] = [];
  if (part.type) sets.push(typesIn(part.type) as JsonType[]); // Checked when the node was resolved.
  const values = valuesOf([part]);
  if (values) sets.push(values.flatMap((value) => jsonTypeOf(value) ?? []));
  for (const branches of [part.oneOf, part.anyOf]) {
    const types = branches && typesOfBranches(branches);
    if (types) sets.push(types);
  }
  return sets;
}

/** Kept, because the layout of each branch asks about the whole union again. */
const typesOfBranches = perObject((branches: readonly SchemaNode[]): JsonType[] | undefined => {
  const each = branches.map((branch) => typesOf(partsOf(branch)));
  return each.every((types) => types !== undefined)
    ? [...new Set(each.flatMap((types) => [...types]))]
    : undefined;
});
