import { isPlainObject, remember } from '../../core/faces/basics.js';
import { modelOf, presenceIn, type Derived } from '../../core/faces/models.js';
import type { JsonSchema, ModelClass } from '../../core/index.js';
import { annotationsOf } from './annotations.js';
import type { Converters } from './constraints.js';
import { construct, conversionOf } from './instances.js';
import { isUnlisted } from './mapped-types.js';
import { isNesting, metadataOf, type Metadata } from './metadata.js';
import { describedSchemaOf, unknownKeyRule } from './output-only.js';
import { isFreeForm, letsObjectsThrough } from './openness.js';
import { readerOf, renamingReaderOf, tagReaderOf } from './output.js';
import { planProperty, type Tag } from './property.js';
import { apiOptionsOf, apiPropertiesOf } from './swagger.js';
import { excludedIn, sendingOf, transformationOf } from './transformer.js';

/** A class, with its decorators in each of its groups. */
export interface Original {
  readonly target: ModelClass;
  readonly tag: Tag | undefined;
  readonly converters: Converters;
  readonly byGroup: readonly { readonly group: string; readonly all: readonly Metadata[] }[];
  /** The schema of a class under `@ValidateNested`: false where it accepts nothing in the group. */
  nested(group: string, target: ModelClass, tag?: Tag): unknown;
  /** The schema of a class that `@ApiProperty` names, if it declares anything. */
  described(target: ModelClass): unknown;
}

/** Whether `@ApiProperty` is all that a class has, so that it describes responses. */
export const isForOutput = (target: ModelClass): boolean =>
  metadataOf(target).length + modelOf(target).fields.size === 0;

/** The fields, sanitizers and rules that say what a class's decorators say. */
export function declare(original: Original): Derived {
  const { target, tag, byGroup } = original;
  const derived: Derived = { fields: new Map(), sanitizers: new Map(), rules: new Map() };
  const own = modelOf(target).fields;
  const decorated = byGroup.flatMap(({ all }) => all.map(({ propertyName }) => propertyName));
  // A request may have an excluded key, which is dropped.
  const dropped = isForOutput(target) ? [] : excludedIn(target);
  const taken = new Set([...(tag ? [tag.property] : []), ...decorated, ...dropped]);
  const blank = construct(target);
  for (const name of taken) declareInput(derived, original, name, blank);

  for (const [name, declarations] of own) {
    if (name === tag?.property) continue;
    const isOpen = declarations.every(({ schema }) => isFreeForm(schema));
    const traits = {
      read: readerOf({ target, property: name, isOpen, declared: true }),
      unlisted: isUnlisted(target, name),
    };
    const isWithheld = traits.unlisted || sendingOf(target, name).hidden;
    derived.fields.set(
      name,
      declarations.map((one) => ({
        ...one,
        traits,
        schema: isWithheld ? writeOnly(one.schema) : one.schema,
      })),
    );
  }

  // A property that is validated in other groups stays out of these.
  const validated = new Set(metadataOf(target).map(({ propertyName }) => propertyName));
  for (const name of apiPropertiesOf(target)) {
    if (!taken.has(name) && !validated.has(name) && !own.has(name) && isSent(target, name))
      declareOutput(derived, original, name);
  }
  return derived;
}

const isSent = (target: ModelClass, name: string): boolean =>
  !sendingOf(target, name).hidden &&
  !isUnlisted(target, name) &&
  apiOptionsOf(target, name).writeOnly !== true;

function writeOnly(schema: unknown = {}): JsonSchema {
  // A view or a codec is an object too, and is known by a symbol.
  const isKeywords = isPlainObject(schema) && Object.getOwnPropertySymbols(schema).length === 0;
  const { readOnly: _, ...keywords }: JsonSchema = isKeywords ? schema : { allOf: [schema] };
  return { ...keywords, writeOnly: true };
}

/** The groups in which a property has the same decorators. */
function usesOf(
  { target, byGroup }: Original,
  name: string,
  isFree: boolean,
  isTag: boolean,
): { groups: string[]; metadata: Metadata[] }[] {
  const declarations = isTag ? undefined : modelOf(target).fields.get(name);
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
  return uses;
}

function declareInput(derived: Derived, original: Original, name: string, blank: object): void {
  const { target, tag, converters } = original;
  const own = modelOf(target);
  const transformation = transformationOf(target, name);
  const isTag = name === tag?.property;
  const declared = !isTag && own.fields.has(name);
  const initial = transformation.exposed || declared || isTag ? undefined : initialOf(blank, name);

  // A field's schema takes the place of `@Type`.
  const converting = declared ? { ...transformation, type: undefined } : transformation;
  const conversion = conversionOf(target, name, converting, {
    initialised: initial !== undefined,
    readsInput: !own.sanitizers.has(name),
  });
  if (conversion && !isTag) derived.sanitizers.set(name, [conversion]);

  for (const { groups, metadata } of usesOf(original, name, isTag || transformation.ignored, isTag)) {
    const { schema, required, messages, rules, sanitizers, isNested } = planProperty({
      ...{ target, name, groups, metadata, transformation, initial, tag, converters, declared },
      nested: (nested, nestedTag) => original.nested(groups[0] ?? 'default', nested, nestedTag),
    });
    remember(derived.rules, name, () => []).push(...rules);
    if (declared) continue;
    if (sanitizers.length > 0) remember(derived.sanitizers, name, () => []).push(...sanitizers);

    const outlet = { target, property: name, isOpen: !isNested && letsObjectsThrough(schema) };
    const sentKey = isTag || isSent(target, name) ? sendingOf(target, name).key : undefined;
    const isWithheld = !isTag && sentKey !== transformation.key;
    remember(derived.fields, name, () => []).push({
      schema: anyAsTrue(isWithheld ? writeOnly(schema) : schema),
      options: {
        [required ? 'requiredIn' : 'optionalIn']: groups,
        name: transformation.key,
        message: messages,
      },
      designType: undefined,
      traits: isTag
        ? { read: tagReaderOf(outlet, tag.value) }
        : { read: readerOf(outlet), unlisted: isUnlisted(target, name) },
    });
    if (!isWithheld || sentKey === undefined) continue;

    // It has one name on the way in, and another on the way out.
    const { default: _, ...sent } = schema;
    remember(derived.rules, sentKey, () => []).push(unknownKeyRule(groups));
    remember(derived.fields, sentKey, () => []).push({
      schema: { ...sent, readOnly: true },
      options: { optionalIn: groups },
      designType: undefined,
      traits: { read: renamingReaderOf(outlet), outputOnly: true, sends: name },
    });
  }
}

/** A getter may need the data that a blank instance lacks. */
function initialOf(blank: object, name: string): unknown {
  try {
    return Reflect.get(blank, name);
  } catch {
    return undefined;
  }
}

const anyAsTrue = (schema: JsonSchema): unknown =>
  JSON.stringify(schema) === '{"allOf":[{}]}' ? true : schema;

function declareOutput(derived: Derived, { target, byGroup, described }: Original, name: string): void {
  const groups = byGroup.map(({ group }) => group);
  const { schema, notes } = describedSchemaOf(target, name, described);
  // One schema serves both ways, so a class that takes requests cannot demand what they must not have.
  const required = isForOutput(target) && apiOptionsOf(target, name).required !== false;
  derived.rules.set(name, [unknownKeyRule(groups, notes)]);
  derived.fields.set(name, [
    {
      schema: { ...schema, ...annotationsOf(target, name), readOnly: true },
      options: { [required ? 'requiredIn' : 'optionalIn']: groups, name: sendingOf(target, name).key },
      designType: undefined,
      traits: {
        read: readerOf({ target, property: name, isOpen: letsObjectsThrough(schema) }),
        outputOnly: true,
      },
    },
  ]);
}
