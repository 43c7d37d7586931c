import { DemarcError } from '../base/demarc-error.js';
import { perObject } from '../base/memo.js';
import { isInheritedName, readKey, type Dictionary } from '../base/objects.js';
import { jsonTypeOf, partsOf, propertyNodes, typesOf, valuesOf } from './json-types.js';
import type { JsonType } from './keywords.js';
import type { SchemaNode } from './node.js';

/** How to find a union's only possible branch without trying any: by the value's type, then by its tag. */
export interface Dispatch {
  readonly keyword: 'oneOf' | 'anyOf';
  /** The wire name of the tag. */
  readonly key: string | undefined;
  /** The tag's values in each branch. A branch that is no object has none. */
  readonly tags: readonly (readonly unknown[])[] | undefined;
  readonly types: readonly JsonType[];
  /** The branch's index, or -1 where none can match. */
  pick(value: unknown): number;
}

/** Undefined where branches overlap, or the app picks one. A discriminator that cannot work is a declaration error. */
export const dispatchOf = perObject((node: SchemaNode): Dispatch | undefined => {
  const keyword = node.oneOf ? 'oneOf' : 'anyOf';
  if (keyword === 'anyOf' && node.$choice) return undefined;
  const branches = (node[keyword] ?? []).map(partsOf);
  const byType = new Map<JsonType | undefined, number>();
  const types = new Set<JsonType>();
  const objects: number[] = [];
  let overlaps = false;

  for (const [index, parts] of branches.entries()) {
    // Beside a discriminator, a branch with `properties` is meant for objects even if it does not say so.
    const own = typesOf(parts) ?? (node.$discriminator ? typesOf([node, { type: 'object' }]) : undefined);
    if (!own) return undefined;
    for (const type of own) {
      types.add(type);
      const wide = type === 'integer' ? 'number' : type;
      if (type === 'object') objects.push(index);
      else if ((byType.get(wide) ?? index) !== index) overlaps = true;
      byType.set(wide, index);
    }
  }

  const tagging = node.$discriminator
    ? declaredTags(node.$discriminator, branches, objects)
    : inferredTags(branches, objects);
  if (branches.length === 0 || overlaps || (objects.length > 1 && !tagging)) return undefined;
  const pickByType = (value: unknown): number => byType.get(jsonTypeOf(value)) ?? -1;
  if (!tagging) return { keyword, key: undefined, tags: undefined, types: [...types], pick: pickByType };

  const { key, tags } = tagging;
  const byTag = new Map(tags.flatMap((values, index) => values.map((tag) => [tag, index] as const)));
  const guarded = isInheritedName(key);
  const pick = (value: unknown): number => {
    if (jsonTypeOf(value) !== 'object') return pickByType(value);
    const object = value as Dictionary; // Its JSON type says so.
    return byTag.get(guarded ? readKey(object, key) : object[key]) ?? -1;
  };
  return { keyword, key, tags, types: [...types], pick };
});

interface Tagging {
  readonly key: string;
  readonly tags: readonly (readonly unknown[])[];
}

type Branches = readonly (readonly SchemaNode[])[];

/** The values that a branch requires under `key`, where they are a list of scalars. */
function tagsOf(parts: readonly SchemaNode[], key: string): readonly unknown[] | undefined {
  const union = parts.find((part) => part.oneOf ?? part.anyOf);
  const declared = parts.flatMap((part) => propertyNodes(part, key));
  const required = parts.some((part) => part.required?.includes(key));
  const values = required ? valuesOf(declared.flatMap(partsOf)) : undefined;
  if (values ?? !union) return values?.every((value) => typeof value !== 'object') ? values : undefined;
  const nested = (union?.oneOf ?? union?.anyOf ?? []).map((branch) => tagsOf(partsOf(branch), key));
  return nested.every((tags) => tags !== undefined) ? [...new Set(nested.flat())] : undefined;
}

function taggingBy(key: string, branches: Branches, objects: readonly number[]): Tagging | undefined {
  const tags = branches.map((parts, index) => (objects.includes(index) ? tagsOf(parts, key) : []));
  if (!tags.every((values) => values !== undefined)) return undefined;
  return new Set(tags.flat()).size === tags.flat().length ? { key, tags } : undefined;
}

function inferredTags(branches: Branches, objects: readonly number[]): Tagging | undefined {
  if (objects.length < 2) return undefined;
  const candidates = branches[objects[0] ?? 0]?.flatMap((part) => part.required ?? []) ?? [];
  return candidates.map((key) => taggingBy(key, branches, objects)).find(Boolean);
}

function declaredTags(
  { propertyName, mapped, where }: NonNullable<SchemaNode['$discriminator']>,
  branches: Branches,
  objects: readonly number[],
): Tagging {
  const fields = branches.flat().flatMap((part) => part.$model?.body.fields ?? []);
  const field =
    fields.find(({ key }) => key === propertyName) ??
    fields.find(({ property }) => property === propertyName);
  const key = field?.key ?? propertyName;
  const fail = (why: string): never => {
    throw new DemarcError('DEMARC_BAD_DISCRIMINATOR', `${where}: ${why}`);
  };

  const untagged = objects.find((index) => !tagsOf(branches[index] ?? [], key));
  if (untagged !== undefined) {
    const name = branches[untagged]?.[0]?.$model?.name ?? `branch ${untagged + 1}`;
    return fail(
      `${name} must require "${key}" with fixed values. Give it @Field({ const: '…' }), required in this group.`,
    );
  }
  const tagging =
    taggingBy(key, branches, objects) ?? fail(`two branches share a value of "${key}". Give each its own.`);
  const stray = mapped.find((tag) => !tagging.tags.flat().map(String).includes(tag));
  return stray === undefined
    ? tagging
    : fail(`no branch has the mapped tag "${stray}". Leave mapping out: it is derived.`);
}
