import { isStringList } from '../../base/check-options.js';
import { DemarcError } from '../../base/demarc-error.js';
import { isDate, isObject, isPlainObject, mapValues, type Dictionary } from '../../base/objects.js';

/** Turns the other accepted forms (draft-07 tuples, `example`, RegExp, TypeScript enums) into 2020-12's. */
export function respell(schema: Dictionary, where: string): Dictionary {
  const out: Dictionary = {};
  for (const [keyword, value] of Object.entries(schema)) {
    if (value === undefined || keyword === '$schema') continue;
    if (keyword === 'items' && Array.isArray(value)) {
      out.prefixItems = value;
    } else if (keyword === 'additionalItems' && Array.isArray(schema.items)) {
      out.items = value;
    } else if (keyword === 'example') {
      out.examples ??= [value];
    } else if (keyword === 'examples' && Array.isArray(value) && schema.example !== undefined) {
      out.examples = [schema.example, ...value];
    } else if (keyword === 'pattern' && value instanceof RegExp) {
      out.pattern = sourceOf(value, where);
    } else if (keyword === 'enum' && isObject(value)) {
      const members = membersOf(value);
      out.enum = [...members.keys()];
      out.$enumNames = [...members.values()];
    } else if (keyword === 'dependencies' && isObject(value)) {
      const entries = Object.entries(value);
      const lists = entries.filter(([, dependency]) => isStringList(dependency));
      const schemas = entries.filter(([, dependency]) => !isStringList(dependency));
      if (lists.length > 0) out.dependentRequired = Object.fromEntries(lists);
      if (schemas.length > 0) out.dependentSchemas = Object.fromEntries(schemas);
    } else {
      out[keyword] = value;
    }
  }
  return out;
}

/** A TypeScript enum's values with their names. A numeric member also has a reverse key, which is skipped. */
function membersOf(enumeration: Dictionary): Map<unknown, string> {
  const members = new Map<unknown, string>();
  for (const [name, value] of Object.entries(enumeration)) {
    const forward = typeof value === 'string' ? enumeration[value] : undefined;
    const isReverse = typeof forward === 'number' && String(forward) === name;
    if (!isReverse && !members.has(value)) members.set(value, name);
  }
  return members;
}

function sourceOf(pattern: RegExp, where: string): string {
  const flags = pattern.flags.replace(/[ugd]/g, '');
  if (flags === '') return pattern.source;
  throw new DemarcError(
    'DEMARC_BAD_PATTERN',
    `${where}: JSON Schema cannot honour the flag "${flags}" of ${String(pattern)}. Spell it out, as in [a-zA-Z], or test it with @Check.`,
  );
}

export function checkPattern(source: string, where: string): void {
  try {
    new RegExp(source, 'u');
  } catch (cause) {
    throw new DemarcError(
      'DEMARC_BAD_PATTERN',
      `${where}: ${cause instanceof Error ? cause.message : 'the pattern is not valid'}. Patterns are read with the u flag, so escape only syntax characters.`,
      { cause },
    );
  }
}

/** A frozen JSON copy of a keyword's value. Issues hand it out, and the user may still hold the original. */
export function literalOf(value: unknown, where: string, keyword: string): unknown {
  if (Array.isArray(value)) return Object.freeze(value.map((item) => literalOf(item, where, keyword)));
  if (isPlainObject(value)) {
    const defined = Object.entries(value).filter(([, item]) => item !== undefined);
    return Object.freeze(mapValues(Object.fromEntries(defined), (item) => literalOf(item, where, keyword)));
  }
  if (isDate(value) && !Number.isNaN(value.getTime())) return value.toISOString();
  if (value === null || typeof value === 'string' || typeof value === 'boolean' || Number.isFinite(value))
    return value;
  throw new DemarcError('DEMARC_BAD_KEYWORD', `${where}: "${keyword}" must hold only JSON values.`);
}
