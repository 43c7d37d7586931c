import { checkGroupList, checkOptionNames, isStringList } from '../base/check-options.js';
import { DemarcError } from '../base/demarc-error.js';
import type { JsonSchema } from '../base/json-schema.js';
import { isThenable } from '../base/objects.js';
import { markAsWordedInEnglish } from '../messages/english-codes.js';
import type { Message } from '../messages/issue.js';
import { placementOf, recordFirst } from './registry.js';
import {
  checkCallable,
  instanceOf,
  isAsyncFunction,
  isClassWith,
  splitOptions,
  type WithOptions,
} from './step-arguments.js';
import type { Rule, RuleClass, RuleFunction, RuleOptions } from './steps.js';
import type { AnyClassDecorator, AnyFieldDecorator } from './types/decorators.js';

/** A decorator for a property or a class. */
export type RuleDecorator = AnyFieldDecorator & AnyClassDecorator;

/** What {@link defineRule}'s function returns. `Result` is `Promise<boolean>` for an async rule. */
export interface RuleDefinition<Result extends ReturnType<RuleFunction> = ReturnType<RuleFunction>> {
  /** Says whether the value is acceptable. */
  validate: (...args: Parameters<RuleFunction>) => Result;
  /** The wording for when no catalog has the rule's code. */
  message?: Message;
  /** The params, which messages can mention. */
  params?: Record<string, unknown>;
  /** Keywords that document the rule in schemas. They are not checked. */
  schema?: JsonSchema;
  /** The HTTP status, unless the decorator's options give one. */
  status?: number;
  /** Run on null and absent values too, which are otherwise skipped. */
  runsOnAbsent?: boolean;
  /** The sibling properties that the rule reads. Naming one that is not a field is a declaration error. */
  reads?: readonly string[];
}

/** A decorator that takes its own arguments and then {@link RuleOptions}. */
export interface NamedRule<A extends unknown[], Result = boolean> {
  (...args: WithOptions<A, RuleOptions>): RuleDecorator;
  /** Checks a bare value, with no class. */
  validate(value: unknown, ...args: A): Result;
}

const OPTIONS = ['groups', 'each', 'code', 'message', 'status', 'when', 'schema', 'path', 'reads'];

/** Adds a rule to a property, or to a whole class. It runs once the input is structurally valid. */
export function Check(rule: RuleFunction | RuleClass, options?: RuleOptions): RuleDecorator {
  checkCallable('Check', rule, 'validate');
  // `isClassWith` tells the two forms apart.
  if (!isClassWith(rule, 'validate'))
    return decoratorOf('check', { validate: rule as RuleFunction }, options);
  const validate: RuleFunction = (value, info, tools) =>
    instanceOf(rule as RuleClass, tools.container).validate(value, info, tools);
  return decoratorOf('check', { validate }, options, isAsyncFunction(rule.prototype.validate));
}

/**
 * Makes a reusable rule. `code` is its issues' code, and its key in catalogs.
 *
 * @example
 * const EndsWith = defineRule('endsWith', (suffix: string) => ({
 *   validate: (text: string) => text.endsWith(suffix),
 *   message: '{property} must end with {suffix}',
 *   params: { suffix },
 * }));
 */
export function defineRule<A extends unknown[], Result extends ReturnType<RuleFunction> = boolean>(
  code: string,
  make: (...args: A) => RuleDefinition<Result>,
): NamedRule<A, Result extends boolean ? boolean : Result> {
  const decorator = (...all: unknown[]): RuleDecorator => {
    const [args, options] = splitOptions<RuleOptions>(all, OPTIONS);
    return decoratorOf(code, make(...(args as A)), options); // The call signature vouches for the arguments.
  };
  const validate = (value: unknown, ...args: A): boolean | PromiseLike<boolean> => {
    let reported = false;
    const info = { object: undefined, root: value, path: [], group: 'default', context: undefined };
    const tools = { container: undefined, property: undefined, report: () => void (reported = true) };
    const result: ReturnType<RuleFunction> = make(...args).validate(value, info, tools);
    return isThenable(result) ? result.then((passed) => passed && !reported) : result && !reported;
  };
  // `validate` is async exactly when the definition's is.
  return Object.assign(decorator, { validate }) as unknown as NamedRule<
    A,
    Result extends boolean ? boolean : Result
  >;
}

function decoratorOf(
  name: string,
  definition: RuleDefinition,
  options: RuleOptions = {},
  async = isAsyncFunction(definition.validate),
): RuleDecorator {
  checkOptionNames(`The rule "${name}"`, options, OPTIONS);
  checkGroupList(`The rule "${name}": groups`, options.groups);
  const { message, code, status = definition.status, schema, reads, ...rest } = options;
  if (reads !== undefined && !isStringList(reads))
    throw new DemarcError('DEMARC_BAD_OPTION', `The rule "${name}": reads must be a list of fields.`);
  if (status !== undefined && !(Number.isInteger(status) && status >= 400 && status <= 599)) {
    throw new DemarcError('DEMARC_BAD_OPTION', `The rule "${name}": status must be from 400 to 599.`);
  }
  const rule: Rule = {
    ...rest,
    code: code ?? name,
    run: definition.validate,
    async,
    status,
    params: definition.params,
    runsOnAbsent: definition.runsOnAbsent,
    reads: reads ? [...(definition.reads ?? []), ...reads] : definition.reads,
    schema: (definition.schema ?? schema) && { ...definition.schema, ...schema },
    // A message that comes with its own code is that code's English, so a catalog may translate it.
    custom: code === undefined ? message : undefined,
    fallback: message ?? definition.message,
  };
  if (rule.fallback !== undefined) markAsWordedInEnglish([rule.code]);
  return (target: unknown, key?: unknown): void => {
    const { own, property } = placementOf('Check', target, key);
    if (property === undefined) own.classRules.unshift(rule);
    else recordFirst(own.rules, property, rule);
  };
}
