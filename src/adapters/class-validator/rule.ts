import type { ValidationArguments, ValidatorConstraintInterface } from 'class-validator';
import { isObject, isThenable, type Dictionary } from '../../core/faces/basics.js';
import { isAsyncFunction, type Rule } from '../../core/faces/models.js';
import type { Container, JsonSchema, ModelClass } from '../../core/index.js';
import { instanceOf, lazyInstanceOf } from './instances.js';
import { argumentsOf, builtInOf, constraintsOf, fillTokens, type Metadata } from './metadata.js';

/** A property in some groups, as its rules need to know it. */
export interface RuleSite {
  readonly target: ModelClass;
  readonly groups: readonly string[];
  /** `@IsOptional` stands on it. */
  readonly optional: boolean;
  /** Its `@ValidateIf`s. */
  readonly conditions: readonly Metadata[];
  /** The schema has already checked its absence. */
  readonly checksAbsence: boolean;
  /** Its values are instances in class-validator's eyes. */
  readonly holdsInstances: boolean;
  /** The discriminator that class-transformer removes from the object. */
  readonly droppedTag: string | undefined;
}

function membersOf(value: unknown): unknown[] {
  if (value instanceof Map || value instanceof Set) return [...value.values()];
  return Array.isArray(value) ? value : [value];
}

/** Whether `validate` would look at the property at all. */
function applies({ optional, conditions }: RuleSite, instance: Dictionary, value: unknown): boolean {
  if (optional && (value === undefined || value === null)) return false;
  return conditions.every(({ constraints: [condition] }) => condition(instance, value));
}

/** The rules that have class-validator's own constraint check a decorator's property. */
export function rulesOf(metadata: Metadata, site: RuleSite, schema: JsonSchema | undefined): Rule[] {
  const { propertyName, each, validateIf } = metadata;
  const { target, droppedTag } = site;
  const builtIn = builtInOf(metadata);
  const isPure = builtIn !== undefined && site.conditions.length === 0 && !validateIf;
  const needsInstance = !builtIn || site.holdsInstances || droppedTag === propertyName;
  // A built-in reads nothing but its decorator's arguments, so a value that passes needs no others made.
  const fixed = argumentsOf(metadata, {}, undefined);

  return constraintsOf(metadata).map((constraint): Rule => {
    const constraintFrom = (container: Container | undefined): ValidatorConstraintInterface => {
      // `registerDecorator` wraps an object in a class of this name, which no container knows.
      const isWrapper = constraint.target.name === 'CustomConstraint';
      // A constraint is a class, whatever its metadata's type says.
      const own = container && !isWrapper ? container.get(constraint.target as never) : constraint.instance;
      return own as ValidatorConstraintInterface;
    };

    const run: Rule['run'] = (given, { object }, { container, report }) => {
      const instance: Dictionary = (needsInstance ? instanceOf : lazyInstanceOf)(target, object, droppedTag);
      const value: unknown = needsInstance ? instance[propertyName] : given;
      if (!applies(site, instance, value) || (validateIf && !validateIf(instance, value))) return true;

      const checker = builtIn ?? constraintFrom(container);
      const args = builtIn ? fixed : argumentsOf(metadata, instance, value);
      const conclude = (results: unknown[]): boolean => {
        if (results.every(Boolean)) return true;
        const full = !builtIn ? args : argumentsOf(metadata, instanceOf(target, object, droppedTag), value);
        const text = wordingOf(metadata, checker, full);
        // As a function, the text is neither a template nor a catalog key.
        report(text ? { message: () => text } : {});
        return false;
      };
      const results = each
        ? membersOf(value).map((one) => checker.validate(one, args))
        : [checker.validate(value, args)];
      return results.some(isThenable) ? Promise.all(results).then(conclude) : conclude(results);
    };

    const runPure: Rule['run'] = (given, info, tools) =>
      (given === undefined && site.checksAbsence) ||
      (!each && !needsInstance && builtIn?.validate(given, fixed) === true) ||
      run(given, info, tools);

    return {
      code: constraint.name || 'check',
      run: isPure ? runPure : run,
      async: constraint.async || isAsyncFunction(constraint.target.prototype.validate),
      runsOnAbsent: !site.optional || droppedTag === propertyName,
      groups: site.groups,
      schema,
    };
  });
}

function wordingOf(
  { message }: Metadata,
  checker: ValidatorConstraintInterface,
  args: ValidationArguments,
): string {
  const text = typeof message === 'function' ? message(args) : message || checker.defaultMessage?.(args);
  return fillTokens(text ?? '', args);
}

/** Under `@ValidateIf`, a nested property's schema allows more than objects, and this rejects the rest where the condition holds. */
export function objectsOnlyRule(site: RuleSite, property: string, key: string): Rule {
  const isObjects = (value: unknown): boolean =>
    Array.isArray(value) ? value.every(isObject) : value === undefined || isObject(value);
  return {
    code: 'nestedValidation',
    run(value, { object }, { report }) {
      if (isObjects(value)) return true;
      // The condition gets what class-transformer would have made, such as a Set.
      const instance = instanceOf(site.target, object, site.droppedTag);
      if (!applies(site, instance, instance[property])) return true;
      if (value !== null) report({ message: () => `${key} must be an object or a list of objects` });
      return false;
    },
    async: false,
    runsOnAbsent: true,
    groups: site.groups,
    fallback: `${key} must not be null`,
  };
}
