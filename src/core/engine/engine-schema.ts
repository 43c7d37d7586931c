import type { JsonSchema } from '../base/json-schema.js';
import { perObject } from '../base/memo.js';
import { dispatchOf } from '../schema/dispatch.js';
import { longestOf } from '../schema/json-types.js';
import { isAnnotation, KEYWORDS } from '../schema/keywords.js';
import { hidesTag, loosened } from '../schema/loosening.js';
import type { ResolvedModel, SchemaNode } from '../schema/node.js';
import { placeUnder, scansText, withNode, type Place } from '../schema/place.js';
import { mapSubschemas, nodesWithin } from '../schema/subschemas.js';
import type { ClosedClass } from './keywords/fields.js';
import type { NestedClass } from './keywords/nested.js';
import type { DispatchedUnion } from './keywords/unions.js';
import { revisits } from './revisits.js';
import type { Validators } from './validate-function.js';

export interface EngineOptions {
  /** Whether loops must stop at `maxIssues`. */
  readonly bounded: boolean;
  /** Validating a response. */
  readonly output: boolean;
  /** Set inside a node that `revisits` values. */
  readonly remembers?: boolean;
  validatorsOf(model: ResolvedModel): Validators;
  inlineOf(model: ResolvedModel): JsonSchema | undefined;
}

/** Whether we check a class ourselves, and it has no other inside it. */
export const isLeaf = perObject(
  ({ ajv, body }: ResolvedModel) => !ajv && !nodesWithin(body.node).some((node) => node.$model),
);

const LOOPS = [
  'items',
  'unevaluatedItems',
  'additionalProperties',
  'unevaluatedProperties',
  'patternProperties',
];

/**
 * Writes a node for our own Ajv instances, in the keywords of `instances.ts`.
 * Private data travels in functions, because Ajv searches every object in a schema for `$id`s.
 */
export function engineSchemaOf(given: SchemaNode, at: Place, outer: EngineOptions): JsonSchema {
  const options = !outer.remembers && revisits(given) ? { ...outer, remembers: true } : outer;
  const place = withNode(at, given);
  const node = options.output ? loosened(given, place, { side: 'response' }) : given;
  if (node.$always === false) return { $never: 'not' };
  if (node.$file) return { file: true, maxBytes: node.$file.maxBytes, fileType: node.$file.types };

  const out: JsonSchema = {};
  for (const [keyword, value] of Object.entries(node)) {
    if (!KEYWORDS.has(keyword) || isAnnotation(keyword) || (keyword === 'format' && node.$annotated))
      continue;
    out[keyword] = mapSubschemas(keyword, value, (child, key) =>
      subschemaOf(child, keyword, placeUnder(place, node, keyword, key), options),
    );
  }
  const longest = longestOf(place.around);
  if (longest < Infinity && scansText(node)) out.$longest = longest;
  if (node.properties && Object.hasOwn(node.properties, '__proto__')) {
    // Ajv skips this name in `properties`.
    out.patternProperties = { ...out.patternProperties, '^__proto__$': out.properties['__proto__'] };
  }
  if (node.oneOf ?? node.anyOf) writeUnion(given, options.output && hidesTag(given, place), out);
  if (node.$model) writeClass(node.$model, out, options);
  if (!options.bounded) writeInteger(out);
  return node.$date ? { $unlessDate: out } : out;
}

/** Hands a closed object at the root of a quick validator to the one keyword that checks it in a single pass. */
export function withFusedFields(schema: JsonSchema, validators: () => Validators): JsonSchema {
  const { properties, required = [], additionalProperties, ...rest } = schema;
  const isClosed = properties && additionalProperties?.$never && !rest.patternProperties;
  if (!isClosed || !required.every((key: string) => Object.hasOwn(properties, key))) return schema;
  const closed: ClosedClass = { required: new Set(required), validators };
  return { ...rest, $fields: properties, $closed: () => closed };
}

function subschemaOf(
  child: SchemaNode,
  keyword: string,
  place: Place,
  options: EngineOptions,
): JsonSchema | boolean {
  if (child.$always === true) return true;
  if (child.$always === false && /^(items|unevaluatedItems)$/.test(keyword)) return false;
  const barredKey = child.$always === false && /^\w*properties$/i.test(keyword);
  const schema = barredKey
    ? { $never: keyword === 'unevaluatedProperties' ? keyword : 'additionalProperties' }
    : engineSchemaOf(child, place, options);
  return options.bounded && LOOPS.includes(keyword) ? { $bounded: schema } : schema;
}

function writeUnion(node: SchemaNode, isTagless: boolean, out: JsonSchema): void {
  const dispatch = isTagless ? undefined : dispatchOf(node);
  if (!dispatch) return;
  const union: DispatchedUnion = { dispatch, declared: node.$discriminator !== undefined };
  out.$dispatch = out[dispatch.keyword];
  out.$union = () => union;
  delete out[dispatch.keyword];
}

/** Only where no issue is reported, since the issue would have another code. */
function writeInteger(out: JsonSchema): void {
  const types: unknown[] = [out.type].flat();
  if (!types.includes('integer') || types.includes('number')) return;
  out.type = types.map((type) => (type === 'integer' ? 'number' : type));
  out.$integer = true;
}

function writeClass(model: ResolvedModel, out: JsonSchema, options: EngineOptions): void {
  const { additionalProperties, properties = {} } = model.body.node;
  const nested: NestedClass = {
    validators: options.validatorsOf(model),
    inline: options.inlineOf(model),
    isLeaf: isLeaf(model),
    remembers: options.remembers === true && !isLeaf(model),
    evaluated: additionalProperties !== undefined || Object.keys(properties),
  };
  if (out.type !== undefined && out.type !== 'object') out.allOf = [{ type: out.type }, ...(out.allOf ?? [])];
  out.type = 'object';
  out.$class = () => nested;
}
