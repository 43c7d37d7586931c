import { isObject, type Dictionary } from '../../core/faces/basics.js';
import type { Rule } from '../../core/faces/models.js';
import type { JsonSchema, ModelClass } from '../../core/index.js';
import { isNestable } from './conversions.js';
import { apiOptionsOf, apiTypeOf } from './swagger.js';
import { sendingOf, transformationOf } from './transformer.js';

const TYPES = new Map<unknown, JsonSchema>([
  [String, { type: 'string' }],
  [Number, { type: 'number' }],
  [Boolean, { type: 'boolean' }],
  [Date, { allOf: [Date] }],
  [Array, { type: 'array' }],
  [Set, { type: 'array' }],
  [Map, { type: 'object' }],
  ...['string', 'number', 'integer', 'boolean', 'object', 'array'].map((type) => [type, { type }] as const),
]);

const NOTED = /^(format|pattern|multipleOf|uniqueItems|m(in|ax)(imum|Length|Items|Properties))$/;

/** The schema of a nested class, or undefined if it declares nothing. */
type Nested = (target: ModelClass) => unknown;

/** A property that only `@ApiProperty` describes. Its `notes` are documented, and as in Nest not checked. */
export function describedSchemaOf(
  target: ModelClass,
  property: string,
  nested: Nested,
): { schema: JsonSchema; notes: JsonSchema } {
  const options = apiOptionsOf(target, property);
  const { type: typed, designType, discriminator, collection } = transformationOf(target, property);
  const { type: named, lists } = apiTypeOf(options);
  const isMasked = sendingOf(target, property).masks.length > 0;
  const isWritten = named !== undefined && named !== designType;
  const isList = designType === Array || designType === Set;

  // A mask may return anything, and a discriminator any subtype, whatever the property's own type is.
  const isUnknown = (isMasked && !isWritten) || discriminator !== undefined || collection === Map;
  const isTyped = typed !== undefined && !isWritten && designType !== undefined && designType !== Object;
  const type = isUnknown ? undefined : isTyped ? typed : named;
  const depth = Math.max(lists, isList && !isMasked && type !== designType && type !== 'array' ? 1 : 0);
  // Under @Type, instanceToPlain follows that class, so another one cannot filter for it.
  const isOther = isNestable(typed) && isNestable(type) && typed !== type;
  let schema = schemaOf({ ...options, type: isOther ? 'object' : type }, nested);
  const notes = Object.fromEntries(
    Object.entries(options).filter(([keyword, value]) => NOTED.test(keyword) && value !== undefined),
  );
  const ofItems = Object.entries(notes).filter(([keyword]) => !keyword.endsWith('Items'));
  if (depth > 0) for (const [keyword] of ofItems) delete notes[keyword];
  for (let level = 0; level < depth; level++) schema = { type: 'array', items: schema };
  if (type === Date) delete notes.format;
  return { schema: options.nullable === true ? { ...schema, nullable: true } : schema, notes };
}

function schemaOf({ type, enum: members, items, format }: Dictionary, nested: Nested): JsonSchema {
  const values = enumOf(members);
  if (values.length > 0) {
    const [only, ...others] = new Set(values.map((value) => typeof value));
    return { ...(others.length === 0 && only !== 'object' && { type: only }), enum: values };
  }
  if (isNestable(type)) {
    const model = nested(type);
    return model ? { allOf: [model] } : { allOf: [{}] };
  }
  if (type === 'array' && isObject(items)) return { type, items: schemaOf(items, nested) };
  const known = TYPES.get(type) ?? { allOf: [{}] };
  return format === 'date' && (type === Date || known.type === 'string') ? { ...known, format } : known;
}

function enumOf(members: unknown): unknown[] {
  if (typeof members === 'function') return enumOf(members());
  if (!isObject(members)) return Array.isArray(members) ? [...new Set(members)] : [];
  // A numeric TypeScript enum also maps each number back to its name.
  const named = Object.entries(members).filter(([key, value]) => members[String(value)] !== Number(key));
  return [...new Set(named.map(([, value]) => value))];
}

/** class-validator's whitelist knows no such key. */
export function unknownKeyRule(groups: readonly string[], notes?: JsonSchema): Rule {
  return {
    code: 'additionalProperties',
    run: (value) => value === undefined,
    async: false,
    runsOnAbsent: true,
    groups,
    schema: notes && Object.keys(notes).length > 0 ? notes : undefined,
  };
}
