import { valuesOf } from '../../core/faces/schemas.js';
import { flat, keyCode, literalCode } from './code.js';
import { keywordsOf, typesOf, type Keywords, type Schema } from './definition.js';

/** A TypeScript type, as the members of a union. */
export type Union = readonly string[];

export const UNKNOWN: Union = ['unknown'];

export function unionOf(members: readonly string[]): Union {
  return members.includes('unknown') ? UNKNOWN : [...new Set(members)];
}

const text = (union: Union): string => union.join(' | ');
const operand = (union: Union): string => (/ [|&] /.test(text(union)) ? `(${text(union)})` : text(union));

function intersectionOf(unions: readonly Union[]): Union {
  const known = [...new Map(unions.map((union) => [text(union), union])).values()].filter(
    (union) => union[0] !== 'unknown',
  );
  return known.length < 2 ? (known[0] ?? UNKNOWN) : [known.map(operand).join(' & ')];
}

/** The type of the values that a schema accepts. `typeOf` gives that of a subschema. */
export function annotationOf(schema: Keywords, typeOf: (child: Schema) => Union): Union {
  const values = valuesOf([schema]);
  const combined = intersectionOf([
    ...(schema.allOf ?? []).map(typeOf),
    ...[schema.oneOf, schema.anyOf].map((branches) =>
      branches ? unionOf(branches.flatMap(typeOf)) : UNKNOWN,
    ),
  ]);
  const types = typesOf(schema);
  let members = combined;
  if (values)
    members = values.map((value) =>
      value && typeof value === 'object' ? 'unknown' : flat(literalCode(value)),
    );
  else if (types.length > 0 && (schema.type !== 'object' || combined[0] === 'unknown'))
    members = types.map((type) => {
      if (type === 'array') return listType(schema, typeOf);
      return type === 'object' ? objectType(schema, typeOf) : type === 'integer' ? 'number' : type;
    });
  return unionOf([...members, ...(schema.nullable ? ['null'] : [])]);
}

function listType(
  { items = true, prefixItems, minItems = 0 }: Keywords,
  typeOf: (child: Schema) => Union,
): string {
  const rest = `${operand(typeOf(items))}[]`;
  if (!prefixItems) return rest;
  const members = prefixItems.map((item, index) =>
    index < Number(minItems) ? text(typeOf(item)) : `${operand(typeOf(item))}?`,
  );
  return `[${[...members, ...(items === false ? [] : [`...${rest}`])].join(', ')}]`;
}

function objectType(schema: Keywords, typeOf: (child: Schema) => Union): string {
  const members = Object.entries(schema.properties ?? {}).map(
    ([key, child]) => `${keyCode(key)}${schema.required?.includes(key) ? '' : '?'}: ${text(typeOf(child))}`,
  );
  if (members.length > 0) return `{ ${members.join('; ')} }`;
  const { additionalProperties = true, patternProperties = {} } = schema;
  const values = [additionalProperties, ...Object.values(patternProperties)].filter(
    (child) => keywordsOf(child).not !== true,
  );
  return `Record<string, ${text(values.length > 0 ? unionOf(values.flatMap(typeOf)) : UNKNOWN)}>`;
}
