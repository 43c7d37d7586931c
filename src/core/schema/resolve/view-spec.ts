import { idOf } from '../../base/memo.js';
import type { ModelClass } from '../../base/model-class.js';
import { isObject, type Dictionary } from '../../base/objects.js';
import { pascalCase } from '../../base/words.js';
import type { ViewOptions } from '../../model/types/view-options.js';
import type { NodeChoice } from '../node.js';
import { modelOf } from './model.js';

/** What a view is, as plain data. */
export type ViewSpec = ClassSpec | ArraySpec | UnionSpec | ChoiceSpec;

interface CommonSpec {
  readonly options: ViewOptions;
  readonly optional?: boolean;
}

export interface ClassSpec extends CommonSpec {
  readonly kind: 'class';
  readonly target: ModelClass;
  readonly groups: readonly string[];
  /** `keep` is a union's tag, which stays required. */
  readonly partial?: { readonly keep?: string | undefined };
  readonly overrides?: ReadonlyMap<string, ViewSpec>;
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
    if (value instanceof RegExp) return `pattern ${String(value)}`;
    return value instanceof Map ? [...value] : (specOf(value) ?? value);
  });
}

/** `UserCreate`, `UserPublicList`, `PageOfUserPublic`, `CatOrDog`. */
export function nameOfSpec(spec: ViewSpec): string {
  if (spec.kind === 'array') return `${nameOfSpec(spec.item)}List`;
  if (spec.kind === 'union' || spec.kind === 'choice') return spec.members.map(nameOfSpec).join('Or');
  const model = modelOf(spec.target);
  const groups = spec.groups.length === 1 && spec.groups[0] === 'default' ? [] : spec.groups;
  const contents = [...(spec.overrides ?? [])].map(([property, inner]) => {
    const isList = model.fields.get(property)?.some(({ schema, designType }) => {
      return designType === Array || (isObject(schema) && schema.type === 'array');
    });
    return nameOfSpec(isList && inner.kind === 'array' ? inner.item : inner);
  });
  const of = contents.length > 0 ? `Of${contents.join('And')}` : '';
  return `${model.name}${groups.map(pascalCase).join('')}${of}${spec.partial ? 'Partial' : ''}`;
}
