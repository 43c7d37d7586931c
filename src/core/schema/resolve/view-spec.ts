import { idOf } from '../../base/memo.js';
import type { ModelClass } from '../../base/model-class.js';
import { isObject, type Dictionary } from '../../base/objects.js';
import { pascalCase } from '../../base/words.js';
import type { ViewOptions } from '../../model/types/view-options.js';
import type { NodeChoice } from '../node.js';
import {
  AS_DECLARED,
  combined,
  isAsDeclared,
  ofFields,
  ofItems,
  suffixOf,
  type Derivation,
} from './derivation.js';
import { modelOf } from './model.js';

/** What a view is, as plain data. */
export type ViewSpec = ClassSpec | SchemaSpec | ArraySpec | UnionSpec | ChoiceSpec;

interface CommonSpec {
  readonly options: ViewOptions;
  readonly optional?: boolean;
}

export interface ClassSpec extends CommonSpec {
  readonly kind: 'class';
  readonly target: ModelClass;
  readonly groups: readonly string[];
  readonly derivation?: Derivation;
  readonly overrides?: ReadonlyMap<string, ViewSpec>;
}

export interface SchemaSpec extends CommonSpec {
  readonly kind: 'schema';
  readonly schema: unknown;
  readonly derivation?: Derivation;
}

interface ArraySpec extends CommonSpec {
  readonly kind: 'array';
  readonly item: ViewSpec;
  readonly keywords: Dictionary;
}

interface UnionSpec extends CommonSpec {
  readonly kind: 'union';
  readonly members: readonly ViewSpec[];
  readonly discriminator: string | undefined;
}

interface ChoiceSpec extends CommonSpec {
  readonly kind: 'choice';
  readonly members: readonly ViewSpec[];
  readonly choice: NodeChoice;
}

/** The member under which a view keeps its spec. */
export const SPEC = Symbol('demarc.spec');

export function specOf(value: unknown): ViewSpec | undefined {
  return isObject(value) ? (value as { [SPEC]?: ViewSpec })[SPEC] : undefined; // Only views have this symbol.
}

/** Equal for specs that mean the same, so that a view made twice, or inside a cycle, is resolved once. */
export function keyOf(spec: ViewSpec): string {
  return JSON.stringify(spec, (_, value: unknown) => {
    if (typeof value === 'function') return `class ${idOf(value)}`;
    // JSON cannot tell these from null, or write them at all.
    if (typeof value === 'bigint' || (typeof value === 'number' && !Number.isFinite(value)))
      return [typeof value, String(value)];
    if (value instanceof RegExp) return ['pattern', String(value)];
    return value instanceof Map ? [...value] : (specOf(value) ?? value);
  });
}

/** The spec with a derivation laid over each class and schema that it is made of. */
export function derivedSpec(spec: ViewSpec, derivation: Derivation): ViewSpec {
  if (isAsDeclared(derivation)) return spec;
  if (spec.kind === 'array') return { ...spec, item: derivedSpec(spec.item, ofItems(derivation)) };
  if (spec.kind === 'union' || spec.kind === 'choice') {
    const tag = (spec.kind === 'union' ? spec.discriminator : undefined) ?? derivation.tag;
    return { ...spec, members: spec.members.map((member) => derivedSpec(member, { ...derivation, tag })) };
  }
  const derived = { ...spec, derivation: combined(spec.derivation ?? AS_DECLARED, derivation) };
  if (derived.kind === 'schema' || !derived.overrides) return derived;
  const overrides = [...derived.overrides].map(
    ([property, inner]) => [property, derivedSpec(inner, ofFields(derivation))] as const,
  );
  return { ...derived, overrides: new Map(overrides) };
}

/** Whether a view reads a merge patch, whichever of its members applies. */
export function isPatchSpec(spec: ViewSpec): boolean {
  if (spec.kind === 'union' || spec.kind === 'choice') return spec.members.every(isPatchSpec);
  return spec.kind !== 'array' && spec.derivation?.patch === true;
}

/** `UserSelfOrPublic`, by its branches, for views of one class. Their whole names would multiply at each level of nesting. */
export function nameOfChoice(members: readonly ViewSpec[], branches: readonly string[]): string {
  const [first] = members;
  if (
    first?.kind !== 'class' ||
    !members.every((each) => each.kind === 'class' && each.target === first.target)
  )
    return members.map(nameOfSpec).join('Or');
  const suffix = members.every((each) => suffixOfSpec(each) === suffixOfSpec(first))
    ? suffixOfSpec(first)
    : '';
  return `${modelOf(first.target).name}${branches.map(pascalCase).join('Or')}${suffix}`;
}

const suffixOfSpec = (spec: ViewSpec): string =>
  suffixOf(('derivation' in spec && spec.derivation) || AS_DECLARED);

/** `UserCreate`, `UserPublicList`, `PageOfUserPublic`, `CatOrDog`. */
export function nameOfSpec(spec: ViewSpec): string {
  if (spec.kind === 'array') return `${nameOfSpec(spec.item)}List`;
  if (spec.kind === 'union') return spec.members.map(nameOfSpec).join('Or');
  if (spec.kind === 'choice') return nameOfChoice(spec.members, spec.choice.names);
  const suffix = suffixOfSpec(spec);
  if (spec.kind === 'schema') {
    const title = isObject(spec.schema) ? spec.schema.title : undefined;
    return `${typeof title === 'string' ? pascalCase(title) : 'Value'}${suffix}`;
  }
  const model = modelOf(spec.target);
  const groups = spec.groups.length === 1 && spec.groups[0] === 'default' ? [] : spec.groups;
  const contents = [...(spec.overrides ?? [])].map(([property, inner]) => {
    const isList = model.fields.get(property)?.some(({ schema, designType }) => {
      return designType === Array || (isObject(schema) && schema.type === 'array');
    });
    return nameOfSpec(isList && inner.kind === 'array' ? inner.item : inner);
  });
  const of = contents.length > 0 ? `Of${contents.join('And')}` : '';
  // What holds at every depth ends the name of the contents already.
  const isSaid = of.endsWith(suffix) && !isAsDeclared(ofFields(spec.derivation ?? AS_DECLARED));
  return `${model.name}${groups.map(pascalCase).join('')}${of}${isSaid ? '' : suffix}`;
}
