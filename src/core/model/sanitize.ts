import { checkGroupList, checkOptionNames } from '../base/check-options.js';
import { propertyPlacementOf, recordFirst } from './registry.js';
import { checkCallable, instanceOf, isClassWith, splitOptions, type WithOptions } from './step-arguments.js';
import type { Sanitizer, SanitizerClass, SanitizerFunction, SanitizerOptions } from './steps.js';
import type { AnyFieldDecorator } from './types/decorators.js';

const OPTIONS = ['groups', 'each'];

/** Cleans a property's value before it is validated. Several run from top to bottom. Null and absent values are skipped. */
export function Sanitize(
  sanitizer: SanitizerFunction | SanitizerClass,
  options?: SanitizerOptions,
): AnyFieldDecorator {
  checkCallable('Sanitize', sanitizer, 'sanitize');
  checkOptionNames('@Sanitize', options, OPTIONS);
  checkGroupList('@Sanitize: groups', options?.groups);
  // `isClassWith` tells the two forms apart.
  const run: Sanitizer['run'] = isClassWith(sanitizer, 'sanitize')
    ? (value, info, container) => instanceOf(sanitizer as SanitizerClass, container).sanitize(value, info)
    : (value, info) => (sanitizer as SanitizerFunction)(value, info);
  return (target: unknown, key: unknown): void => {
    const { own, property } = propertyPlacementOf('Sanitize', target, key);
    recordFirst(own.sanitizers, property, { ...options, run });
  };
}

/** A decorator that takes its own arguments and then {@link SanitizerOptions}. */
export interface NamedSanitizer<A extends unknown[]> {
  (...args: WithOptions<A, SanitizerOptions>): AnyFieldDecorator;
  /** Cleans a bare value, with no class. */
  sanitize(value: unknown, ...args: A): unknown;
}

/**
 * Makes a reusable sanitizer.
 *
 * @example
 * const Truncate = defineSanitizer((length: number) => (value) =>
 *   typeof value === 'string' ? value.slice(0, length) : value);
 */
export function defineSanitizer<A extends unknown[]>(
  make: (...args: A) => SanitizerFunction,
): NamedSanitizer<A> {
  const decorator = (...all: unknown[]): AnyFieldDecorator => {
    const [args, options] = splitOptions<SanitizerOptions>(all, OPTIONS);
    return Sanitize(make(...(args as A)), options); // The call signature vouches for the arguments.
  };
  const sanitize = (value: unknown, ...args: A): unknown =>
    make(...args)(value, { object: undefined, group: 'default', context: undefined });
  return Object.assign(decorator, { sanitize });
}
