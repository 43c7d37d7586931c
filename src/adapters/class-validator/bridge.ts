import { checkOptionNames, pascalCase, perObject, remember } from '../../core/faces/basics.js';
import { deriveClass, modelOf, presenceIn, type Derived } from '../../core/faces/models.js';
import { DemarcError, type ModelClass } from '../../core/index.js';
import { annotationsOf } from './annotations.js';
import type { Converters } from './constraints.js';
import { construct, conversionOf, isNestable } from './instances.js';
import { groupsNamedBy, metadataOf, UNNAMED_GROUP, type Metadata } from './metadata.js';
import { isNesting, planProperty, type Tag } from './property.js';
import { excludedIn, transformationOf } from './transformer.js';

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
  if (!isDecorated(target)) return target;
  return bridgeOf(target, { converters: options.converters ?? NO_CONVERTERS }) as Class; // A subclass that adds no member.
}

/** Whether a class has class-validator's decorators, rather than fields alone. One with neither is an error. */
function isDecorated(target: ModelClass): boolean {
  if (bridges.has(target)) return false;
  if (metadataOf(target).length > 0) return true;
  if (modelOf(target).fields.size > 0) return false;
  throw new DemarcError(
    'DEMARC_NO_FIELDS',
    `${target.name} has neither class-validator's decorators nor @Field. Decorate its properties; @Allow() takes any value.`,
  );
}

function bridgeOf(target: ModelClass, variant: Variant): ModelClass {
  const { converters, tag, alwaysOnly = false } = variant;
  return remember(variants(converters)(target), JSON.stringify([tag, alwaysOnly]), () => {
    const suffix = (tag ? `As${pascalCase(String(tag.value))}` : '') + (alwaysOnly ? 'Always' : '');
    const bridge = deriveClass(target, target.name, () => {
      const { name, keywords } = modelOf(target);
      const model = { ...annotationsOf(target), ...keywords, name: name + suffix };
      return { ...declarationsOf(target, variant), model };
    });
    bridges.add(bridge);
    return bridge;
  });
}

/** `validate` hands its groups down, so those of the nested classes count too. */
function groupsOf(root: ModelClass): Set<string> {
  const groups = new Set(['default']);
  const reached = new Set([root]);
  for (const target of reached) {
    const { fields } = modelOf(target);
    const declared = [...fields.values()]
      .flat()
      .flatMap(({ options }) => [options.requiredIn ?? [], options.optionalIn ?? []].flat());
    for (const group of [...groupsNamedBy(target), ...declared]) if (group !== '*') groups.add(group);
    for (const { propertyName } of metadataOf(target).filter(isNesting)) {
      if (fields.has(propertyName)) continue;
      const { type, discriminator } = transformationOf(target, propertyName);
      for (const nested of discriminator?.subTypes.map(({ value }) => value) ?? [type])
        if (isNestable(nested)) reached.add(nested);
    }
  }
  return groups;
}

/** The schema of a class nested in a group. */
function nestedIn(group: string, target: ModelClass, variant: Variant): unknown {
  if (!isDecorated(target)) return () => target;
  const metadata = metadataOf(target, group);
  const { fields } = modelOf(target);
  const { tag } = variant;
  const knows = (property: string): boolean =>
    fields.has(property) || metadata.some((one) => one.propertyName === property);
  // class-validator rejects an object that it has no decorators for, and a kept tag that has none.
  if ((metadata.length === 0 && fields.size === 0) || (tag?.kept && !knows(tag.property))) return false;
  const groups = groupsOf(target);
  const isAsDefault = groups.size === 1 && metadataOf(target).every(({ always }) => always);
  const bridge = bridgeOf(target, { ...variant, alwaysOnly: !groups.has(group) && !isAsDefault });
  return () => bridge;
}

function declarationsOf(target: ModelClass, { converters, tag, alwaysOnly }: Variant): Derived {
  const derived: Derived = { fields: new Map(), sanitizers: new Map(), rules: new Map() };
  const own = modelOf(target);
  const sourceOf = (group: string): string => (alwaysOnly ? UNNAMED_GROUP : group);
  const byGroup = [...(alwaysOnly ? ['default'] : groupsOf(target))]
    .map((group) => ({ group, all: metadataOf(target, sourceOf(group)) }))
    .filter(({ all }) => all.length > 0 || own.fields.size > 0);
  const decorated = byGroup.flatMap(({ all }) => all.map(({ propertyName }) => propertyName));
  const blank = construct(target);

  for (const name of new Set([...(tag ? [tag.property] : []), ...decorated, ...excludedIn(target)])) {
    const transformation = transformationOf(target, name);
    const declarations = name === tag?.property ? undefined : own.fields.get(name);
    const isFree = name === tag?.property || transformation.ignored;
    const initial =
      transformation.exposed || declarations || name === tag?.property ? undefined : blank[name];

    const uses: { groups: string[]; metadata: Metadata[] }[] = [];
    for (const { group, all } of byGroup) {
      const metadata = all.filter(({ propertyName }) => propertyName === name);
      if (metadata.length === 0 && !isFree) continue;
      if (declarations?.every((declaration) => !presenceIn(declaration, group))) continue;
      const isSame = (use: { metadata: Metadata[] }): boolean =>
        use.metadata.length === metadata.length && use.metadata.every((one) => metadata.includes(one));
      const same = metadata.some(isNesting) ? undefined : uses.find(isSame);
      if (same) same.groups.push(group);
      else uses.push({ groups: [group], metadata });
    }

    for (const { groups, metadata } of uses) {
      const { schema, required, messages, rules } = planProperty({
        ...{ target, name, groups, metadata, transformation, initial, tag, converters },
        declared: declarations !== undefined,
        nested: (nested, nestedTag) =>
          nestedIn(sourceOf(groups[0] ?? 'default'), nested, { converters, tag: nestedTag }),
      });
      remember(derived.rules, name, () => []).push(...rules);
      if (declarations) continue;
      const options = {
        [required ? 'requiredIn' : 'optionalIn']: groups,
        name: transformation.key,
        message: messages,
      };
      remember(derived.fields, name, () => []).push({ schema, options, designType: undefined });
    }

    // A field's schema takes the place of `@Type`.
    const converting = declarations ? { ...transformation, type: undefined } : transformation;
    const conversion = conversionOf(target, name, converting, {
      initialised: initial !== undefined,
      readsInput: !own.sanitizers.has(name),
    });
    if (conversion && name !== tag?.property) derived.sanitizers.set(name, [conversion]);
  }
  return derived;
}
