import { checkChoice } from '../../base/check-options.js';
import { DemarcError } from '../../base/demarc-error.js';
import type { JsonSchema, UnknownPolicy } from '../../base/json-schema.js';
import { isObject, isPlainObject } from '../../base/objects.js';
import { listOf } from '../../base/words.js';
import type { FieldDeclaration } from '../../model/registry.js';
import type { Rule, Sanitizer } from '../../model/steps.js';
import { isAnnotation } from '../keywords.js';
import { DROPPED, type Bound, type ModelBody, type ResolvedField, type SchemaNode } from '../node.js';
import { AS_DECLARED, lacks, ofFields, type Derivation } from './derivation.js';
import { derivedMember, isReadOnly, needsMerged } from './derived-field.js';
import { typedSchemaOf } from './design-type.js';
import { presenceIn } from './groups.js';
import { intersect } from './intersection.js';
import { isOpen, stepsIn, type Model } from './model.js';
import { orNull } from './nullable.js';
import { withObjectNode } from './object-node.js';
import { literalOf } from './spelling.js';
import { resolveSubschema, type Scope } from './subschema.js';
import { SPEC, type ClassSpec, type ViewSpec } from './view-spec.js';

/** A class with the view that reads it. */
export interface Subject {
  readonly model: Model;
  readonly spec: ClassSpec;
  readonly unknown: UnknownPolicy;
  readonly merging: boolean;
  scopeAt(where: string, groups: readonly string[]): Scope;
}

export function resolveBody(subject: Subject): ModelBody {
  const { model, spec } = subject;
  const { derivation = AS_DECLARED } = spec;
  const declared = [...model.fields].flatMap(([property, declarations]) => {
    return resolveField(subject, property, declarations) ?? [];
  });
  const classRules = stepsIn(model.classRules, spec.groups);
  checkKeys(model, declared);
  checkSiblings(model, model.name, classRules);

  const isDropped = (field: ResolvedField): boolean => derivation.writable === true && isReadOnly(field.node);
  const gone = declared.filter((field) => isLeftOut(field, derivation) || isDropped(field));
  const canRun = ({ step }: Bound<Rule>): boolean => !gone.some(({ property }) => concerns(step, property));
  const fields = declared.flatMap((field): ResolvedField[] => {
    if (isLeftOut(field, derivation)) return [];
    if (isDropped(field)) return [{ ...field, node: DROPPED, required: false, sanitizers: [], rules: [] }];
    const rules = field.rules.filter((rule) => canRun(rule) && runsIn(subject, rule.step, field.node));
    return [{ ...field, rules, node: withNotes(field.node, rules, `${model.name}.${field.property}`) }];
  });
  // A class's rules are about the whole, which a merge patch is not.
  const rules = derivation.patch ? [] : classRules.filter(canRun);

  const keys = new Set(fields.map((field) => field.key));
  const everyKey = [...model.fields].flatMap(([property, declarations]) => {
    return [property, ...declarations.flatMap(({ options }) => options.name ?? [])];
  });
  const foreignKeys = [...new Set(everyKey)].filter((key) => !keys.has(key));
  const keywords = withNotes(
    resolveKeywords(subject, byWireName(derivation, declared, gone)),
    rules,
    model.name,
  );
  const parts = { fields, rules, foreignKeys, keywords };
  if (subject.unknown !== 'strip' || !isOpen(model)) return withObjectNode(parts, subject.unknown);
  // It stays open, since other schemas may describe the same object.
  const body = withObjectNode(parts, 'allow');
  return { ...body, node: { ...body.node, $strip: true } };
}

const isLeftOut = ({ property, traits }: ResolvedField, derivation: Derivation): boolean =>
  lacks(derivation, traits?.sends ?? property);

function concerns({ reads = [], path = [] }: Rule, property: string): boolean {
  return reads.includes(property) || [path].flat()[0] === property;
}

/** A merge patch meets the rules that it can. Applying it asks no database the same again. */
function runsIn({ spec, merging }: Subject, rule: Rule, node: SchemaNode): boolean {
  if (spec.derivation?.patch) return !needsMerged(rule, node);
  return !merging || !rule.async || needsMerged(rule, node);
}

/** The keywords of `@Model` name keys, where a derivation names properties. */
function byWireName(
  derivation: Derivation,
  fields: readonly ResolvedField[],
  gone: readonly ResolvedField[],
): Derivation {
  const keyOfProperty = (name: string): string =>
    fields.find(({ property }) => property === name)?.key ?? name;
  const { picked, omitted = [], tag } = derivation;
  const strays = omitted.filter((name) => !fields.some(({ property }) => property === name));
  const keys = [...strays, ...gone.map(({ key }) => key)];
  return {
    ...derivation,
    picked: picked?.map(keyOfProperty),
    omitted: keys.length > 0 ? keys : undefined,
    tag: tag === undefined ? tag : keyOfProperty(tag),
  };
}

function resolveKeywords({ model, spec, scopeAt }: Subject, derivation: Derivation): SchemaNode {
  const { $id, type, unknown, ...keywords } = model.keywords;
  checkChoice(`@Model on ${model.name}: unknown`, unknown, ['allow']);
  const stray = ['properties', 'nullable'].find((keyword) => keyword in keywords);
  if (stray ?? (type !== undefined && type !== 'object')) {
    throw new DemarcError(
      'DEMARC_BAD_KEYWORD',
      `@Model on ${model.name} cannot set "${stray ?? 'type'}". Say it with @Field, here or where the class is used.`,
    );
  }
  const scope = scopeAt(model.name, spec.groups);
  return {
    ...($id !== undefined && { $id }),
    ...(!scope.defaults && { $noDefaults: true }),
    ...resolveSubschema(keywords, { ...scope, derivation }),
  };
}

const DROP: Bound<Sanitizer> = { step: { run: () => undefined, runsOnAbsent: true }, group: 'default' };

/** A rule that keeps its place in schemas, and checks nothing. */
const documenting = ({ step, group }: Bound<Rule>): Bound<Rule> => ({
  step: { ...step, run: () => true },
  group,
});

function resolveField(
  { model, spec, unknown, merging, scopeAt }: Subject,
  property: string,
  all: readonly FieldDeclaration[],
): ResolvedField | undefined {
  const groups = spec.groups.filter((group) => all.some((declaration) => presenceIn(declaration, group)));
  const declarations = all.filter((declaration) => groups.some((group) => presenceIn(declaration, group)));
  if (declarations.length === 0) return undefined;
  const traits = declarations.find((declaration) => declaration.traits)?.traits;
  if (traits?.outputOnly && (merging || spec.derivation?.patch)) return undefined;

  const where = `${model.name}.${property}`;
  const scope = scopeAt(where, groups);
  const { derivation = AS_DECLARED } = spec;
  const override = spec.overrides?.get(property);
  const key = keyOf(property, declarations, where);
  const rules = stepsIn(model.rules.get(property), spec.groups);
  checkSiblings(model, where, rules);

  const declared = intersect(
    declarations.map((declaration) => {
      if (override) return overridden(declaration.schema, override, scope);
      return resolveSubschema(typedSchemaOf(declaration, where), {
        ...scope,
        derivation: ofFields(derivation),
      });
    }),
  );
  const isRequired =
    !override?.optional &&
    declarations.some((declaration) => groups.some((g) => presenceIn(declaration, g) === 'required'));
  const { node, required } = derivedMember(
    { node: declared, required: isRequired },
    derivation,
    property,
    key,
  );
  const isDropped = traits?.outputOnly && unknown === 'strip';
  const isLetIn = traits?.outputOnly && unknown === 'allow';
  return {
    property,
    key,
    owner: model.name,
    target: model.target,
    // `required()` cannot demand what input must not have.
    required: required && (isRequired || !traits?.outputOnly),
    node,
    message: messageOf(declarations, where),
    // A merge is stored, so nothing in it is masked or withheld.
    traits: merging ? undefined : traits,
    sanitizers: isDropped ? [DROP] : stepsIn(model.sanitizers.get(property), spec.groups),
    rules: isLetIn ? rules.map(documenting) : rules,
  };
}

const KEPT_BY_OVERRIDE = /^(minItems|maxItems|uniqueItems|minProperties|maxProperties)$/;

/** The other view decides the field's shape. Its bounds, its annotations and its null remain. */
function overridden(schema: unknown, override: ViewSpec, scope: Scope): SchemaNode {
  const written = isPlainObject(schema) ? schema : {};
  const kept = Object.entries(written).filter(
    ([keyword]) => KEPT_BY_OVERRIDE.test(keyword) || isAnnotation(keyword),
  );
  const node = intersect([
    scope.nested({ [SPEC]: override }, AS_DECLARED),
    resolveSubschema(Object.fromEntries(kept), scope),
  ]);
  const branches = [written, written.oneOf, written.anyOf].flat();
  const nullable = branches.some(
    (branch) => isObject(branch) && (branch.nullable || [branch.type].flat().includes('null')),
  );
  return nullable ? orNull(node) : node;
}

function keyOf(property: string, declarations: readonly FieldDeclaration[], where: string): string {
  const names: unknown[] = [...new Set(declarations.flatMap(({ options }) => options.name ?? []))];
  const [name = property] = names;
  if (names.length < 2 && typeof name === 'string') return name;
  throw new DemarcError(
    'DEMARC_BAD_OPTION',
    `${where}: name must be one string, the same for every @Field of a group.`,
  );
}

function messageOf(declarations: readonly FieldDeclaration[], where: string): ResolvedField['message'] {
  const messages = declarations
    .map(({ options }) => options.message)
    .filter((message) => message !== undefined);
  const texts = messages.flatMap((message): unknown[] =>
    isObject(message) ? Object.values(message) : [message],
  );
  if (texts.some((text) => typeof text !== 'string')) {
    throw new DemarcError(
      'DEMARC_BAD_OPTION',
      `${where}: message must be a string, or a map from keyword to string.`,
    );
  }
  return messages.length > 1 && messages.every(isObject) ? Object.assign({}, ...messages) : messages[0];
}

function withNotes(node: SchemaNode, rules: readonly Bound<Rule>[], where: string): SchemaNode {
  const notes = rules.flatMap(({ step }): JsonSchema[] => {
    if (!step.schema) return [];
    const schema = literalOf(step.schema, where, 'schema') as JsonSchema; // A copy of an object.
    // A rule that does not always run promises nothing, so only its description is true.
    if (step.when) return schema.description ? [{ description: schema.description }] : [];
    if (!step.each) return [schema];
    return [node.additionalProperties ? { additionalProperties: schema } : { items: schema }];
  });
  return notes.length > 0 ? { ...node, $notes: [...(node.$notes ?? []), ...notes] } : node;
}

function checkKeys(model: Model, fields: readonly ResolvedField[]): void {
  const seen = new Map<string, string>();
  for (const { key, property } of fields) {
    if (seen.has(key)) {
      throw new DemarcError(
        'DEMARC_NAME_CLASH',
        `${model.name}.${seen.get(key)} and ${model.name}.${property} are both "${key}" on the wire. Give one another name.`,
      );
    }
    seen.set(key, property);
  }
}

function checkSiblings(model: Model, where: string, rules: readonly Bound<Rule>[]): void {
  for (const { step } of rules) {
    const stray = step.reads?.find((property) => !model.fields.has(property));
    if (stray === undefined) continue;
    throw new DemarcError(
      'DEMARC_UNKNOWN_FIELD',
      `${where}: the rule "${step.code}" names "${stray}", which is no field. The fields are ${listOf([...model.fields.keys()])}.`,
    );
  }
}
