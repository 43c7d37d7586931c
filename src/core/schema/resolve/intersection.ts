import { isEqual } from '../../base/equality.js';
import { idOf, once, perObject, remember } from '../../base/memo.js';
import { isAnnotation } from '../keywords.js';
import type { ModelBody, ResolvedField, ResolvedModel, SchemaNode } from '../node.js';
import { BY_IDENTITY, distinct, signatureOf } from '../signature.js';
import { APPLICATORS } from '../subschemas.js';
import { withinClauses } from './conditional-classes.js';
import { distributed } from './distribution.js';
import { withObjectNode } from './object-node.js';

/** One node that says all that `nodes` say: flat where their keywords do not meet, else an `allOf`. */
export function intersect(nodes: readonly SchemaNode[]): SchemaNode {
  const [first, ...others] = withoutRepeats(nodes);
  if (!first || others.length === 0) return first ?? {};
  let merged = first;
  for (const other of others) {
    if (!canMerge(merged, other)) return mergeClasses({ allOf: [first, ...others] });
    const $notes = [...(merged.$notes ?? []), ...(other.$notes ?? [])];
    merged = { ...merged, ...other, ...($notes.length > 0 && { $notes }) };
  }
  return merged;
}

/** The keywords that lead into a value, and those that only have a meaning beside them. */
const isStructure = (keyword: string): boolean =>
  APPLICATORS.has(keyword) || /^(\$(model|discriminator|choice|unlisted)|m..Contains)$/.test(keyword);

/** Classes that inherit a field each bring its structure. In a tree, every repeat would multiply the work at each level. */
function withoutRepeats(nodes: readonly SchemaNode[]): SchemaNode[] {
  if (nodes.length < 2) return [...nodes];
  const seen = new Set<string>();
  return distinct(nodes).map((node) => {
    const only = (wanted: boolean): SchemaNode =>
      Object.fromEntries(Object.entries(node).filter(([keyword]) => isStructure(keyword) === wanted));
    const structure = signatureOf(only(true));
    if (seen.has(structure)) return only(false);
    seen.add(structure);
    return node;
  });
}

function canMerge(a: SchemaNode, b: SchemaNode): boolean {
  // Applicators read their siblings (`additionalProperties` reads `properties`), so two sets must stay apart.
  const hasApplicator = (node: SchemaNode): boolean => Object.keys(node).some((key) => APPLICATORS.has(key));
  if ('$always' in a || '$always' in b || (hasApplicator(a) && hasApplicator(b))) return false;
  return Object.keys(b).every((keyword) => {
    if (!(keyword in a) || isAnnotation(keyword)) return true;
    return BY_IDENTITY.includes(keyword) ? a[keyword] === b[keyword] : isEqual(a[keyword], b[keyword]);
  });
}

/**
 * A class is closed, so `allOf` over two of them would accept nothing. It is read as one class with the fields of all.
 * An inline member's `properties` join them too, and with a union among them each of its branches gets such a class,
 * as does each clause of an `if`.
 */
export function mergeClasses(node: SchemaNode): SchemaNode {
  if (!node.allOf) return node;
  return withinClauses(node, mergeClasses) ?? distributed(joinClasses(node), joinClasses);
}

/** `preferred` is the class that instances get, in place of the first. */
function joinClasses(node: SchemaNode, preferred?: ResolvedModel): SchemaNode {
  const { allOf = [], ...rest } = node;
  const members = allOf.filter((member) => member.$model ?? member.properties);
  const lead = preferred ?? members.find((member) => member.$model)?.$model;
  if (!lead || members.length < 2) return node;

  const parts = members.flatMap((member): Part[] => {
    if (!member.$model) return [member];
    return [...(partsOf.get(member.$model) ?? [member.$model]), ...(member.properties ? [member] : [])];
  });
  const leftovers = allOf
    .map((member) => {
      if (!members.includes(member)) return member;
      const { $model, properties, additionalProperties, $strip, $noDefaults, type, ...leftover } = member;
      return leftover;
    })
    .filter((member) => Object.keys(member).length > 0);
  const $model = mergedModel(lead, [...new Map(parts.map((part) => [keyOf(part), part])).values()]);
  return { $model, ...rest, ...(leftovers.length > 0 && { allOf: leftovers }) };
}

type Part = ResolvedModel | SchemaNode;

const isModel = (part: Part): part is ResolvedModel => 'body' in part;
/** An inline part is resolved anew in each class that inherits it. */
const keyOf = (part: Part): string => (isModel(part) ? String(idOf(part)) : signatureOf(part));
const partsOf = new WeakMap<ResolvedModel, Part[]>();

/** Cached by its parts, so that classes that meet again inside a cycle give the same model. */
const mergedModels = perObject<Part, Map<string, ResolvedModel>>(() => new Map());

function mergedModel(lead: ResolvedModel, parts: Part[]): ResolvedModel {
  const identity = [idOf(lead.target), lead.unknown, ...parts.map(keyOf)].join('&');
  return remember(mergedModels(parts.find(isModel) ?? lead), identity, () => {
    const body = once(() => mergedBody(lead, parts));
    const model: ResolvedModel = {
      target: lead.target,
      name: parts
        .filter(isModel)
        .map((part) => part.name)
        .join('And'),
      identity,
      unknown: lead.unknown,
      anonymous: true,
      members: parts.filter(isModel),
      ajv: parts.filter(isModel).find((part) => part.ajv)?.ajv,
      get body() {
        return body();
      },
    };
    partsOf.set(model, parts);
    return model;
  });
}

function mergedBody(lead: ResolvedModel, parts: Part[]): ModelBody {
  const bodies = parts.filter(isModel).map((part) => part.body);
  const fields = new Map<string, ResolvedField>();
  for (const field of parts.flatMap((part) =>
    isModel(part) ? part.body.fields : inlineFields(part, lead.name),
  )) {
    const twin = fields.get(field.key);
    fields.set(field.key, twin ? mergedField(twin, field) : field);
  }
  const constraints = bodies.map(({ keywords }) => {
    return Object.fromEntries(Object.entries(keywords).filter(([keyword]) => !isAnnotation(keyword)));
  });
  return withObjectNode(
    {
      fields: [...fields.values()],
      rules: bodies.flatMap((body) => body.rules),
      foreignKeys: [...new Set(bodies.flatMap((body) => body.foreignKeys))].filter((key) => !fields.has(key)),
      keywords: intersect(constraints),
    },
    lead.unknown,
  );
}

function inlineFields(node: SchemaNode, owner: string): ResolvedField[] {
  return Object.entries(node.properties ?? {}).map(([key, child]) => {
    const required = node.required?.includes(key) ?? false;
    return {
      property: key,
      key,
      owner,
      required,
      node: child,
      message: undefined,
      sanitizers: [],
      rules: [],
    };
  });
}

function mergedField(a: ResolvedField, b: ResolvedField): ResolvedField {
  // Two classes with a common parent bring that parent's steps twice.
  const unique = <T extends { step: object }>(list: T[]): T[] => [
    ...new Map(list.map((x) => [x.step, x])).values(),
  ];
  return {
    ...a,
    property: a.property === a.key ? b.property : a.property,
    required: a.required || b.required,
    node: intersect([a.node, b.node]),
    message: a.message ?? b.message,
    sanitizers: unique([...a.sanitizers, ...b.sanitizers]),
    rules: unique([...a.rules, ...b.rules]),
  };
}
