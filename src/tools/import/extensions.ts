import { isObject, type Dictionary } from '../../core/faces/basics.js';
import { FORMATS } from '../../core/faces/schemas.js';
import { typesOf, type Keywords, type RuleUse } from './definition.js';
import { childrenOf, inside, fail, keyOf, type Place } from './place.js';

const rule = (name: string, place: Place, ...args: unknown[]): Keywords => ({
  $rules: [{ name, args, place } satisfies RuleUse],
});

const PATTERNS = new Map([
  ['ascii', '^[\\x00-\\x7F]+$'],
  ['alpha', '^[A-Za-z]+$'],
  ['alphanumeric', '^[A-Za-z0-9]+$'],
  ['number-string', '^[+-]?([0-9]*\\.)?[0-9]+$'],
  ['boolean-string', '^(true|false|1|0)$'],
  ['militaryTime', '^([01][0-9]|2[0-3]):?[0-5][0-9]$'],
  ['lowerCase', '^\\P{Changes_When_Lowercased}*$'],
  ['upperCase', '^\\P{Changes_When_Uppercased}*$'],
  ['mongoId', '^[0-9A-Fa-f]{24}$'],
]);
const FORMAT_RULES = new Map([
  ['json', 'IsJSON'],
  ['iso8601', 'IsISO8601'],
  ['date-string', 'IsISO8601'],
]);

/** What says the same as a format, or undefined for one that is unknown. */
export function formatKeywords(format: string, place: Place): Keywords | undefined {
  if (Object.hasOwn(FORMATS, format)) return { format };
  if (format === 'base64') return { format: 'byte' };
  const [pattern, name] = [PATTERNS.get(format), FORMAT_RULES.get(format)];
  return pattern ? { pattern } : name ? rule(name, place) : undefined;
}

type Extension = (place: Place, schema: Keywords) => Keywords[];

const flag =
  (keywords: Keywords): Extension =>
  (place) => {
    if (typeof place.value !== 'boolean') fail(place, 'this must be true or false.');
    return place.value ? [{ ...keywords }] : [];
  };

const listAt = (place: Place): unknown[] =>
  Array.isArray(place.value) ? place.value : fail(place, 'this must be a list.');

const containing =
  (wanted: boolean): Extension =>
  (place, schema) => {
    const values: unknown[] = Array.isArray(place.value) ? place.value : [place.value];
    const types = typesOf(schema);
    return values.flatMap((value): Keywords[] => {
      const pattern = String(value).replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&');
      const inText = wanted ? { pattern } : { not: { type: 'string', pattern } };
      const contains = { const: value };
      const inList = wanted ? { contains } : { not: { type: 'array', contains } };
      if (types.includes('string') === types.includes('array')) return [inText, inList];
      return [types.includes('string') ? inText : inList];
    });
  };

const dateLimit =
  (name: string): Extension =>
  (place) => {
    const { value } = place;
    const isDate = [FORMATS.date, FORMATS['date-time']].some(
      (format) => format?.type === 'string' && typeof value === 'string' && format.validate(value),
    );
    if (!isDate) fail(place, 'this must be an ISO date, or a date and time with its offset.');
    return [rule(name, place, value, { inclusive: true })];
  };

const EXTENSIONS = new Map<string, Extension>([
  ['x-default', ({ value }, schema) => ('default' in schema ? [] : [{ default: value }])],
  ['x-is-defined', flag({ $defined: true, not: { type: 'null' } })],
  ['x-equals', ({ value }) => [{ const: value }]],
  ['x-not-equals', ({ value }) => [{ not: { const: value } }]],
  ['x-empty', flag({ enum: ['', null] })],
  ['x-not-empty', flag({ not: { enum: ['', null] } })],
  ['x-in', (place) => [listAt(place).length > 0 ? { enum: listAt(place) } : { not: true }]],
  ['x-not-in', (place) => (listAt(place).length > 0 ? [{ not: { enum: listAt(place) } }] : [])],
  ['x-contains', containing(true)],
  ['x-not-contains', containing(false)],
  ['x-min-date', dateLimit('IsAfterDate')],
  ['x-max-date', dateLimit('IsBeforeDate')],
  ['x-positive-number', flag({ exclusiveMinimum: 0 })],
  ['x-negative-number', flag({ exclusiveMaximum: 0 })],
]);

export const isExtension = (keyword: string): boolean => EXTENSIONS.has(keyword);

/** What the extension keywords of `raw` demand beyond `schema`. */
export function extensionKeywords(raw: Dictionary, place: Place, schema: Keywords): Keywords[] {
  return Object.keys(raw).flatMap(
    (keyword) => EXTENSIONS.get(keyword)?.(inside(place, keyword), schema) ?? [],
  );
}

/** The value of an extension that only documents. A `$ref` into the source would lead nowhere in our documents. */
export function extensionValue(place: Place, warn: (place: Place, message: string) => void): unknown {
  const copy = (at: Place): unknown => {
    if (!isObject(at.value)) return Array.isArray(at.value) ? childrenOf(at).map(copy) : at.value;
    return Object.fromEntries(
      childrenOf(at).map((child) => {
        const isLocal =
          keyOf(child) === '$ref' && typeof child.value === 'string' && !/^https?:/.test(child.value);
        if (isLocal) warn(place, `a $ref inside "${keyOf(place)}" is kept as the text x-ref.`);
        return [isLocal ? 'x-ref' : keyOf(child), copy(child)];
      }),
    );
  };
  return copy(place);
}
