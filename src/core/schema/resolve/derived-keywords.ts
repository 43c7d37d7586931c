import { DemarcError } from '../../base/demarc-error.js';
import { isObject, mapValues, type Dictionary } from '../../base/objects.js';
import { converts } from '../conversion.js';
import { isAnnotation, typesIn } from '../keywords.js';
import { DROPPED, NOTHING, type SchemaNode } from '../node.js';
import { keysNamedBy, keysReadBy, nodesWithin } from '../subschemas.js';
import { AS_DECLARED, isPartial, lacks, ofFields, ofItems, type Derivation } from './derivation.js';
import { derivedMember, isReadOnly, removable } from './derived-field.js';

type Draft = { -readonly [Keyword in keyof SchemaNode]: SchemaNode[Keyword] };

/** What holds for the subschemas of a keyword. */
export function derivationUnder(keyword: string, derivation: Derivation, written: Dictionary): Derivation {
  if (/^(allOf|anyOf|oneOf)$/.test(keyword)) {
    // They are derived together, by `deriveChoiceOfKeys`.
    if (keyword === 'oneOf' && isChoiceOfKeys(written.oneOf)) return AS_DECLARED;
    const { discriminator } = written;
    const tag = isObject(discriminator) ? discriminator.propertyName : discriminator;
    return typeof tag === 'string' ? { ...derivation, tag } : derivation;
  }
  // What a key that was sent calls for is still required, unless the view is partial at every depth.
  if (/^(then|else|dependentSchemas)$/.test(keyword))
    return derivation.deep ? derivation : { ...derivation, required: undefined };
  if (/^(prefix|unevaluated)?items$/i.test(keyword)) return ofItems(derivation);
  return /^\w*properties$/i.test(keyword) ? ofFields(derivation) : AS_DECLARED;
}

/** Whether each of these branches says only which keys are required. */
function isChoiceOfKeys(branches: unknown): boolean {
  const namesKeys = (branch: unknown): boolean =>
    isObject(branch) &&
    Array.isArray(branch.required) &&
    Object.keys(branch).every((keyword) => /^(required|type)$/.test(keyword) || isAnnotation(keyword));
  return Array.isArray(branches) && branches.every(namesKeys);
}

/** Derives one level of a schema, whose subschemas are derived already. */
export function derivedKeywords(
  node: SchemaNode,
  derivation: Derivation,
  written: Dictionary,
  where: string,
): SchemaNode {
  const readOnly = Object.entries(node.properties ?? {})
    .filter(([key, child]) => derivation.writable && key !== derivation.tag && isReadOnly(child))
    .map(([key]) => key);
  const own = { ...derivation, omitted: [...(derivation.omitted ?? []), ...readOnly] };
  const out: Draft = { ...node };
  deriveMembers(out, own, readOnly);
  deriveDependencies(out, own);
  deriveExamples(out, own);
  deriveConditions(out, own, where);
  if (isChoiceOfKeys(written.oneOf)) deriveChoiceOfKeys(out, own);
  else if (losesFields(derivation, out) && branchesOverlap(written.oneOf, out)) openUnion(out);
  // The result has these bounds, not the patch.
  if (derivation.patch) remove(out, 'minProperties', 'maxProperties');
  return out;
}

function remove(out: Draft, ...keywords: string[]): void {
  for (const keyword of keywords) delete out[keyword];
}

function deriveMembers(out: Draft, derivation: Derivation, readOnly: readonly string[]): void {
  const { properties, required = [], additionalProperties, patternProperties } = out;
  const isOpen = additionalProperties
    ? additionalProperties.$always !== false || patternProperties !== undefined
    : patternProperties !== undefined || typesIn(out.type).includes('object');
  const members = Object.entries(properties ?? {}).flatMap(([key, node]) => {
    if (readOnly.includes(key)) return [{ key, node: DROPPED, required: false }];
    if (lacks(derivation, key)) return isOpen ? [{ key, node: NOTHING, required: false }] : [];
    if (node.$always === false) return [{ key, node, required: false }];
    return [{ key, ...derivedMember({ node, required: required.includes(key) }, derivation, key) }];
  });
  const kept = required.filter(
    (key) => !lacks(derivation, key) && (key === derivation.tag || !isPartial(derivation)),
  );
  const keys = new Set([...kept, ...members.filter((member) => member.required).map(({ key }) => key)]);
  if (keys.size > 0) out.required = [...keys];
  else delete out.required;
  if (properties) out.properties = Object.fromEntries(members.map(({ key, node }) => [key, node]));
  if (derivation.patch && additionalProperties) out.additionalProperties = removable(additionalProperties);
  if (derivation.patch && patternProperties) out.patternProperties = mapValues(patternProperties, removable);
}

function deriveDependencies(out: Draft, derivation: Derivation): void {
  const has = (key: string): boolean => !lacks(derivation, key);
  if (derivation.deep || derivation.patch) delete out.dependentRequired;
  for (const keyword of ['dependentRequired', 'dependentSchemas'].filter((name) => name in out)) {
    const entries = Object.entries(Object(out[keyword])).filter(([key]) => has(key));
    out[keyword] = mapValues(Object.fromEntries(entries), (needed) =>
      Array.isArray(needed) ? needed.filter(has) : needed,
    );
  }
}

/** An example with a field that is gone would be invalid, and might show what the view hides. */
function deriveExamples(out: Draft, derivation: Derivation): void {
  if (!Array.isArray(out.examples)) return;
  out.examples = out.examples.map((example: unknown) =>
    isObject(example)
      ? Object.fromEntries(Object.entries(example).filter(([key]) => !lacks(derivation, key)))
      : example,
  );
}

/** `properties` passes where its key is missing, and in a partial value that says nothing. */
function onceSent(test: SchemaNode): SchemaNode {
  const keys = new Set([...(test.required ?? []), ...Object.keys(test.properties ?? {})]);
  return keys.size > 0 ? { ...test, required: [...keys] } : test;
}

function deriveConditions(out: Draft, derivation: Derivation, where: string): void {
  const isMoot = (test: SchemaNode): boolean =>
    keysReadBy(test).some((key) => derivation.patch ?? lacks(derivation, key));
  const not = out.not as SchemaNode | undefined; // An applicator holds a node.
  if (not && isMoot(not)) delete out.not;
  else if (not && isPartial(derivation)) out.not = onceSent(not);

  const test = out.if;
  if (!test) return;
  const keys = keysReadBy(test);
  const shapes = [out.then, out.else].some((clause) => clause && converts(clause));
  const gone = keys.find((key) => lacks(derivation, key));
  if (shapes && gone !== undefined) {
    throw new DemarcError(
      'DEMARC_BAD_OPTION',
      `${where}: the view lacks "${gone}", on which the classes of other fields depend. Keep it, or leave those fields out too.`,
    );
  }
  if (!shapes && isMoot(test)) return remove(out, 'if', 'then', 'else');
  if (!isPartial(derivation) || keys.length === 0) return;
  if (shapes && !derivation.patch) {
    // A clause that holds a class filters responses, so it applies where it did.
    for (const keyword of ['then', 'else'] as const) {
      const { required, ...clause } = out[keyword] ?? {};
      if (required) out[keyword] = clause;
    }
    return;
  }
  out.if = onceSent(test);
  if (out.else) out.else = { if: { required: keys }, then: out.else };
}

function deriveChoiceOfKeys(out: Draft, derivation: Derivation): void {
  const branches = out.oneOf ?? [];
  if (derivation.patch || branches.flatMap(keysNamedBy).some((key) => lacks(derivation, key)))
    delete out.oneOf;
  // None is allowed now, and two are still not.
  else if (isPartial(derivation)) out.oneOf = [...branches, { not: { anyOf: branches } }];
}

function losesFields(derivation: Derivation, { oneOf = [] }: SchemaNode): boolean {
  if (isPartial(derivation) || (derivation.picked ?? derivation.omitted) !== undefined) return true;
  const hasLost = ({ $dropped, $model }: SchemaNode): boolean =>
    $dropped ?? [$model, ...($model?.members ?? [])].some((model) => model?.writable);
  return derivation.writable === true && oneOf.some((branch) => nodesWithin(branch).some(hasLost));
}

/** Branches that only their fields told apart overlap once some of those are missing. */
function branchesOverlap(written: unknown, { oneOf = [], $discriminator }: SchemaNode): boolean {
  const described = oneOf.filter(
    (branch, index) =>
      Object(written)[index]?.required !== undefined ||
      nodesWithin(branch).some((inner) => inner.$model ?? inner.properties),
  );
  return !$discriminator && described.length > 1;
}

function openUnion(out: Draft): void {
  const { oneOf = [], anyOf, allOf = [] } = out;
  delete out.oneOf;
  if (anyOf) out.allOf = [...allOf, { anyOf: oneOf }];
  else out.anyOf = oneOf;
}
