import { DemarcError, type RuleDecorator, type RuleOptions } from '../../../core/index.js';
import type { ColumnsFrom } from './columns.js';

/** The options of `Exists`, which `Unique` has too. */
export interface ExistsOptions extends RuleOptions {
  /** Default: the property's name. */
  column?: string;
  /** Only rows with these values count. */
  scope?: ColumnsFrom;
}

/** The options of `Unique`. */
export interface UniqueOptions extends ExistsOptions {
  /** On a class: the properties that are unique together, or a map from each to its column. */
  fields?: readonly string[] | Readonly<Record<string, string>>;
  /** Names the row being edited, which does not count. */
  except?: ColumnsFrom;
}

const COMMON = ['groups', 'each', 'code', 'message', 'status', 'when', 'schema', 'path', 'reads'];

export const isName = (value: unknown): boolean => typeof value === 'string' && value !== '';

export function badOption(rule: string, advice: string): DemarcError {
  return new DemarcError('DEMARC_BAD_OPTION', `@${rule}: ${advice}.`);
}

/**
 * Checks a rule's own options, and gives the rest. `defineRule` would take options with a mistyped key
 * for one more argument and ignore them all, so that is rejected here.
 */
export function commonOptions(rule: string, options: UniqueOptions, own: readonly string[]): RuleOptions {
  if (typeof options !== 'object' || options === null) throw badOption(rule, 'the options must be an object');
  const known = [...own, ...COMMON];
  const stray = Object.keys(options).find((name) => !known.includes(name));
  if (stray !== undefined)
    throw badOption(rule, `there is no option "${stray}". The options are ${known.join(', ')}`);

  const { column, scope, except, fields, ...common } = options;
  if (column !== undefined && !isName(column)) throw badOption(rule, 'column must be a name');
  for (const [name, value] of Object.entries({ scope, except })) {
    if (Object.hasOwn(options, name) && typeof value !== 'function')
      throw badOption(
        rule,
        `${name} must be a function, such as ({ context }) => ({ id: context.params.id })`,
      );
  }
  return common;
}

/** Lets a decorator stand in one kind of place only. */
export function onlyOn(
  place: 'class' | 'property',
  decorator: RuleDecorator,
  message: string,
): RuleDecorator {
  return (target: unknown, key?: unknown): void => {
    // A legacy decorator gets no key on a class, and a standard one gets a context.
    const onClass = key === undefined || Reflect.get(Object(key), 'kind') === 'class';
    if (onClass !== (place === 'class')) throw new DemarcError('DEMARC_BAD_DECLARATION', message);
    Reflect.apply(decorator, undefined, [target, key]);
  };
}
