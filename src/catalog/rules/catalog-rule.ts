import { defineRule, type NamedRule, type RuleDefinition } from '../../core/index.js';
import { checkArguments, type Expectation } from '../arguments.js';
import { RULE_MESSAGES, type RuleCode } from './messages.js';

/** What a rule of the catalog says of itself. `message` is for arguments that the table's English does not describe. */
type Entry = Omit<RuleDefinition<boolean>, 'message'> & { message?: string | undefined };

/** A rule whose arguments are checked where it is declared. Its message describes it in schemas, unless it has a description. */
export function catalogRule<A extends unknown[]>(
  code: RuleCode,
  expected: readonly Expectation<unknown>[],
  make: (...args: A) => Entry,
): NamedRule<A> {
  return defineRule(code, (...args: A) => {
    const { message = RULE_MESSAGES[code], ...entry } = make(
      ...checkArguments(`The rule "${code}"`, args, expected),
    );
    const description = message
      .replace(/^\{property\} (.)/, (_, first: string) => first.toUpperCase())
      .replace(/\{(\w+)\}/g, (_, name: string) => [entry.params?.[name]].flat().join(', '));
    return { ...entry, message, schema: { description: `${description}.`, ...entry.schema } };
  });
}

type TextTest = (text: string) => boolean;

/** The same for text. Any other value fails. */
export function textRule<A extends unknown[]>(
  code: RuleCode,
  expected: readonly Expectation<unknown>[],
  make: (...args: A) => TextTest | (Omit<Entry, 'validate'> & { test: TextTest }),
): NamedRule<A> {
  return catalogRule(code, expected, (...args: A) => {
    const made = make(...args);
    const { test, ...entry } = typeof made === 'function' ? { test: made } : made;
    const validate = (value: unknown): boolean => {
      try {
        return typeof value === 'string' && test(value);
      } catch {
        // The arguments are sound, so the text caused it: validator.js throws on a lone surrogate, for one.
        return false;
      }
    };
    return { ...entry, validate };
  });
}
