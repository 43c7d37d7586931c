import { DemarcError } from '../../base/demarc-error.js';
import { isThenable, readKey } from '../../base/objects.js';
import type { RawIssue, Path } from '../../messages/issue.js';
import type { Rule } from '../../model/steps.js';
import type { Bound } from '../../schema/node.js';
import type { Settings } from '../settings.js';
import { checkedCalls, planOf, type BatchCall } from './batched.js';
import { makeCalls } from './call-queue.js';
import { membersOf } from './collections.js';
import type { RuledField, RuleTarget } from './rule-target.js';
import { Task } from './task.js';

/** One parsed value, with the objects in it that have rules. */
export interface Ruled {
  readonly data: unknown;
  readonly targets?: readonly RuleTarget[] | undefined;
}

/** Rules that were not written with `async` and have been seen to return a promise. */
const provenAsync = new WeakSet<Rule>();

export const isAsync = (rule: Rule): boolean => rule.async || provenAsync.has(rule);

/**
 * Runs the sync rules of all the values, then the async rules on what passed them. Gives each value's issues,
 * as a promise only if an async rule had to run. With `syncOnly`, such a rule is an error.
 */
export function runRules(
  values: readonly Ruled[],
  settings: Settings,
  syncOnly = false,
): RawIssue[][] | Promise<RawIssue[][]> {
  const run = new RuleRun(values.length, settings, syncOnly);
  try {
    for (const [index, { data, targets = [] }] of values.entries()) {
      for (const target of targets) run.visit(index, data, target);
    }
  } catch (thrown) {
    throw asError(thrown);
  }
  return run.finish();
}

export function asyncRuleError(code: string): DemarcError {
  return new DemarcError(
    'DEMARC_ASYNC_RULE',
    `The rule "${code}" is async. Call parseAsync or safeParseAsync.`,
  );
}

/** Express reads `next(undefined)` and `next('route')` as success, so only an `Error` may be passed on. */
export function asError(thrown: unknown): Error {
  const isError = thrown instanceof Error || Object.prototype.toString.call(thrown) === '[object Error]';
  return isError
    ? (thrown as Error)
    : new Error('A rule or sanitizer threw a value that is not an Error.', { cause: thrown });
}

interface Waiting {
  readonly part: number;
  readonly task: Task;
  /** Set where the rule had to be called to learn that it is async. */
  readonly started?: Promise<unknown>;
}

class RuleRun {
  private readonly issues: RawIssue[][];
  private readonly waiting: Waiting[] = [];
  private count = 0;

  constructor(
    parts: number,
    private readonly settings: Settings,
    private readonly syncOnly: boolean,
  ) {
    this.issues = Array.from({ length: parts }, () => []);
  }

  private get isFull(): boolean {
    return this.count >= this.settings.limits.maxIssues;
  }

  visit(part: number, root: unknown, target: RuleTarget): void {
    const offer = ({ step, group }: Bound<Rule>, value: unknown, path: Path, field?: RuledField): void => {
      if (this.isFull || ((value === undefined || value === null) && !step.runsOnAbsent)) return;
      const info = { object: target.object, root, path, group, context: this.settings.context };
      if (step.when && !step.when(value, info)) return;
      this.begin(part, new Task(step, value, info, target, field));
    };
    for (const field of target.body.fields) {
      for (const bound of field.rules) {
        const value = readKey(target.object, field.property);
        const path = [...target.path, field.key];
        const members = bound.step.each ? membersOf(value) : undefined;
        if (!members) offer(bound, value, path, field);
        else for (const [key, member] of members) offer(bound, member, [...path, key], field);
      }
    }
    for (const bound of target.body.rules) offer(bound, target.object, target.path);
  }

  private begin(part: number, task: Task): void {
    let started: Promise<unknown> | undefined;
    if (!isAsync(task.rule)) {
      const result = task.start(this.settings);
      if (!isThenable(result)) {
        task.settle(result);
        this.count += task.issues.length;
        this.record(part, task);
        return;
      }
      provenAsync.add(task.rule);
      started = Promise.resolve(result);
      // Nobody will await it if the run ends first.
      started.catch(() => undefined);
    }
    if (this.syncOnly) throw asyncRuleError(task.rule.code);
    this.waiting.push({ part, task, started });
  }

  private record(part: number, task: Task): void {
    for (const issue of task.issues) this.issues[part]?.push(issue);
  }

  finish(): RawIssue[][] | Promise<RawIssue[][]> {
    const due = this.waiting.filter(({ part, task }) => {
      const { path } = task.info;
      const isWithin = (issue: RawIssue): boolean =>
        issue.path.slice(0, path.length).every((key, index) => key === path[index]);
      return !this.issues[part]?.some(isWithin);
    });
    return due.length === 0 ? this.capped() : this.drain(due);
  }

  private async drain(due: readonly Waiting[]): Promise<RawIssue[][]> {
    const { limits } = this.settings;
    let isWithinLimit: boolean;
    try {
      isWithinLimit = this.isFull || (await makeCalls(await this.callsFor(due), limits, () => this.isFull));
    } catch (thrown) {
      throw asError(thrown);
    }
    // In the order of declaration, whichever settled first.
    for (const { part, task } of due) this.record(part, task);
    if (!isWithinLimit) {
      const { part, path } = busiestOf(due);
      this.issues[part]?.push({
        path: [...path],
        code: 'maxAsyncCalls',
        params: { limit: limits.maxAsyncCalls },
      });
    }
    return this.capped();
  }

  private async callsFor(due: readonly Waiting[]): Promise<BatchCall[]> {
    const alone = due.filter(({ task }) => !planOf(task.rule.run));
    // Those already under way come first, so that they count toward the bound.
    const calls = [...alone.filter(({ started }) => started), ...alone.filter(({ started }) => !started)].map(
      ({ task, started }): BatchCall =>
        async () => {
          task.settle(await (started ?? task.start(this.settings)));
          this.count += task.issues.length;
        },
    );
    if (alone.length === due.length) return calls;
    const batches = [...byRule(due)].map(async ([rule, waiting]) => {
      const plan = planOf(rule.run);
      if (!plan) return [];
      const items = waiting.map(({ task }) => task.asItem(() => this.count++));
      return checkedCalls(await plan(items, this.settings.container));
    });
    return calls.concat(...(await Promise.all(batches)));
  }

  private capped(): RawIssue[][] {
    let room = this.settings.limits.maxIssues;
    return this.issues.map((list) => {
      const kept = list.slice(0, room);
      room -= kept.length;
      return kept;
    });
  }
}

function byRule(all: readonly Waiting[]): Map<Rule, Waiting[]> {
  const groups = new Map<Rule, Waiting[]>();
  for (const waiting of all) {
    const { rule } = waiting.task;
    if (!groups.get(rule)?.push(waiting)) groups.set(rule, [waiting]);
  }
  return groups;
}

/** The value that holds all those of the rule that has the most, which is what the client must shorten. */
function busiestOf(due: readonly Waiting[]): { part: number; path: Path } {
  const most = [...byRule(due).values()].reduce((a, b) => (b.length > a.length ? b : a));
  const part = most.at(-1)?.part ?? 0;
  const paths = most.filter((waiting) => waiting.part === part).map(({ task }) => task.info.path);
  const path = paths.reduce((shared, other) => {
    const end = shared.findIndex((key, index) => key !== other[index]);
    return end < 0 ? shared : shared.slice(0, end);
  });
  return { part, path };
}
