import { APPLICATORS, isAnnotation, valuesOf } from '../../core/faces/schemas.js';
import type { Place } from './place.js';
import type { Warning } from './warnings.js';

/** A rule of `demarc/rules` that stands for a keyword which JSON Schema lacks. */
export interface RuleUse {
  readonly name: string;
  readonly args: readonly unknown[];
  readonly place: Place;
}

/** JSON Schema 2020-12, whatever the source's dialect. A `$ref` stands alone or beside annotations. */
export interface Keywords {
  [keyword: string]: unknown;
  $ref?: Definition;
  $extends?: Definition;
  $rules?: RuleUse[];
  /** The key is required, by `x-is-defined`. */
  $defined?: true;
  /** An upload, with the argument of `file()`. */
  $file?: object;
  type?: string | string[];
  enum?: unknown[];
  required?: string[];
  properties?: Record<string, Schema>;
  patternProperties?: Record<string, Schema>;
  additionalProperties?: Schema;
  unevaluatedProperties?: Schema;
  items?: Schema;
  prefixItems?: Schema[];
  allOf?: Schema[];
  anyOf?: Schema[];
  oneOf?: Schema[];
}

export type Schema = Keywords | boolean;

/** A schema that gets a name in the output. */
export interface Definition {
  readonly name: string;
  /** Its file below the output folder, without the extension. */
  readonly file: string;
  readonly place: Place;
  schema: Schema;
  readonly warnings: Map<string, Warning>;
  /** For a class of parameters: the lists that arrive as one text, each with its separator. */
  readonly separators: Map<string, string>;
}

export function warn(definition: Definition, place: Place, message: string): void {
  definition.warnings.set(JSON.stringify([place.path, message]), { place, message });
}

/** The keywords whose subschemas apply to the value itself. */
export const IN_PLACE = /^(allOf|anyOf|oneOf|not|if|then|else|dependentSchemas)$/;

export const keywordsOf = (schema: Schema): Keywords =>
  typeof schema === 'object' ? schema : schema ? {} : { not: true };

/** The names of the keywords that can reject a value. */
export const constraintsOf = (schema: Keywords): string[] =>
  Object.keys(schema).filter((keyword) => !isAnnotation(keyword) && keyword !== '$defined');

export const annotationsOf = (schema: Keywords): Keywords =>
  Object.fromEntries(Object.entries(schema).filter(([keyword]) => isAnnotation(keyword)));

export const typesOf = (schema: Keywords): string[] => [schema.type ?? []].flat();

/** The schema and all that must hold with it, through `$ref` and `allOf`. */
export function conjunctsOf(schema: Schema, found = new Set<Keywords>()): Keywords[] {
  const keywords = keywordsOf(schema);
  if (found.has(keywords)) return [];
  found.add(keywords);
  const referred = [keywords.$ref, keywords.$extends].flatMap((target): Schema[] =>
    target ? [target.schema] : [],
  );
  for (const member of [...referred, ...(keywords.allOf ?? [])]) conjunctsOf(member, found);
  return [...found];
}

/** The conjuncts of a schema, and those of its unions' branches at any depth. */
export function partsOf(schema: Schema): Keywords[] {
  return conjunctsOf(schema).flatMap((part) => [
    part,
    ...[...(part.oneOf ?? []), ...(part.anyOf ?? [])].flatMap(partsOf),
  ]);
}

/** Whether anything in a definition, or in those that it refers to, is `readOnly`. */
export function hasReadOnly({ schema: root }: Definition): boolean {
  // The set grows while it is read.
  const found = new Set([root]);
  for (const schema of found) {
    const keywords = keywordsOf(schema);
    if (keywords.readOnly === true) return true;
    for (const target of [keywords.$ref, keywords.$extends]) if (target) found.add(target.schema);
    for (const [keyword, value] of Object.entries(keywords)) {
      const form = APPLICATORS.get(keyword);
      const children: Schema[] =
        form === undefined ? [] : Object.values(form === 'one' ? [value] : Object(value));
      for (const child of children) found.add(child);
    }
  }
  return false;
}

/** Whether the members of an `allOf` leave no type or no value in common. */
export function isContradictory(schema: Keywords): boolean {
  const parts = conjunctsOf(schema);
  if (parts.some((part) => part.nullable)) return false;
  const types = parts
    .filter((part) => part.type)
    .map((part) => typesOf(part).map((type) => (type === 'integer' ? 'number' : type)));
  const isAllowed = (type: string): boolean => types.every((list) => list.includes(type));
  // `valuesOf` compares objects by identity, so a first list that holds one proves nothing.
  const first = parts.map((part) => valuesOf([part])).find(Boolean);
  if (first?.some((value) => typeof value === 'object')) return false;
  const values = valuesOf(parts);
  if (!values) return types[0] !== undefined && !types[0].some(isAllowed);
  return !values.some((value) => isAllowed(typeof value));
}

const KINDS = ['string', 'number', 'boolean', 'null', 'array', 'object'];

const kindOf = (value: unknown): string =>
  value === null ? 'null' : Array.isArray(value) ? 'array' : typeof value;

/** The kinds of value that a schema may accept, with integers as numbers. */
export function kindsOf(schema: Schema): string[] {
  const limits = conjunctsOf(schema).flatMap((part) => [
    part.not === true ? [] : undefined,
    part.type && typesOf(part).map((type) => (type === 'integer' ? 'number' : type)),
    valuesOf([part])?.map(kindOf),
    part.anyOf?.flatMap(kindsOf),
    part.oneOf?.flatMap(kindsOf),
  ]);
  return KINDS.filter((kind) => limits.every((kinds) => !kinds || kinds.includes(kind)));
}
