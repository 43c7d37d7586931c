import { checkChoice, checkOptionNames, isStringList } from '../base/check-options.js';
import { DemarcError } from '../base/demarc-error.js';
import { DEFAULT_LIMITS, withLimits } from '../base/limits.js';
import { isObject } from '../base/objects.js';
import type { ViewOptions } from '../model/types/view-options.js';
import { checkedModelOf, checkGroups } from '../schema/resolve/groups.js';
import { checkOverrides } from '../schema/resolve/resolve-view.js';
import { nameOfSpec, specOf, type ClassSpec, type ViewSpec } from '../schema/resolve/view-spec.js';

export const VIEW_OPTIONS = ['unknown', 'formats', 'limits'];

export function checkedOptions(where: string, options: ViewOptions = {}): ViewOptions {
  checkOptionNames(where, options, VIEW_OPTIONS);
  const { unknown, formats, limits } = options;
  checkChoice(`${where}: unknown`, unknown, ['reject', 'strip', 'allow']);
  checkChoice(`${where}: formats`, formats, ['assert', 'annotate']);
  withLimits(DEFAULT_LIMITS, limits);
  return { unknown, formats, limits: limits && { ...limits } };
}

export function classSpec(target: unknown, group: unknown = 'default', options?: ViewOptions): ClassSpec {
  const given = specOf(target);
  if (given) {
    throw new DemarcError(
      'DEMARC_BAD_DECLARATION',
      `Expected a class, but got the view ${nameOfSpec(given)}. Pass its class, or use the view as it is.`,
    );
  }
  const model = checkedModelOf(target);
  const groups = [...new Set([group].flat())];
  if (groups.length === 0 || !isStringList(groups)) {
    const remedy = isObject(group) ? ` Options come after it: (${model.name}, 'default', { … }).` : '';
    throw new DemarcError(
      'DEMARC_BAD_OPTION',
      `${model.name}: the group must be a name, or a list of at least one name.${remedy}`,
    );
  }
  checkGroups(model, groups);
  return {
    kind: 'class',
    target: model.target,
    groups,
    options: checkedOptions(`view(${model.name})`, options),
  };
}

export function toSpec(viewOrClass: unknown): ViewSpec {
  return specOf(viewOrClass) ?? classSpec(viewOrClass);
}

/** Changes the classes that a view is made of: a list's item, or a union's members. */
function mapClasses(
  spec: ViewSpec,
  map: (spec: ClassSpec, tag: string | undefined) => ClassSpec,
  tag?: string,
): ViewSpec {
  if (spec.kind === 'class') return map(spec, tag);
  if (spec.kind === 'array') return { ...spec, item: mapClasses(spec.item, map) };
  const own = spec.kind === 'union' ? spec.discriminator : undefined;
  return { ...spec, members: spec.members.map((member) => mapClasses(member, map, own ?? tag)) };
}

export function partialSpec(spec: ViewSpec): ViewSpec {
  return mapClasses(spec, (member, keep) => ({ ...member, partial: { keep } }));
}

export function overriddenSpec(spec: ViewSpec, fields: unknown): ViewSpec {
  if (!isObject(fields)) {
    throw new DemarcError(
      'DEMARC_BAD_OPTION',
      `${nameOfSpec(spec)}: write with({ field: view(SomeClass) }).`,
    );
  }
  const added = Object.entries(fields).map(([property, inner]) => [property, toSpec(inner)] as const);
  return mapClasses(spec, (member) => {
    const overridden = { ...member, overrides: new Map([...(member.overrides ?? []), ...added]) };
    checkOverrides(overridden);
    return overridden;
  });
}
