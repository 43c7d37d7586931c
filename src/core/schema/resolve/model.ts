import { remember } from '../../base/memo.js';
import type { ModelClass } from '../../base/model-class.js';
import type { Dictionary } from '../../base/objects.js';
import { lineageOf, type FieldDeclaration } from '../../model/registry.js';
import type { Rule, Sanitizer } from '../../model/steps.js';
import type { OwnAjv } from '../../model/types/own-ajv.js';
import type { Bound } from '../node.js';

/** A class's declarations with its parents' folded in. */
export interface Model {
  readonly target: ModelClass;
  readonly name: string;
  readonly fields: ReadonlyMap<string, readonly FieldDeclaration[]>;
  readonly sanitizers: ReadonlyMap<string, readonly Sanitizer[]>;
  readonly rules: ReadonlyMap<string, readonly Rule[]>;
  readonly classRules: readonly Rule[];
  readonly keywords: Dictionary;
  readonly ajv: OwnAjv | undefined;
}

const models = new WeakMap<ModelClass, Model>();

export function modelOf(target: ModelClass): Model {
  const known = models.get(target);
  if (known) return known;
  const model = fold(target);
  // A class that looks bare may be in the middle of its own definition.
  if (model.fields.size + model.rules.size + model.sanitizers.size > 0) models.set(target, model);
  return model;
}

function fold(target: ModelClass): Model {
  const fields = new Map<string, readonly FieldDeclaration[]>();
  const sanitizers = new Map<string, Sanitizer[]>();
  const rules = new Map<string, Rule[]>();
  const classRules: Rule[] = [];
  let keywords: Dictionary = {};
  let name = target.name;
  let ajv: OwnAjv | undefined;

  for (const own of lineageOf(target)) {
    for (const [property, list] of own.fields) fields.set(property, list);
    for (const [property, list] of own.sanitizers) remember(sanitizers, property, () => []).push(...list);
    for (const [property, list] of own.rules) remember(rules, property, () => []).push(...list);
    classRules.push(...own.classRules);
    ajv = own.ajv ?? ajv;

    // A subclass inherits constraints, but not what identifies or describes its parent.
    const { name: ownName, ...all } = own.model ?? {};
    const { $id, title, description, example, examples, ...constraints } = all;
    keywords = { ...keywords, ...(own.target === target ? all : constraints) };
    if (own.target === target && typeof ownName === 'string') name = ownName;
  }
  return { target, name: name || 'Anonymous', fields, sanitizers, rules, classRules, keywords, ajv };
}

/** Whether `@Model` lets the class accept undeclared keys. */
export const isOpen = (model: Model): boolean => model.keywords.unknown === 'allow';

/** The steps that apply in any of `groups`, each with the first group that calls for it. */
export function stepsIn<Step extends Sanitizer | Rule>(
  steps: readonly Step[] | undefined,
  groups: readonly string[],
): Bound<Step>[] {
  return (steps ?? []).flatMap((step) => {
    const group = groups.find(
      (name) => !step.groups || step.groups.includes('*') || step.groups.includes(name),
    );
    return group === undefined ? [] : [{ step, group }];
  });
}
