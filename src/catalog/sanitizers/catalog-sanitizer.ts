import { defineSanitizer, type NamedSanitizer } from '../../core/index.js';
import { checkArguments, type Expectation } from '../arguments.js';

/** A sanitizer whose arguments are checked where it is declared. */
export function catalogSanitizer<A extends unknown[]>(
  name: string,
  expected: readonly Expectation<unknown>[],
  make: (...args: A) => (value: unknown) => unknown,
): NamedSanitizer<A> {
  return defineSanitizer((...args: A) => make(...checkArguments(`@${name}`, args, expected)));
}

/** The same for text. Any other value is left for validation to reject. */
export function textSanitizer<A extends unknown[]>(
  name: string,
  expected: readonly Expectation<unknown>[],
  make: (...args: A) => (text: string) => unknown,
): NamedSanitizer<A> {
  return catalogSanitizer(name, expected, (...args: A) => {
    const clean = make(...args);
    return (value) => (typeof value === 'string' ? clean(value) : value);
  });
}
