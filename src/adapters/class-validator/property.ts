import { isPlainObject } from '../../core/faces/basics.js';
import type { Rule, Sanitizer } from '../../core/faces/models.js';
import { DemarcError, type JsonSchema, type ModelClass } from '../../core/index.js';
import { annotationsOf } from './annotations.js';
import { fixedMessageOf, refuses, splitConstraints, type Converters, type Split } from './constraints.js';
import { isNestable } from './conversions.js';
import { constraintsOf, isNesting, isOptional, nameOf, type Metadata } from './metadata.js';
import { objectsOnlyRule, type RuleSite } from './rule.js';
import { apiOptionsOf, apiTypeOf } from './swagger.js';
import { lostValueGuard, nullTextGuard } from './text-guards.js';
import { sendingOf, type Transformation } from './transformer.js';
import { unvalidatedBranchesOf } from './unvalidated.js';

/** A discriminator's value in one of its subtypes. */
export interface Tag {
  readonly property: string;
  readonly value: string;
  readonly kept: boolean;
}

/** One property, in groups where the same decorators apply. */
export interface Property {
  readonly target: ModelClass;
  readonly name: string;
  readonly groups: readonly string[];
  readonly metadata: readonly Metadata[];
  readonly transformation: Transformation;
  /** What its initialiser gives a key that was not sent. */
  readonly initial: unknown;
  /** It has a `@Field`, which then says what the schema is. */
  readonly declared: boolean;
  /** The tag of the class that holds it. */
  readonly tag: Tag | undefined;
  readonly converters: Converters;
  /** The schema of a nested class: false where it accepts nothing in these groups. */
  nested(target: ModelClass, tag?: Tag): unknown;
}

export interface PropertyPlan {
  readonly schema: JsonSchema;
  readonly required: boolean;
  readonly messages: Record<string, string>;
  readonly rules: readonly Rule[];
  /** They run after its conversion. */
  readonly sanitizers: readonly Sanitizer[];
  /** Classes describe all the objects in it. */
  readonly isNested: boolean;
}

const demandsDate = (one: Metadata): boolean =>
  !one.each && /^(is|min|max)Date$/.test(nameOf(one)) && refuses(one, '');
const isEmpty = (schema: JsonSchema): boolean => Object.keys(schema).length === 0;

/** Says a property's decorators as a schema, and as rules for what a schema cannot say. */
export function planProperty(property: Property): PropertyPlan {
  const { target, name, groups, metadata, transformation, declared, tag, initial, converters } = property;
  const conditionals = metadata.filter(({ type }) => type === 'conditionalValidation');
  const conditions = conditionals.filter((one) => !isOptional(one));
  const optional = conditions.length < conditionals.length;
  const isTag = tag?.property === name;
  const usesKeywords = conditions.length === 0 && !declared && !isTag;
  const { collection, transforms } = transformation;
  const site: RuleSite = {
    target,
    groups,
    optional,
    conditions,
    checksAbsence: usesKeywords,
    holdsInstances: isNestable(transformation.type) || Boolean(transformation.discriminator ?? collection),
    droppedTag: tag?.kept === false ? tag.property : undefined,
  };
  // Decorators are recorded from the bottom up.
  const constraints = metadata.filter((one) => constraintsOf(one).length > 0).reverse();
  const nesting = declared ? undefined : metadata.find(isNesting);
  const isDate = usesKeywords && transformation.type === Date && constraints.some(demandsDate);
  const split = splitConstraints(constraints, site, {
    converters,
    usesKeywords,
    isDate,
    mayBranch: !nesting,
    isMasked: transformation.masked,
    collection,
  });
  const { rules, messages } = split;
  const plan = { messages, rules, sanitizers: [], isNested: nesting !== undefined };
  if (isTag) return { ...plan, schema: { type: 'string', const: tag.value }, required: true };

  const missed = optional || !usesKeywords ? [] : constraints.filter((one) => refuses(one, undefined));
  const [onAbsence] = [
    ...missed.filter((one) => /^is(Defined|NotEmpty)$/.test(nameOf(one))),
    ...missed,
  ].flatMap((one) => fixedMessageOf(one, site) ?? []);
  if (onAbsence !== undefined) messages.required = onAbsence;

  let schema = nesting ? nestedSchemaOf(property, constraints, split) : valueSchemaOf(split, isDate);
  if (nesting && conditions.length > 0) {
    rules.push(objectsOnlyRule(site, name, transformation.key));
    const others = unvalidatedBranchesOf(conditions);
    if (others.length > 0) schema = { anyOf: [schema, ...others] };
  }
  if (!isEmpty(schema) && (optional || conditions.length > 0)) schema.nullable = true;

  const isRefused = (value: unknown): boolean => constraints.some((one) => refuses(one, value));
  const isFilled = initial !== undefined;
  // A default would also replace the undefined that a `@Transform` may return for a property that can be absent.
  const isShown = isFilled && (transforms.length === 0 || missed.length > 0);
  const guarded = { transformation, groups, isRefused: nesting ? () => true : isRefused };
  const sanitizers = [
    ...(schema.nullable && !declared ? [nullTextGuard(guarded)] : []),
    ...(isFilled && missed.length > 0 && transforms.length > 0 ? [lostValueGuard(guarded)] : []),
  ];
  const required = missed.length > 0 && !isFilled;
  const isTyped = schema.type ?? schema.enum ?? schema.allOf ?? schema.anyOf ?? schema.oneOf ?? schema.not;
  const isReadOnly = transformation.ignored || (!required && apiOptionsOf(target, name).readOnly === true);
  return {
    ...plan,
    sanitizers,
    required,
    schema: {
      ...(isTyped ? schema : { allOf: [{}] }),
      ...annotationsOf(target, name),
      ...(isShown && !nesting && isLiteral(initial) && !isRefused(initial) && { default: initial }),
      ...(isReadOnly && { readOnly: true }),
    },
  };
}

function isLiteral(value: unknown): boolean {
  if (Array.isArray(value) || isPlainObject(value)) return Object.values(value).every(isLiteral);
  return typeof value === 'string' || typeof value === 'boolean' || Number.isFinite(value);
}

function valueSchemaOf({ whole, each }: Split, isDate: boolean): JsonSchema {
  if (isDate && !whole.type) return { ...whole, allOf: [Date] };
  if (isEmpty(each)) return { ...whole };
  if (whole.type === 'array') return { ...whole, items: each };
  // `each` checks a value that is no list as one item.
  return { ...whole, anyOf: [{ type: 'array', items: each }, each] };
}

function nestedSchemaOf(
  property: Property,
  constraints: readonly Metadata[],
  { whole, each }: Split,
): JsonSchema {
  const { target, name, metadata, transformation } = property;
  const { designType } = transformation;
  const one = classSchemaOf(property);
  const narrowed = ({ type, ...keywords }: JsonSchema): JsonSchema => {
    const both = [...(isEmpty(keywords) ? [] : [keywords]), ...(type && type !== 'object' ? [{ type }] : [])];
    return both.length > 0 ? { allOf: [one, ...both] } : one;
  };
  if (whole.type === 'array') return { ...whole, items: narrowed(each) };
  if (designType === Map) return { allOf: [{ type: 'object', additionalProperties: one }, whole] };
  const mayBeList =
    metadata.some((one) => isNesting(one) && one.each) ||
    // Beside `@Type`, `@ApiProperty` only documents, and must not let a list in.
    (!sendingOf(target, name).typed && apiTypeOf(apiOptionsOf(target, name)).lists > 0) ||
    designType === Array ||
    designType === Set ||
    constraints.some((constraint) => /^(isArray|array[A-Z])/.test(nameOf(constraint)));
  if (!mayBeList || whole.type) return { ...narrowed(whole) };
  return { ...whole, anyOf: [{ type: 'array', items: one }, one] };
}

function classSchemaOf({ target, name, transformation, nested }: Property): JsonSchema {
  const { type, discriminator, keepsTag: kept } = transformation;
  if (discriminator) {
    const { property, subTypes } = discriminator;
    const oneOf = subTypes
      .map(({ name: value, value: subType }) => nested(subType, { property, value, kept }))
      .filter(Boolean);
    return oneOf.length > 0 ? { oneOf, discriminator: { propertyName: property } } : { not: {} };
  }
  if (isNestable(type)) return { allOf: [nested(type) || { not: {} }] };
  throw new DemarcError(
    'DEMARC_NO_TYPE',
    `${target.name}.${name} has @ValidateNested, but no class to validate it with. Add class-transformer's @Type(() => SomeClass).`,
  );
}
