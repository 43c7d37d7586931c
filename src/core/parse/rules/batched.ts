import type { Container } from '../../base/container.js';
import { DemarcError } from '../../base/demarc-error.js';
import type { RuleFunction, RuleInfo, RuleTools } from '../../model/steps.js';

/** One of the values that a {@link batched} rule gets. It is valid unless `report` is called. */
export interface BatchItem extends Pick<RuleTools, 'property' | 'report'> {
  /** The value, which has passed its schema and its sync rules. */
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- as in RuleFunction
  readonly value: any;
  /** What a rule gets as its second argument. */
  readonly info: RuleInfo;
}

/** One async call of a {@link batched} rule, such as a query. It may return the calls that must follow it. */
export type BatchCall = () => PromiseLike<readonly BatchCall[] | void>;

type Plan = (
  items: readonly BatchItem[],
  container: Container | undefined,
) => readonly BatchCall[] | PromiseLike<readonly BatchCall[]>;

const plans = new WeakMap<RuleFunction, Plan>();

export const planOf = (rule: RuleFunction): Plan | undefined => plans.get(rule);

/**
 * Makes an async rule that gets all its values in one input together, and returns the calls that check them.
 * The limits `concurrency` and `maxAsyncCalls` then count those calls instead of the values.
 */
export function batched(plan: Plan): (...args: Parameters<RuleFunction>) => Promise<boolean> {
  const alone = async (value: unknown, info: RuleInfo, tools: RuleTools): Promise<boolean> => {
    const { container, property, report } = tools;
    const calls = checkedCalls(await plan([{ value, info, property, report }], container));
    for (const call of calls) calls.push(...((await call()) ?? []));
    return true;
  };
  plans.set(alone, plan);
  return alone;
}

/** A call that returned `false` to reject its values would otherwise let them pass. */
export function checkedCalls(result: unknown): BatchCall[] {
  if (Array.isArray(result) && result.every((call) => typeof call === 'function')) {
    return result.map((call) => async () => {
      const next: unknown = await call();
      return next === undefined ? [] : checkedCalls(next);
    });
  }
  throw new DemarcError(
    'DEMARC_BAD_RULE_RESULT',
    "A batched rule must return a list of functions, and each of those nothing or another such list. To reject a value, call its item's report().",
  );
}
