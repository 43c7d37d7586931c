import { checkGroupList, checkOptionNames } from '../../base/check-options.js';
import { DemarcError } from '../../base/demarc-error.js';
import { perObject } from '../../base/memo.js';
import type { ModelClass } from '../../base/model-class.js';
import { isObject } from '../../base/objects.js';
import { listOf } from '../../base/words.js';
import { lineageOf, type FieldDeclaration } from '../../model/registry.js';
import type { FieldOptions } from '../../model/types/field-options.js';
import { modelOf, type Model } from './model.js';

function listsOf({
  requiredIn,
  optionalIn,
}: FieldOptions): Record<'required' | 'optional', readonly string[]> {
  if (!requiredIn && !optionalIn) return { required: ['default'], optional: [] };
  return { required: requiredIn ?? [], optional: optionalIn ?? [] };
}

function namesIn(declarations: Iterable<readonly FieldDeclaration[]>): Set<string> {
  const lists = [...declarations].flat().map(({ options }) => listsOf(options));
  return new Set(lists.flatMap(({ required, optional }) => [...required, ...optional]));
}

export function presenceIn(
  declaration: FieldDeclaration,
  group: string,
): 'required' | 'optional' | undefined {
  const { required, optional } = listsOf(declaration.options);
  if (required.includes(group) || required.includes('*')) return 'required';
  return optional.includes(group) || optional.includes('*') ? 'optional' : undefined;
}

const BUILT_IN = new Map<unknown, string>([
  [String, 'string'],
  [Number, 'number'],
  [Boolean, 'boolean'],
  [Array, 'array'],
  [Object, 'object'],
]);

/** Every name in the model's group lists, `'*'` included, once those lists are known to be sound. */
const groupNamesOf = perObject((model: Model): ReadonlySet<string> => {
  if (model.fields.size === 0) {
    const type = BUILT_IN.get(model.target);
    if (type)
      throw new DemarcError(
        'DEMARC_NO_FIELDS',
        `${model.name} is no model. Write the schema { type: '${type}' }.`,
      );
    throw new DemarcError(
      'DEMARC_NO_FIELDS',
      `${model.name} has no fields. Decorate its properties with @Field(…), or wrap a class-validator class in fromClassValidator(…).`,
    );
  }
  for (const [property, declarations] of model.fields) {
    const where = `${model.name}.${property}`;
    for (const { options } of declarations) {
      checkOptionNames(where, options, ['requiredIn', 'optionalIn', 'message', 'name']);
      checkGroupList(`${where}: requiredIn`, options.requiredIn);
      checkGroupList(`${where}: optionalIn`, options.optionalIn);
    }
  }
  checkStepGroups(model);
  return namesIn(model.fields.values());
});

/** A mistyped group would switch a rule off in silence. A parent's steps may be meant for other subclasses. */
function checkStepGroups(model: Model): void {
  const lineage = lineageOf(model.target);
  const known = namesIn(lineage.flatMap((own) => [...own.fields.values()]));
  if (known.size === 1 && known.has('*')) return;
  if (known.has('*')) known.add('default');
  for (const own of lineage.filter(({ target }) => target === model.target)) {
    for (const [property, steps] of [...own.sanitizers, ...own.rules, [undefined, own.classRules] as const]) {
      // A property without a field serves only `sanitize` and `check`, whose groups are free.
      if (property !== undefined && !model.fields.has(property)) continue;
      const stray = steps
        .flatMap((step) => step.groups ?? [])
        .find((group) => group !== '*' && !known.has(group));
      if (stray === undefined) continue;
      const where = property === undefined ? model.name : `${model.name}.${property}`;
      throw unknownGroup(model, stray, known, `A rule or sanitizer on ${where} could never run: `);
    }
  }
}

function visible(names: ReadonlySet<string>): string[] {
  const named = [...names].filter((name) => name !== '*');
  return named.length > 0 ? named : ['default'];
}

function unknownGroup(
  model: Model,
  group: string,
  names: ReadonlySet<string>,
  before = '',
  after = '',
): DemarcError {
  const groups = visible(names);
  const known = `${groups.length > 1 ? 'groups are' : 'only group is'} ${listOf(groups)}`;
  return new DemarcError(
    'DEMARC_UNKNOWN_GROUP',
    `${before}${model.name} has no group "${group}". Its ${known}.${after}`,
  );
}

/** Whether a value is what a module gives while it is still loading: nothing, or its empty exports. */
export const mayBeUnloaded = (value: unknown): boolean =>
  value === undefined || (isObject(value) && Object.keys(value).length === 0);

export function checkedModelOf(target: unknown): Model {
  if (typeof target === 'function') return modelOf(target as ModelClass); // A non-class has no fields, which is reported.
  const remedy = Array.isArray(target)
    ? "For a list write view(SomeClass).array(), or view({ type: 'array', items: { type: 'string' } })."
    : mayBeUnloaded(target)
      ? 'A circular import can cause this.'
      : "If it is a schema, write view(schema), as in view({ type: 'string' }).";
  throw new DemarcError(
    'DEMARC_BAD_DECLARATION',
    `Expected a class with @Field properties, but got ${target === null ? 'null' : Array.isArray(target) ? 'a list' : typeof target}. ${remedy}`,
  );
}

/** The groups that a class's fields name, in order of first mention. */
export function getGroups(target: ModelClass): string[] {
  return visible(groupNamesOf(checkedModelOf(target)));
}

export function checkGroups(model: Model, groups: readonly string[]): void {
  const names = groupNamesOf(model);
  // Where every field is in every group, no name can be wrong.
  if (names.size === 1 && names.has('*')) return;
  for (const group of groups) {
    const known =
      group === 'default' ? names.has(group) || names.has('*') : group !== '*' && names.has(group);
    if (!known) throw unknownGroup(model, group, names);
  }
}

/** A nested class is read in its parent's group if it names that group, else in its default group. */
export function nestedGroups(model: Model, groups: readonly string[], where: string): string[] {
  const names = groupNamesOf(model);
  const chosen = groups.map((group) => {
    if (names.has(group)) return group;
    if (names.has('default') || names.has('*')) return 'default';
    const remedy = ` Add the group to its fields, or choose one with () => view(${model.name}, '${visible(names)[0]}').`;
    throw unknownGroup(model, group, names, `${where}: `, remedy);
  });
  return [...new Set(chosen)];
}
