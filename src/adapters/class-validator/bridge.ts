import { checkOptionNames, pascalCase, perObject, remember } from '../../core/faces/basics.js';
import { deriveClass, modelOf, type Derived } from '../../core/faces/models.js';
import { DemarcError, type ModelClass } from '../../core/index.js';
import { annotationsOf } from './annotations.js';
import type { Converters } from './constraints.js';
import { isNestable } from './conversions.js';
import { declare, isForOutput } from './declarations.js';
import { checkMappedType } from './mapped-types.js';
import { builtInOf, constraintsOf, groupsNamedBy, isNesting, metadataOf, UNNAMED_GROUP } from './metadata.js';
import type { Tag } from './property.js';
import { apiPropertiesOf, apiSchemaOf, isApiHidden } from './swagger.js';
import { sendingOf, transformationOf } from './transformer.js';

/** The options of {@link fromClassValidator}. */
export interface BridgeOptions {
  /** The keywords that document constraints, by name, in nested classes too. The constraint itself still runs. */
  converters?: Converters;
}

/** An original class under one set of options. */
interface Variant {
  readonly converters: Converters;
  /** It is a subtype under a discriminator. */
  readonly tag?: Tag | undefined;
  /** It is nested in a group that it does not name. */
  readonly alwaysOnly?: boolean;
  /** Only responses have it, so a request that sends it anyway must not set off its custom constraints. */
  readonly unchecked?: boolean;
}

const NO_CONVERTERS: Converters = {};
const variants = perObject<Converters, (target: ModelClass) => Map<string, ModelClass>>(() =>
  perObject(() => new Map()),
);
const bridges = new WeakSet<ModelClass>();

/**
 * A class that works wherever a `@Field` class does, and accepts what class-validator accepts with `whitelist` and
 * `forbidNonWhitelisted`. The original is left alone.
 *
 * @example
 * app.post('/posts', validate(fromClassValidator(PostDto), 'create'), createPost);
 */
export function fromClassValidator<Class extends ModelClass>(
  target: Class,
  options: BridgeOptions = {},
): Class {
  checkOptionNames('fromClassValidator()', options, ['converters']);
  if (typeof target !== 'function') {
    throw new DemarcError(
      'DEMARC_BAD_DECLARATION',
      `fromClassValidator() takes a class, but got ${typeof target}. A circular import can cause this.`,
    );
  }
  checkMappedType(target);
  if (!isDecorated(target)) return target;
  return bridgeOf(target, { converters: options.converters ?? NO_CONVERTERS }) as Class; // A subclass that adds no member.
}

const declaresAnything = (target: ModelClass): boolean =>
  metadataOf(target).length + apiPropertiesOf(target).length + modelOf(target).fields.size > 0;

/** Whether a class has other libraries' decorators to read, rather than fields alone. One with neither is an error. */
function isDecorated(target: ModelClass): boolean {
  if (bridges.has(target)) return false;
  if (metadataOf(target).length + apiPropertiesOf(target).length > 0) return true;
  const fields = [...modelOf(target).fields.keys()];
  if (fields.length > 0) {
    return fields.some((name) => {
      const { hidden, masks } = sendingOf(target, name);
      return hidden || masks.length > 0 || isApiHidden(target, name);
    });
  }
  throw new DemarcError(
    'DEMARC_NO_FIELDS',
    `${target.name} has neither class-validator's decorators, @ApiProperty nor @Field. Decorate its properties; @Allow() takes any value.`,
  );
}

function bridgeOf(target: ModelClass, variant: Variant): ModelClass {
  const { converters, tag, alwaysOnly = false } = variant;
  const unchecked = variant.unchecked === true && reachesCustom(target);
  return remember(variants(converters)(target), JSON.stringify([tag, alwaysOnly, unchecked]), () => {
    const suffix = [
      tag && `As${pascalCase(String(tag.value))}`,
      alwaysOnly && 'Always',
      unchecked && 'Output',
    ]
      .filter(Boolean)
      .join('');
    const bridge = deriveClass(target, target.name, () => {
      const { name, keywords } = modelOf(target);
      const shown = name === target.name ? (apiSchemaOf(target).name ?? name) : name;
      const model = { ...annotationsOf(target), ...keywords, name: shown + suffix };
      return { ...declarationsOf(target, { ...variant, unchecked }), model };
    });
    bridges.add(bridge);
    return bridge;
  });
}

/** A class, and those that `@ValidateNested` leads to from it. */
function classesUnder(root: ModelClass): ModelClass[] {
  const reached = new Set([root]);
  for (const target of reached) {
    for (const { propertyName } of metadataOf(target).filter(isNesting)) {
      if (modelOf(target).fields.has(propertyName)) continue;
      const { type, discriminator } = transformationOf(target, propertyName);
      for (const nested of discriminator?.subTypes.map(({ value }) => value) ?? [type])
        if (isNestable(nested)) reached.add(nested);
    }
  }
  return [...reached];
}

/** `validate` hands its groups down, so those of the nested classes count too. */
function groupsOf(root: ModelClass): Set<string> {
  const groups = new Set(['default']);
  for (const target of classesUnder(root)) {
    const { fields } = modelOf(target);
    const declared = [...fields.values()]
      .flat()
      .flatMap(({ options }) => [options.requiredIn ?? [], options.optionalIn ?? []].flat());
    for (const group of [...groupsNamedBy(target), ...declared]) if (group !== '*') groups.add(group);
  }
  return groups;
}

function reachesCustom(root: ModelClass): boolean {
  const all = classesUnder(root).flatMap((target) => metadataOf(target));
  return all.some((one) => constraintsOf(one).length > 0 && !builtInOf(one));
}

/** The schema of a class nested in a group. */
function nestedIn(group: string, target: ModelClass, variant: Variant): unknown {
  checkMappedType(target);
  if (!isDecorated(target)) return () => target;
  const metadata = metadataOf(target, group);
  const { fields } = modelOf(target);
  const { tag } = variant;
  const knows = (property: string): boolean =>
    fields.has(property) || metadata.some((one) => one.propertyName === property);
  // class-validator rejects an object that it has no decorators for, and a kept tag that has none.
  const isRefused = (metadata.length === 0 && fields.size === 0) || (tag?.kept && !knows(tag.property));
  if (isRefused && !isForOutput(target)) return false;
  const groups = groupsOf(target);
  const isAsDefault = groups.size === 1 && metadataOf(target).every(({ always }) => always);
  const bridge = bridgeOf(target, { ...variant, alwaysOnly: !groups.has(group) && !isAsDefault });
  return () => bridge;
}

function declarationsOf(target: ModelClass, { converters, tag, alwaysOnly, unchecked }: Variant): Derived {
  const sourceOf = (group: string): string => (alwaysOnly ? UNNAMED_GROUP : group);
  const byGroup = [...(alwaysOnly ? ['default'] : groupsOf(target))]
    .map((group) => ({ group, all: metadataOf(target, sourceOf(group)) }))
    .filter(({ all }) => all.length > 0 || modelOf(target).fields.size > 0 || isForOutput(target));
  const derived = declare({
    ...{ target, tag, converters, byGroup },
    nested: (group, nested, nestedTag) =>
      nestedIn(sourceOf(group), nested, { converters, tag: nestedTag, unchecked }),
    described(nested) {
      if (!declaresAnything(nested)) return undefined;
      checkMappedType(nested);
      return () => (isDecorated(nested) ? bridgeOf(nested, { converters, unchecked: true }) : nested);
    },
  });
  // The rules stay for what they document.
  for (const [name, rules] of unchecked ? derived.rules : [])
    derived.rules.set(
      name,
      rules.map((rule) => ({ ...rule, run: () => true, async: false })),
    );
  return derived;
}
