import { checkChoice, checkOptionNames, isStringList } from '../base/check-options.js';
import { DemarcError } from '../base/demarc-error.js';
import { DEFAULT_LIMITS, withLimits } from '../base/limits.js';
import { isObject, isPlainObject, mapValues } from '../base/objects.js';
import { listOf } from '../base/words.js';
import type { ViewOptions } from '../model/types/view-options.js';
import { layoutOf, type Layout } from '../schema/layout.js';
import { alternativesOf } from '../schema/layout-graph.js';
import { AS_DECLARED, lacks } from '../schema/resolve/derivation.js';
import { namesType } from '../schema/resolve/design-type.js';
import { checkedModelOf, checkGroups, presenceIn } from '../schema/resolve/groups.js';
import { modelOf } from '../schema/resolve/model.js';
import {
  derivedSpec,
  nameOfSpec,
  specOf,
  type ClassSpec,
  type SchemaSpec,
  type ViewSpec,
} from '../schema/resolve/view-spec.js';
import { nodeOfSpec } from './plans.js';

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

/** Whether `view` was given a field's schema and not a class. An arrow function has no `prototype`. */
export function isSchema(target: unknown): boolean {
  if (typeof target === 'function') return target === Date || target === BigInt || !target.prototype;
  return (
    typeof target === 'boolean' ||
    (isPlainObject(target) && !specOf(target) && Object.keys(target).length > 0)
  );
}

export function schemaSpec(schema: unknown, options: unknown): SchemaSpec {
  if (isObject(schema) && !namesType(schema) && schema.not === undefined && schema.if === undefined) {
    throw new DemarcError(
      'DEMARC_NO_TYPE',
      "view(schema): the schema names no type. Write view({ type: 'object', properties: { … } }), or view(true) for any value.",
    );
  }
  // `checkedOptions` checks that they are an object.
  return {
    kind: 'schema',
    schema: copyOfSchema(schema),
    options: checkedOptions('view(schema)', options as ViewOptions),
  };
}

/** The caller may change the schema later. A view inside it is shared. */
export function copyOfSchema<T>(schema: T): T {
  // Both branches keep the shape of `schema`.
  if (Array.isArray(schema)) return schema.map(copyOfSchema) as T;
  return isPlainObject(schema) && !specOf(schema) ? (mapValues(schema, copyOfSchema) as T) : schema;
}

export function partialSpec(spec: ViewSpec, options: unknown): ViewSpec {
  checkOptionNames('partial()', options, ['deep']);
  return derivedSpec(spec, {
    required: false,
    noDefaults: true,
    deep: Object(options).deep ? true : undefined,
  });
}

/** The properties that a view has: of a list's item, and of any of a union's members. */
function propertiesOf(spec: ViewSpec): string[] {
  if (spec.kind === 'array') return propertiesOf(spec.item);
  if (spec.kind === 'union' || spec.kind === 'choice')
    return [...new Set(spec.members.flatMap(propertiesOf))];
  if (spec.kind === 'schema') return [...new Set(propertiesIn(layoutOf(nodeOfSpec(spec))))];
  // The class is not resolved, since this may run inside one of its own thunks.
  const { target, groups, derivation = AS_DECLARED } = spec;
  return [...modelOf(target).fields].flatMap(([property, all]) => {
    const declarations = all.filter((one) => groups.some((group) => presenceIn(one, group)));
    const isDropped = derivation.writable && declarations.some(({ schema }) => Object(schema).readOnly);
    return declarations.length === 0 || isDropped || lacks(derivation, property) ? [] : [property];
  });
}

function propertiesIn(layout: Layout, seen = new Set<Layout>()): string[] {
  if (seen.has(layout) || layout.codec) return [];
  seen.add(layout);
  return alternativesOf(layout).flatMap(({ object, array }) => [
    ...(object?.slots.map(({ property }) => property) ?? []),
    ...(array?.rest ? propertiesIn(array.rest, seen) : []),
  ]);
}

function checkProperties(method: string, spec: ViewSpec, names: readonly unknown[]): void {
  const present = propertiesOf(spec);
  const index = names.findIndex((name) => !present.some((property) => property === name));
  if (index < 0) return;
  const place =
    spec.kind === 'class' && !spec.derivation
      ? `${modelOf(spec.target).name} has no such field in ${listOf(spec.groups)}`
      : `${nameOfSpec(spec)} has no such field`;
  throw new DemarcError(
    'DEMARC_UNKNOWN_FIELD',
    `${method}() names "${String(names[index])}", but ${place}. It has ${listOf(present) || 'none'}.`,
  );
}

export function narrowedSpec(spec: ViewSpec, method: 'pick' | 'omit', names: readonly unknown[]): ViewSpec {
  if (names.length === 0 || !isStringList(names)) {
    throw new DemarcError(
      'DEMARC_BAD_OPTION',
      `${nameOfSpec(spec)}: write ${method}('id', 'name'), with at least one field.`,
    );
  }
  checkProperties(method, spec, names);
  return derivedSpec(spec, method === 'pick' ? { picked: names } : { omitted: names });
}

export function overriddenSpec(spec: ViewSpec, fields: unknown): ViewSpec {
  if (!isObject(fields) || spec.kind === 'schema') {
    const remedy = isObject(fields)
      ? 'with() is for classes. Write () => view(…) in the schema'
      : 'write with({ field: view(SomeClass) })';
    throw new DemarcError('DEMARC_BAD_OPTION', `${nameOfSpec(spec)}: ${remedy}.`);
  }
  if (spec.kind === 'array') return { ...spec, item: overriddenSpec(spec.item, fields) };
  if (spec.kind !== 'class')
    return { ...spec, members: spec.members.map((member) => overriddenSpec(member, fields)) };
  const added = Object.entries(fields).map(([property, inner]) => [property, toSpec(inner)] as const);
  checkProperties('with', spec, Object.keys(fields));
  return { ...spec, overrides: new Map([...(spec.overrides ?? []), ...added]) };
}
