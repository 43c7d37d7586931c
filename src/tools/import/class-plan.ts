import { perObject } from '../../core/faces/basics.js';
import {
  annotationsOf,
  conjunctsOf,
  constraintsOf,
  keywordsOf,
  typesOf,
  type Definition,
  type Keywords,
  type Schema,
} from './definition.js';

export interface FieldPlan {
  /** All of these must hold. */
  readonly schemas: readonly Schema[];
  readonly required: boolean;
}

/** An object schema, with the members of its `allOf` merged in where that accepts the same values. */
export interface ClassPlan {
  readonly fields: ReadonlyMap<string, FieldPlan>;
  /** What is left for `@Model`. It has no `additionalProperties` where the source says nothing of other keys. */
  readonly keywords: Keywords;
  /** The merged definitions, the nearest first. */
  readonly bases: readonly Definition[];
  readonly nullable: boolean;
  /** Whether the source says that the value is an object. */
  readonly typed: boolean;
}

const MERGED =
  /^(\$ref|\$extends|type|nullable|properties|required|allOf|(additional|unevaluated)Properties)$/;
const IN_PLACE = ['allOf', 'anyOf', 'oneOf', 'not', 'if', 'dependentSchemas', 'enum', 'const'];
// A class can have no property of these names.
const UNDECLARABLE = /^(constructor|__proto__)$/;

const keysOf = (part: Keywords): string[] => Object.keys(part.properties ?? {});
const isOpen = (rest: Schema | undefined): boolean => constraintsOf(keywordsOf(rest ?? true)).length === 0;
const isForObjects = (part: Keywords): boolean =>
  !part.$rules &&
  (!part.type ||
    typesOf(part)
      .filter((type) => type !== 'null')
      .join() === 'object');

/** Undefined where the definition cannot be a class. */
export const classPlanOf: (definition: Definition) => ClassPlan | undefined = perObject(planOf);

function planOf(definition: Definition): ClassPlan | undefined {
  const own = keywordsOf(definition.schema);
  const all = conjunctsOf(own);
  if (own.$ref || !all.every(isForObjects)) return undefined;
  const { parts, apart, bases } = split(own, all);

  const required = new Set(parts.flatMap((part) => part.required ?? []));
  const declared = new Map<string, Schema[]>();
  for (const [key, schema] of parts.flatMap((part) => Object.entries(part.properties ?? {})))
    declared.set(key, [...(declared.get(key) ?? []), schema]);
  const fields = new Map<string, FieldPlan>();
  const keywords = annotationsOf(own);
  for (const [key, schemas] of declared) {
    if (schemas.some((schema) => conjunctsOf(schema).some((part) => part.$defined))) required.add(key);
    if (UNDECLARABLE.test(key)) apart.push({ properties: { [key]: { allOf: schemas } } });
    else fields.set(key, { schemas, required: required.delete(key) });
  }
  if (fields.size === 0) return undefined;

  for (const part of parts) {
    const rest = Object.fromEntries(
      constraintsOf(part)
        .filter((name) => !MERGED.test(name))
        .map((name) => [name, part[name]]),
    );
    if (part === own) Object.assign(keywords, rest);
    else if (Object.keys(rest).length > 0) apart.push(rest);
  }
  const inherited = parts.find((part) => part !== own && !isOpen(part.additionalProperties));
  const seesAll = parts.some((part) => part !== own && 'additionalProperties' in part);
  const others =
    own.additionalProperties ?? inherited?.additionalProperties ?? (seesAll || own.unevaluatedProperties);
  if (others !== undefined) keywords.additionalProperties = others;
  // Only a field would be sent, and a response must have these keys.
  else
    for (const key of [...required].filter((name) => !UNDECLARABLE.test(name)))
      fields.set(key, { schemas: [], required: required.delete(key) });
  if (required.size > 0) keywords.required = [...required];
  if (apart.length > 0) keywords.allOf = apart;
  for (const key of [...declared.keys()].filter((name) => !fields.has(name)))
    keywords.patternProperties = { ...keywords.patternProperties, [`^${key}$`]: true };

  const types = all.filter((part) => part.type).map(typesOf);
  const nullable =
    own.nullable === true || (types.length > 0 && types.every((list) => list.includes('null')));
  const combines = IN_PLACE.some((keyword) => keyword in keywords);
  // `additionalProperties` would hide keys from the first, and null would skip the second.
  if (combines && ('unevaluatedProperties' in own || (nullable && !own.nullable))) return undefined;
  return { fields, keywords, bases, nullable, typed: types.length > 0 };
}

/** Sorts the members of `allOf` into those whose fields can be merged, and those that must stay apart. */
function split(
  own: Keywords,
  all: readonly Keywords[],
): { parts: Keywords[]; apart: Schema[]; bases: Definition[] } {
  const parts: Keywords[] = [];
  const apart: Schema[] = [];
  const bases: Definition[] = [];
  const seen = new Set<Keywords>();
  const everyKey = all.flatMap(keysOf);
  // A closed schema rejects the keys that only another member declares.
  const admitsAll = (part: Keywords): boolean =>
    isOpen(part.additionalProperties) ||
    (!part.patternProperties && everyKey.every((key) => keysOf(part).includes(key)));
  const closed = all.filter((part) => !isOpen(part.additionalProperties));
  const merges = (part: Keywords): boolean =>
    !part.nullable &&
    !('unevaluatedProperties' in part) &&
    admitsAll(part) &&
    (isOpen(part.additionalProperties) ||
      (closed.length === 1 && !('additionalProperties' in own) && !own.patternProperties));

  function visit(part: Keywords, isHeir: boolean): void {
    if (seen.has(part)) return;
    seen.add(part);
    for (const base of [part.$extends, part.$ref]) {
      if (!base) continue;
      bases.push(base);
      visit(keywordsOf(base.schema), isHeir || base === part.$extends);
    }
    for (const member of part.allOf ?? []) {
      const canMerge =
        isHeir || (admitsAll(own) && conjunctsOf(member).every((each) => each === own || merges(each)));
      if (canMerge) visit(keywordsOf(member), isHeir);
      else apart.push(member);
    }
    parts.push(part);
  }
  visit(own, false);
  return { parts, apart, bases };
}

/** False where the object's other keywords would see a key that a default added. */
export function mayFill({ keywords }: ClassPlan): boolean {
  return constraintsOf(keywords).every((keyword) => /^(additionalProperties|discriminator)$/.test(keyword));
}

/** The class to extend: one whose fields the heir leaves as they are, since TypeScript lets no decorated field be redeclared. */
export function parentOf(definition: Definition, plan: ClassPlan): Definition | undefined {
  return plan.bases.find((base) => {
    const inherited = classPlanOf(base);
    if (!inherited || base === definition || inherited.bases.includes(definition)) return false;
    return [...inherited.fields].every(([key, { schemas, required }]) => {
      const field = plan.fields.get(key);
      const hasDefault = schemas.flatMap((schema) => conjunctsOf(schema)).some((part) => 'default' in part);
      if (hasDefault && !mayFill(plan)) return false;
      return field?.required === required && field.schemas.length === schemas.length;
    });
  });
}
