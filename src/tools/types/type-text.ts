import { isBigInt, valuesOf, type ResolvedModel, type SchemaNode } from '../../core/faces/schemas.js';
import { quoted } from '../cli/quoting.js';
import { keyText } from './spelling.js';

/** Names the data of a nested class. */
export type Refer = (model: ResolvedModel) => string;

/** A type as the members of a union. No members is `never`. */
type Members = readonly string[];

const UNKNOWN: Members = ['unknown'];
const OBJECT_KEYWORDS = ['properties', 'additionalProperties', 'patternProperties'];

/** The type of what a schema parses to. */
export function typeText(node: SchemaNode, refer: Refer): string {
  return membersOf(node, refer).join(' | ') || 'never';
}

function membersOf(node: SchemaNode, refer: Refer): Members {
  if (node.$always === false) return [];
  if (node.$codec) {
    const wire = membersOf({ ...node, $codec: undefined }, refer);
    const carried = wire.filter((member) => member !== 'null').join(' | ') || 'never';
    const decoded = isBigInt(node.$codec) ? 'bigint' : `Decoded<unknown, ${carried}>`;
    return wire.includes('null') ? [decoded, 'null'] : [decoded];
  }
  const unions = [node.anyOf, node.oneOf].flatMap((branches) =>
    branches ? [unionOf(branches.flatMap((branch) => membersOf(branch, refer)))] : [],
  );
  const parts = [
    ownMembers(node, refer),
    ...unions,
    ...(node.allOf ?? []).map((part) => membersOf(part, refer)),
  ];
  return parts.reduce(intersect);
}

function unionOf(members: Members): Members {
  return members.includes('unknown') ? UNKNOWN : [...new Set(members)];
}

function intersect(a: Members, b: Members): Members {
  if (a.includes('unknown')) return b;
  if (b.includes('unknown')) return a;
  return unionOf(
    a.flatMap((left) =>
      b.flatMap((right) => {
        const pair = [left, right];
        if (left === right) return left;
        if (pair.includes('null')) return [];
        // Beside a date, a codec or a class, these describe the same value on the wire.
        if (pair.includes('Date') && pair.includes('string')) return 'Date';
        const decoded = pair.find((member) => /^(bigint$|Decoded<)/.test(member));
        if (decoded) return decoded;
        const rest = pair.filter((member) => member !== 'Record<string, unknown>');
        return rest.join(' & ');
      }),
    ),
  );
}

function ownMembers(node: SchemaNode, refer: Refer): Members {
  const types = [node.type ?? []].flat();
  const orNull = types.includes('null') ? ['null'] : [];
  if (node.$model) return [refer(node.$model)];
  if (node.$file) return ['File', ...orNull];
  if (node.$date) return ['Date', ...orNull];
  const values = valuesOf([node]);
  if (values) return unionOf(values.map(literalText));
  if (types.length === 0)
    return OBJECT_KEYWORDS.some((keyword) => keyword in node) ? [objectText(node, refer)] : UNKNOWN;
  return unionOf(
    types.map((type) => {
      if (type === 'array') return arrayText(node, refer);
      if (type === 'object') return objectText(node, refer);
      return type === 'integer' ? 'number' : type;
    }),
  );
}

function literalText(value: unknown): string {
  if (typeof value === 'string') return quoted(value);
  if (typeof value !== 'object' || value === null) return String(value);
  if (Array.isArray(value)) return `[${value.map(literalText).join(', ')}]`;
  return inline(Object.entries(value).map(([key, member]) => `${keyText(key)}: ${literalText(member)}`));
}

function inline(members: readonly string[]): string {
  return members.length === 0 ? 'Record<string, never>' : `{ ${members.join('; ')} }`;
}

function operand(node: SchemaNode, refer: Refer): string {
  const text = typeText(node, refer);
  return / [|&] /.test(text) ? `(${text})` : text;
}

function arrayText(node: SchemaNode, refer: Refer): string {
  const { prefixItems = [], items = {}, minItems = 0, maxItems = Infinity } = node;
  const list = `${operand(items, refer)}[]`;
  if (prefixItems.length === 0) return list;
  const places = prefixItems.map((item, index) =>
    index < Number(minItems) ? typeText(item, refer) : `${operand(item, refer)}?`,
  );
  const isClosed =
    (node.items ?? node.unevaluatedItems)?.$always === false || Number(maxItems) <= places.length;
  return `[${[...places, ...(isClosed ? [] : [`...${list}`])].join(', ')}]`;
}

/** The schemas of the keys that an object admits beyond its named ones. */
export function furtherKeys(node: SchemaNode): SchemaNode[] {
  const rest = node.additionalProperties ?? node.unevaluatedProperties ?? [];
  return [rest, Object.values(node.patternProperties ?? {})]
    .flat()
    .filter((value) => value.$always !== false);
}

function objectText(node: SchemaNode, refer: Refer): string {
  const further = furtherKeys(node);
  const named = Object.entries(node.properties ?? {}).map(
    ([key, value]) => `${keyText(key)}${node.required?.includes(key) ? '' : '?'}: ${typeText(value, refer)}`,
  );
  if (named.length > 0) return inline(further.length > 0 ? [...named, '[key: string]: unknown'] : named);
  return `Record<string, ${further.length > 0 ? typeText({ anyOf: further }, refer) : 'unknown'}>`;
}
