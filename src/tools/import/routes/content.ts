import { isDeepStrictEqual } from 'node:util';
import { essenceOf, isObject, type Dictionary } from '../../../core/faces/basics.js';
import { childrenOf, inside, keyOf, rootOf, type Place } from '../place.js';
import type { Content, Reading } from './operation.js';
import { expanded, isSwagger, present, textsIn } from './plain-data.js';

/** One media type of a body. In Swagger 2 they all share the place of the parameter or the response. */
export interface Media {
  readonly type: string;
  readonly place: Place;
}

export const isJson = (type: string): boolean => /[/+]json$|^\*\/\*$/.test(essenceOf(type));

export const isForm = (type: string): boolean =>
  /^(multipart\/|application\/x-www-form-urlencoded$)/.test(essenceOf(type));

export const isText = (type: string): boolean => /^text\/|[/+](xml|yaml)$/.test(essenceOf(type));

/** The media types that a Swagger 2 operation, or else its file, lists. */
export function listedTypes(operation: Place, key: 'consumes' | 'produces'): string[] {
  const [list] = [operation, rootOf(operation.source)]
    .map((at) => inside(at, key))
    .filter(({ value }) => value);
  return list ? textsIn(list) : [];
}

/** The media types of a request body or a response, the one that a spec can describe best first. */
export function mediaOf(holder: Place, operation: Place, key: 'consumes' | 'produces'): Media[] {
  let all = childrenOf(inside(holder, 'content')).map((place) => ({ type: keyOf(place), place }));
  if (isSwagger(operation) && (inside(holder, 'schema').value ?? inside(holder, 'examples').value)) {
    const types = listedTypes(operation, key);
    all = (types.length > 0 ? types : ['application/json']).map((type) => ({ type, place: holder }));
  }
  const rank = ({ type }: Media): number =>
    type === 'application/json' ? 0 : isJson(type) ? 1 : isForm(type) ? 2 : 3;
  return all.sort((a, b) => rank(a) - rank(b));
}

export const isBinary = (schema: unknown): boolean =>
  isObject(schema) && (schema.type === 'file' || schema.format === 'binary');

export function isBytes({ type, place }: Media, { references }: Reading): boolean {
  const { value } = references.follow(inside(place, 'schema'));
  if (isBinary(value)) return true;
  const saysNoMore =
    !isObject(value) || Object.keys(value).every((key) => /^(description|contentMediaType)$/.test(key));
  const isRaw = isObject(value) && 'contentMediaType' in value && !('contentEncoding' in value);
  return (saysNoMore || isRaw) && !isJson(type) && !isForm(type) && !isText(type);
}

/** Whether one view describes both. */
export function haveOneSchema(a: Media, b: Media, reading: Reading): boolean {
  if (isBytes(a, reading) || isBytes(b, reading)) return isBytes(a, reading) && isBytes(b, reading);
  return isDeepStrictEqual(inside(a.place, 'schema').value, inside(b.place, 'schema').value);
}

/** The content that `first` describes, under all of `types`. */
export function contentOf(first: Media, types: readonly string[], reading: Reading): Content {
  const place = inside(first.place, 'schema');
  const isFile = isBytes(first, reading);
  return {
    types,
    isFile,
    schema: isFile || place.value === undefined ? undefined : reading.bodyAt(place),
    examples: examplesOf(first, reading),
  };
}

/** A copy is written into each route that has it, so a large one is left out. */
const LARGEST_COPY = 300;

/** A media type that the spec only documents, as OpenAPI writes it. */
export function documentedOnly(media: Media, reading: Reading): Dictionary {
  const schema = expanded(inside(media.place, 'schema'), reading, LARGEST_COPY);
  return { ...present({ schema, examples: examplesOf(media, reading) }) };
}

export function examplesOf({ type, place }: Media, reading: Reading): Dictionary | undefined {
  const one = isSwagger(place) ? inside(place, 'examples', type) : inside(place, 'example');
  if (one.value !== undefined) return { example: { value: one.value } };
  if (isSwagger(place)) return undefined;
  const named = childrenOf(inside(place, 'examples')).map((example) => {
    const { summary, description, value, externalValue } = Object(expanded(example, reading));
    // An entry with no value would be taken for a value itself.
    const isWhole = value !== undefined || externalValue !== undefined;
    return [keyOf(example), isWhole ? present({ summary, description, value, externalValue }) : undefined];
  });
  return present(Object.fromEntries(named));
}
