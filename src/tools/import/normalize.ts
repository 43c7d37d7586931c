import { isObject, type Dictionary } from '../../core/faces/basics.js';
import { APPLICATORS, isAnnotation, KEYWORDS } from '../../core/faces/schemas.js';
import { constraintsOf, typesOf, warn, type Definition, type Keywords, type Schema } from './definition.js';
import { extensionKeywords, extensionValue, formatKeywords, isExtension } from './extensions.js';
import { unicodePattern } from './pattern.js';
import { childrenOf, inside, keyOf, fail, type Place } from './place.js';
import type { References } from './references.js';
import { nameAt } from './roots.js';

/** What reading one definition needs from the whole. */
export interface Reader {
  readonly definition: Definition;
  readonly references: References;
  define(place: Place, name: string): Definition;
  refer(holder: Place, reference: unknown): Definition;
  parentOf(holder: Place): Definition;
}

const STRUCTURAL =
  /^(\$(schema|id|anchor|dynamicAnchor|recursiveAnchor|vocabulary|defs|ref|dynamicRef|recursiveRef)|id|definitions|x-(model-name|model-path|namespace|extends|nullable)|nullable|additionalItems)$/;

/** Reads a schema of any dialect. `name` is what an object written here would be called. */
export function normalize(place: Place, name: string, reader: Reader): Schema {
  const raw = place.value;
  if (typeof raw === 'boolean') return raw;
  if (!isObject(raw)) return fail(place, 'expected a schema: an object, true or false.');
  const hidden = '$ref' in raw && place.source.refHidesSiblings;
  const out: Keywords = {};
  const extras: Keywords[] = [];

  for (const child of childrenOf(place)) {
    const keyword = keyOf(child);
    if (STRUCTURAL.test(keyword) || isExtension(keyword)) continue;
    if (hidden && KEYWORDS.has(keyword) && !isAnnotation(keyword))
      warn(
        reader.definition,
        child,
        `"${keyword}" is left out: this dialect ignores what stands beside $ref.`,
      );
    else extras.push(...readKeyword(child, raw, name, reader, out));
  }
  if ((raw.nullable ?? raw['x-nullable']) === true) {
    if (out.type) out.type = [...new Set([...typesOf(out), 'null'])];
    else if ('$ref' in raw || constraintsOf(out).length > 0) {
      out.nullable = true;
      warn(reader.definition, place, 'null is accepted, although "nullable" has no "type" beside it.');
    }
  }
  for (const extra of [...extras, ...extensionKeywords(raw, place, out)]) add(out, extra);
  if ('x-extends' in raw) out.$extends = reader.parentOf(place);
  const targets = [
    ...('$ref' in raw ? [reader.refer(place, raw.$ref)] : []),
    ...dynamicTargets(place, reader),
  ];
  const [$ref, ...others] = targets;
  if (!$ref) return out;
  return constraintsOf(out).length === 0 && others.length === 0
    ? { $ref, ...out }
    : { ...out, allOf: [...targets.map((target) => ({ $ref: target })), ...(out.allOf ?? [])] };
}

function dynamicTargets(holder: Place, { definition, references, define }: Reader): Definition[] {
  return ['$dynamicRef', '$recursiveRef'].flatMap((keyword) => {
    const place = inside(holder, keyword);
    if (place.value === undefined) return [];
    const { target, isCertain } = references.resolveDynamic(holder, place.value);
    if (!target) {
      warn(definition, place, `"${keyword}" is left out: it has no one target. Replace it with $ref.`);
      return [];
    }
    const found = define(target, nameAt(target));
    if (!isCertain)
      warn(definition, place, `"${keyword}" has several possible targets, and always means "${found.name}".`);
    return found;
  });
}

function add(out: Keywords, { $rules, ...keywords }: Keywords): void {
  if ($rules) out.$rules = [...(out.$rules ?? []), ...$rules];
  for (const [keyword, value] of Object.entries(keywords)) {
    if (keyword in out) out.allOf = [...(out.allOf ?? []), { [keyword]: value }];
    else out[keyword] = value;
  }
}

/** Writes one keyword to `out`, or returns what to add once the others are there. */
function readKeyword(place: Place, raw: Dictionary, name: string, reader: Reader, out: Keywords): Keywords[] {
  const [keyword, value] = [keyOf(place), place.value];
  const leaveOut = (why: string): Keywords[] => (warn(reader.definition, place, why), []);
  const child = (at: Place): Schema => subschema(at, keyword, name, reader);
  if (keyword.startsWith('x-'))
    return [{ [keyword]: extensionValue(place, (at, message) => warn(reader.definition, at, message)) }];
  const respelt = respell(keyword, value, raw);
  if (respelt) return respelt;

  if (keyword === 'items' && Array.isArray(value)) {
    if (value.length > 0) out.prefixItems = childrenOf(place).map(child);
    const rest = {
      ...place,
      path: [...place.path.slice(0, -1), 'additionalItems'],
      value: raw.additionalItems,
    };
    if (rest.value !== undefined) out.items = child(rest);
    return [];
  }
  if (keyword === 'dependencies' && isObject(value)) {
    return childrenOf(place).map((at) =>
      Array.isArray(at.value)
        ? { dependentRequired: { [keyOf(at)]: at.value.map(String) } }
        : { dependentSchemas: { [keyOf(at)]: child(at) } },
    );
  }

  const expectation = KEYWORDS.get(keyword);
  if (!expectation) return leaveOut(`the unknown keyword "${keyword}" is left out.`);
  if (keyword === 'required' && typeof value === 'boolean')
    return leaveOut('"required" is left out: it must be a list of keys, on the object that has them.');
  if (!expectation[0](value)) {
    const mistake = `"${keyword}" must be ${expectation[1].split(';')[0]}`;
    return isAnnotation(keyword) ? leaveOut(`${mistake}, and is left out.`) : fail(place, `${mistake}.`);
  }
  if (keyword === 'format') {
    const keywords = formatKeywords(String(value), place);
    return keywords ? [keywords] : leaveOut(`the unknown format "${String(value)}" is not checked.`);
  }

  const form = APPLICATORS.get(keyword);
  const keyAt = (at: Place): string =>
    keyword === 'patternProperties' ? patternAt(at, keyOf(at)) : keyOf(at);
  if (form === 'one') out[keyword] = child(place);
  else if (form === 'list') out[keyword] = childrenOf(place).map(child);
  else if (form) out[keyword] = Object.fromEntries(childrenOf(place).map((at) => [keyAt(at), child(at)]));
  else out[keyword] = keyword === 'pattern' ? patternAt(place, String(value)) : value;
  return [];
}

/** The current form of an older or foreign keyword. Undefined for any other. */
function respell(keyword: string, value: unknown, raw: Dictionary): Keywords[] | undefined {
  if (keyword === 'xml' || keyword === 'externalDocs') return [{ [`x-${keyword}`]: value }];
  if (keyword === 'example') return 'examples' in raw ? [] : [{ examples: [value] }];
  if (keyword === 'type' && value === 'file') return [{ type: 'string', format: 'binary' }];
  if (keyword === 'enum' && Array.isArray(value) && value.length === 0) return [{ not: true }];
  if (/^exclusiveM(in|ax)imum$/.test(keyword) && typeof value === 'boolean') return [];
  const exclusive = `exclusiveM${keyword.slice(1)}`;
  if (/^m(in|ax)imum$/.test(keyword) && raw[exclusive] === true && typeof value === 'number')
    return [{ [exclusive]: value }];
  return undefined;
}

function patternAt(place: Place, source: string): string {
  return unicodePattern(source) ?? fail(place, `/${source}/ is not a JavaScript regular expression.`);
}

const SUFFIXES = new Map([
  ['items', 'Item'],
  ['prefixItems', 'Item'],
  ['additionalProperties', 'Value'],
  ['patternProperties', 'Value'],
]);

/** An object that is written in place gets a name, so that it can become a class. */
function subschema(place: Place, keyword: string, outer: string, reader: Reader, key = keyOf(place)): Schema {
  const isBranch = keyword === 'oneOf' || keyword === 'anyOf';
  let suffix = keyword === 'properties' ? key : SUFFIXES.get(keyword);
  if (isBranch) suffix = `Option${Number(keyOf(place)) + 1}`;
  const name = `${outer} ${suffix ?? ''}`;
  const hasFields = (at: Place): boolean => childrenOf(inside(at, 'properties')).length > 0;
  const members = childrenOf(inside(place, 'allOf'));
  const isModel = hasFields(place) || members.some(hasFields) || members.filter(isReference).length > 1;
  const isValue = isBranch ? inside(place, 'type').value === 'object' : suffix !== undefined;
  // Under `not` or `if`, an object without a type must go on accepting other values.
  const isTest = place.path
    .slice(reader.definition.place.path.length, -1)
    .some((key) => /^(not|if)$/.test(key));
  if (!isModel || !isValue || isTest) return normalize(place, name, reader);
  return {
    $ref: reader.define(place, name),
    ...(inside(place, 'x-is-defined').value === true && { $defined: true }),
  };
}

/** Reads a schema as that of the field `key` of the reader's definition. */
export function fieldSchema(place: Place, key: string, reader: Reader): Schema {
  return subschema(place, 'properties', reader.definition.name, reader, key);
}

const isReference = (place: Place): boolean => inside(place, '$ref').value !== undefined;
