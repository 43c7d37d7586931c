import * as validator from 'class-validator';
import { once, remember } from '../../core/faces/basics.js';
import type { ModelClass } from '../../core/index.js';

/** One use of a class-validator decorator. */
export type Metadata = ReturnType<validator.MetadataStorage['getTargetValidationMetadatas']>[number];

/** Stands for any group that a class does not name, where only its `always` decorators apply. */
export const UNNAMED_GROUP = '\0';

/** The decorators that `validate` applies, inherited ones included. `'default'` is a call without groups. */
export function metadataOf(target: ModelClass, group = 'default'): Metadata[] {
  const groups = group === 'default' ? undefined : [group];
  return validator.getMetadataStorage().getTargetValidationMetadatas(target, '', false, false, groups);
}

export const isNesting = ({ type }: Metadata): boolean => type === 'nestedValidation';

/** The groups that a class and its parents name. A parent's decorator may be overridden in one group and not in another. */
export function groupsNamedBy(target: ModelClass): string[] {
  const parent: ModelClass = Object.getPrototypeOf(target);
  const own = metadataOf(target).flatMap(({ groups }) => groups ?? []);
  return parent.prototype ? [...groupsNamedBy(parent), ...own] : own;
}

/** The classes that validate for a decorator. One that only marks a property has none. */
export function constraintsOf({
  constraintCls,
}: Metadata): ReturnType<validator.MetadataStorage['getTargetValidatorConstraints']> {
  return validator.getMetadataStorage().getTargetValidatorConstraints(constraintCls);
}

/** The name under which class-validator reports a decorator's failure. */
export function nameOf(metadata: Metadata): string {
  return constraintsOf(metadata)[0]?.name || metadata.name || metadata.type;
}

export function argumentsOf(
  metadata: Metadata,
  object: object,
  value: unknown,
): validator.ValidationArguments {
  const { propertyName: property, constraints } = metadata;
  return { targetName: object.constructor.name, property, object, value, constraints };
}

/** Fills class-validator's `$` tokens, in one pass so that a submitted value stays text. */
export function fillTokens(message: string, args: validator.ValidationArguments): string {
  return message.replace(/\$(?:property|target|value|constraint(\d+))/g, (token, place?: string) => {
    if (token === '$property') return args.property;
    if (token === '$target') return args.targetName;
    if (token === '$value')
      return /^(string|number|boolean)$/.test(typeof args.value) ? String(args.value) : token;
    const index = Number(place) - 1;
    if (!Array.isArray(args.constraints) || !(index in args.constraints)) return token;
    return [args.constraints[index]].flat().map(String).join(', ');
  });
}

class Probe {}
const probes = new Map<string, Metadata | undefined>();

/** What class-validator's own decorator of this name records. */
function probeOf({ name = '', constraints = [] }: Metadata): Metadata | undefined {
  return remember(probes, name, () => {
    const wanted = name === 'isLength' ? 'length' : name.toLowerCase();
    const [, decorator] =
      Object.entries(validator).find(([key]) => /^[A-Z][a-z]/.test(key) && key.toLowerCase() === wanted) ??
      [];
    if (typeof decorator !== 'function') return undefined;
    Reflect.apply(decorator, undefined, constraints)(Probe.prototype, name);
    return metadataOf(Probe).find((probe) => probe.propertyName === name && probe.name === name);
  });
}

const optionalSource = once(() => {
  class Optional {}
  validator.IsOptional()(Optional.prototype, 'value');
  return String(metadataOf(Optional)[0]?.constraints[0]);
});

/** Tells `@IsOptional` from `@ValidateIf`. Early releases of 0.14 give it no name, so there its condition's source decides. */
export function isOptional({ name, constraints }: Metadata): boolean {
  return name ? name === 'isOptional' : String(constraints[0]) === optionalSource();
}

/**
 * The constraint behind a built-in decorator, which has no state and no side effects.
 * A custom one may have taken a built-in's name, so its default message must be the same too.
 */
export function builtInOf(metadata: Metadata): validator.ValidatorConstraintInterface | undefined {
  const bare = ({ constraintCls }: Metadata): validator.ValidatorConstraintInterface =>
    Object.create(constraintCls.prototype);
  const wording = (of: Metadata): string | undefined =>
    bare(of)
      .defaultMessage?.(argumentsOf(metadata, {}, ''))
      ?.replace('each value in ', '');
  try {
    const probe = metadata.name ? probeOf(metadata) : undefined;
    return probe && wording(probe) === wording(metadata) ? bare(metadata) : undefined;
  } catch {
    // Only a custom constraint has other arguments than the built-in, or needs its services for a message.
    return undefined;
  }
}
