import { isStringList } from '../base/check-options.js';
import { isObject } from '../base/objects.js';

const JSON_TYPES = ['null', 'boolean', 'integer', 'number', 'string', 'array', 'object'] as const;
export type JsonType = (typeof JSON_TYPES)[number];

/** What a keyword's value must be: a test, and the words for it. */
export type Expectation = readonly [accepts: (value: unknown) => boolean, words: string];

const isTypeName = (value: unknown): boolean => JSON_TYPES.some((type) => type === value);
const isFiniteNumber = (value: unknown): value is number => Number.isFinite(value);
const isFullList = (value: unknown): value is unknown[] => Array.isArray(value) && value.length > 0;

const all = (keywords: string, ...expectation: Expectation): [string, Expectation][] =>
  keywords.split(' ').map((keyword) => [keyword, expectation]);

/** Every keyword that a field's schema may hold, once the older forms are translated. */
export const KEYWORDS: ReadonlyMap<string, Expectation> = new Map([
  ...all(
    'type',
    (value) => isTypeName(value) || (isFullList(value) && value.every(isTypeName)),
    `one of ${JSON_TYPES.join(', ')}, or a list of them`,
  ),
  ...all(
    'minLength maxLength minItems maxItems minContains maxContains minProperties maxProperties',
    (value) => isFiniteNumber(value) && Number.isInteger(value) && value >= 0,
    'a whole number of 0 or more',
  ),
  ...all('minimum maximum exclusiveMinimum exclusiveMaximum', isFiniteNumber, 'a finite number'),
  ...all('multipleOf', (value) => isFiniteNumber(value) && value > 0, 'a number above 0'),
  ...all(
    'title description format pattern contentEncoding contentMediaType $comment',
    (value) => typeof value === 'string',
    'a string',
  ),
  ...all(
    'uniqueItems nullable deprecated readOnly writeOnly',
    (value) => typeof value === 'boolean',
    'true or false',
  ),
  ...all(
    'required',
    isStringList,
    'a list of keys; whether a field is required is said by requiredIn and optionalIn',
  ),
  ...all(
    'dependentRequired',
    (value) => isObject(value) && Object.values(value).every(isStringList),
    'an object of lists of keys',
  ),
  ...all('enum examples', Array.isArray, 'a list'),
  ...all('const default discriminator', () => true, 'any value'),
  ...all('prefixItems allOf anyOf oneOf', isFullList, 'a list of at least one schema'),
  ...all('properties patternProperties dependentSchemas', isObject, 'an object of schemas'),
  ...all(
    'items contains unevaluatedItems additionalProperties unevaluatedProperties propertyNames not if then else contentSchema',
    () => true,
    'a schema',
  ),
]);

/** Keywords that describe a value without constraining it. */
export function isAnnotation(keyword: string): boolean {
  return /^(x-|content|(title|description|default|examples|deprecated|readOnly|writeOnly|\$comment|\$id|\$notes)$)/.test(
    keyword,
  );
}

export function typesIn(type: string | readonly string[] | undefined): readonly string[] {
  return typeof type === 'string' ? [type] : (type ?? []);
}
