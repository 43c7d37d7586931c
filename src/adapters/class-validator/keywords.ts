import type { JsonSchema } from '../../core/index.js';

/* eslint-disable @typescript-eslint/no-explicit-any -- each decorator has arguments of its own */

/** The keywords that document a constraint, or a function from its decorator's arguments to them. */
export type Converter = JsonSchema | ((constraints: any[]) => JsonSchema);

/** What JSON Schema can say of a built-in constraint. */
export interface Translation {
  /** True of every value that passes, so Ajv may check them. */
  readonly keywords?: JsonSchema;
  /** The keywords are the whole constraint, which then need not run. */
  readonly exact?: boolean;
  /** Near enough to document it. */
  readonly notes?: JsonSchema;
}

const exactly = (keywords: JsonSchema): Translation => ({ keywords, exact: true });
const text = (notes?: JsonSchema): Translation => ({ keywords: { type: 'string' }, notes });
const list = (notes?: JsonSchema): Translation => ({ keywords: { type: 'array' }, notes });
const isCount = (value: unknown): value is number => Number.isInteger(value) && Number(value) >= 0;
const isScalar = (value: unknown): boolean =>
  value === null || typeof value === 'string' || typeof value === 'boolean' || Number.isFinite(value);
const areScalars = (values: unknown): values is unknown[] =>
  Array.isArray(values) && values.length > 0 && values.every(isScalar);

function among(values: unknown): Translation {
  if (!areScalars(values)) return {};
  const [type, ...others] = new Set(values.map((value) => typeof value));
  return exactly({ ...(others.length === 0 && type !== 'object' && { type }), enum: [...new Set(values)] });
}

const outside = (values: unknown): Translation =>
  areScalars(values) ? exactly({ not: { enum: [...new Set(values)] } }) : {};

const bound = (keyword: string, limit: unknown): Translation =>
  Number.isFinite(limit) ? exactly({ type: 'number', [keyword]: limit }) : {};

const size = (keyword: string, limit: unknown): Translation =>
  isCount(limit) ? exactly({ type: 'array', [keyword]: limit }) : list();

/** class-validator does not count a variation selector, as in an emoji heart, and JSON Schema does. */
function length(min: unknown, max: unknown): Translation {
  const least = isCount(min) ? { minLength: min } : {};
  if (max === undefined && (min === 0 || min === 1)) return exactly({ type: 'string', ...least });
  return text({ ...least, ...(isCount(max) && { maxLength: max }) });
}

/** What may match differently under the `u` flag, with which JSON Schema reads a pattern. */
const UNICODE_SENSITIVE = /[^ -~]|\.|\[\^|\\[SWDBpPu]|\(\?<?!/;

function matches([pattern, modifiers]: any[]): Translation {
  const { source, flags } = pattern instanceof RegExp ? pattern : new RegExp(pattern, modifiers);
  const described = text({ description: `Matches /${source}/${flags}.` });
  if (/[^gu]/.test(flags)) return described;
  try {
    new RegExp(source, 'u');
  } catch {
    return described;
  }
  const isSame = flags.includes('u') || !UNICODE_SENSITIVE.test(source.replace(/\\[\\.]/g, ''));
  return isSame ? exactly({ type: 'string', pattern: source }) : text({ pattern: source });
}

const date = (): Translation => ({ notes: { type: 'string', format: 'date-time' } });

/** `type` is what the property's other constraints demand. */
const TRANSLATIONS: Record<string, (constraints: any[], type?: string) => Translation> = {
  isDefined: (_, type) => (type ? exactly({}) : {}),
  isNotEmpty: (_, type) => (type ? exactly(type === 'string' ? { minLength: 1 } : {}) : outside(['', null])),
  isEmpty: () => among(['', null]),
  equals: ([value]) => among([value]),
  notEquals: ([value]) => outside([value]),
  isIn: ([values]) => among(values),
  isNotIn: ([values]) => outside(values),
  isEnum: ([entity]) => among(Object.values(entity)),
  isString: () => exactly({ type: 'string' }),
  isBoolean: () => exactly({ type: 'boolean' }),
  isInt: () => exactly({ type: 'integer' }),
  isArray: () => exactly({ type: 'array' }),
  isObject: () => exactly({ type: 'object' }),
  isNumber: ([options]) =>
    options?.allowNaN || options?.allowInfinity
      ? { notes: { type: 'number' } }
      : { keywords: { type: 'number' }, exact: options?.maxDecimalPlaces === undefined },
  min: ([limit]) => bound('minimum', limit),
  max: ([limit]) => bound('maximum', limit),
  isPositive: () => bound('exclusiveMinimum', 0),
  isNegative: () => bound('exclusiveMaximum', 0),
  isDivisibleBy: ([by]) => ({
    keywords: { type: 'number' },
    notes: isCount(by) && by > 0 ? { multipleOf: by } : {},
  }),
  isLatitude: () => ({ notes: { type: ['number', 'string'], minimum: -90, maximum: 90 } }),
  isLongitude: () => ({ notes: { type: ['number', 'string'], minimum: -180, maximum: 180 } }),
  isDate: date,
  minDate: date,
  maxDate: date,
  isInstance: () => ({}),
  isNotEmptyObject: () => ({ keywords: { type: 'object' }, notes: { minProperties: 1 } }),
  arrayNotEmpty: () => size('minItems', 1),
  arrayMinSize: ([limit]) => size('minItems', limit),
  arrayMaxSize: ([limit]) => size('maxItems', limit),
  arrayUnique: () => list({ uniqueItems: true }),
  arrayContains: ([values]) =>
    areScalars(values)
      ? exactly({
          type: 'array',
          ...(values.length === 1
            ? { contains: { const: values[0] } }
            : { allOf: values.map((value) => ({ contains: { const: value } })) }),
        })
      : list(),
  arrayNotContains: ([values]) => list(areScalars(values) ? { items: { not: { enum: values } } } : undefined),
  isLength: ([min, max]) => length(min, max),
  minLength: ([min]) => length(min, undefined),
  maxLength: ([max]) => length(undefined, max),
  matches,
  isEmail: () => text({ format: 'email' }),
  isUuid: () => text({ format: 'uuid' }),
  isUrl: ([options]) => text({ format: options?.require_protocol ? 'uri' : 'uri-reference' }),
  isFqdn: () => text({ format: 'hostname' }),
  isIp: ([version]) =>
    text(version ? { format: `ipv${version}` } : { anyOf: [{ format: 'ipv4' }, { format: 'ipv6' }] }),
  isRFC3339: () => text({ format: 'date-time' }),
  isIso8601: () => text({ anyOf: [{ format: 'date' }, { format: 'date-time' }] }),
  isDateString: () => text({ anyOf: [{ format: 'date' }, { format: 'date-time' }] }),
  isBooleanString: () => text({ enum: ['true', 'false', '1', '0'] }),
  isMongoId: () => text({ pattern: '^[0-9a-fA-F]{24}$' }),
  isJson: () => text({ contentMediaType: 'application/json' }),
  isBase64: () => text({ contentEncoding: 'base64' }),
};

/** These take some values that are no strings. */
const UNTYPED = ['isTimeZone', 'isPhoneNumber', 'isISO31661Numeric'];

/** The built-in constraints without an entry are all checks of a string. */
export function translate(name: string, constraints: any[] = [], type?: string): Translation {
  const translation = TRANSLATIONS[name]?.(constraints, type);
  if (translation) return translation;
  const notes = { 'x-constraint': name };
  return UNTYPED.includes(name) ? { notes: { type: 'string', ...notes } } : text(notes);
}

/** Adds keywords to a schema, so that both hold. Gives false, and changes nothing, where they would replace others. */
export function addKeywords(schema: JsonSchema, { type, ...keywords }: JsonSchema): boolean {
  const types = new Set([schema.type, type].filter(Boolean));
  if (types.has('integer')) types.delete('number');
  const clashes = Object.keys(keywords).some((key) => key in schema && schema[key] !== keywords[key]);
  if (types.size > 1 || clashes) return false;
  Object.assign(schema, types.size > 0 && { type: [...types][0] }, keywords);
  return true;
}
