import { DemarcError } from '../../base/demarc-error.js';
import type { JsonSchema } from '../../base/json-schema.js';
import { isAnnotation, typesIn } from '../keywords.js';

/** The JSON Schema dialects that `getSchema` writes. */
export type SchemaTarget = 'draft-2020-12' | 'draft-07' | 'openapi-3.0';
export type Dialect = SchemaTarget | 'openapi-3.1';

/** Older dialects ignore whatever stands beside a `$ref`. */
function wrapReference(schema: JsonSchema): JsonSchema {
  const { $ref, allOf = [], ...rest } = schema;
  return $ref === undefined || Object.keys(schema).length === 1
    ? schema
    : { allOf: [{ $ref }, ...allOf], ...rest };
}

const BEYOND_DRAFT_07 = ['unevaluatedProperties', 'unevaluatedItems', 'minContains', 'maxContains'];

/** Respells one level of a 2020-12 schema. `knows` admits later keywords that the reader has all the same. */
export function toDraft07(schema: JsonSchema, knows?: (keyword: string) => boolean): JsonSchema {
  const beyond = BEYOND_DRAFT_07.find((keyword) => keyword in schema && !knows?.(keyword));
  if (beyond) {
    throw new DemarcError(
      'DEMARC_CANNOT_EXPRESS',
      `Draft-07 cannot say "${beyond}". Use the target 'draft-2020-12', or Ajv2020 under @GenerateAJV.`,
    );
  }
  const { prefixItems, dependentRequired, dependentSchemas, contentSchema, ...out } = schema;
  if (prefixItems) {
    if (out.items !== undefined) out.additionalItems = out.items;
    out.items = prefixItems;
  }
  if (dependentRequired && dependentSchemas)
    out.allOf = [...(out.allOf ?? []), { dependencies: dependentSchemas }];
  if (dependentRequired ?? dependentSchemas) out.dependencies = dependentRequired ?? dependentSchemas;
  return wrapReference(out);
}

/** OpenAPI 3.0 cannot express these. They are kept as extensions, so its schema is looser than the server. */
const BEYOND_OPENAPI_30 = [
  ...BEYOND_DRAFT_07,
  ...[
    'prefixItems',
    'contains',
    'patternProperties',
    'propertyNames',
    'dependentRequired',
    'dependentSchemas',
  ],
  ...['if', 'then', 'else', 'contentEncoding', 'contentMediaType', 'contentSchema'],
];

/** Whether OpenAPI 3.0 loses a constraint of this level of a schema. */
export const isBeyondOpenApi30 = (schema: object): boolean =>
  BEYOND_OPENAPI_30.some((keyword) => keyword in schema && !isAnnotation(keyword));

/** Respells one level of a 2020-12 schema. */
export function toOpenApi30(schema: JsonSchema): JsonSchema {
  const { const: only, examples, $comment, $id, ...out } = schema;
  if (only !== undefined) out.enum = [only];
  if (examples?.length > 0) out.example = examples[0];
  if (out.required?.length === 0) delete out.required;
  if (out.enum?.length === 0) return { not: {} };
  flagExclusive(out, 'exclusiveMinimum', 'minimum', 1);
  flagExclusive(out, 'exclusiveMaximum', 'maximum', -1);
  if (out.prefixItems) flattenTuple(out);
  if (out.patternProperties && out.additionalProperties !== undefined) {
    const { patternProperties, additionalProperties } = out;
    out.additionalProperties = anyOf([...Object.values<JsonSchema>(patternProperties), additionalProperties]);
  }
  for (const keyword of BEYOND_OPENAPI_30.filter((name) => name in out)) {
    out[`x-${keyword}`] = out[keyword];
    delete out[keyword];
  }
  spellTypes(out);
  return wrapReference(out);
}

function flagExclusive(out: JsonSchema, exclusive: string, inclusive: string, sign: number): void {
  if (typeof out[exclusive] !== 'number') return;
  if (out[inclusive] * sign > out[exclusive] * sign) {
    delete out[exclusive];
  } else {
    out[inclusive] = out[exclusive];
    out[exclusive] = true;
  }
}

const isNothing = (schema: JsonSchema | boolean): boolean =>
  schema === false || JSON.stringify(schema) === '{"not":{}}';

function anyOf(schemas: (JsonSchema | boolean)[]): JsonSchema | boolean {
  const unique = new Map(
    schemas.filter((schema) => !isNothing(schema)).map((schema) => [JSON.stringify(schema), schema]),
  );
  if (unique.has('true') || unique.has('{}')) return {};
  return unique.size > 1 ? { anyOf: [...unique.values()] } : ([...unique.values()][0] ?? { not: {} });
}

function flattenTuple(out: JsonSchema): void {
  const { prefixItems, items = {} } = out;
  if (isNothing(items)) out.maxItems = Math.min(out.maxItems ?? Infinity, prefixItems.length);
  out.items = anyOf(out.maxItems <= prefixItems.length ? prefixItems : [...prefixItems, items]);
}

/** `nullable` has an effect only beside a `type`, and an array must have `items`. */
function spellTypes(out: JsonSchema): void {
  const listed = out.type === undefined && out.enum?.includes(null);
  const all = listed
    ? [
        ...new Set<string>(
          out.enum.map((value: unknown) =>
            value === null ? 'null' : Array.isArray(value) ? 'array' : typeof value,
          ),
        ),
      ]
    : typesIn(out.type);
  const types = all.filter((type) => type !== 'null');
  const spell = (type: string, index: number): JsonSchema => ({
    type,
    ...(type === 'array' && { items: out.items ?? {} }),
    ...(index === 0 && all.includes('null') && { nullable: true }),
  });

  if (all.length === 0) return;
  if (types.length === 0) {
    Object.assign(out, spell('object', 0), { enum: [null] });
  } else if (types.length === 1) {
    Object.assign(out, types.map(spell)[0]);
  } else {
    const choice = types.map(spell);
    delete out.type;
    delete out.items;
    if (out.anyOf) out.allOf = [...(out.allOf ?? []), { anyOf: choice }];
    else out.anyOf = choice;
  }
}
