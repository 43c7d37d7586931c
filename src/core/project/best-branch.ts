import { isDate } from '../base/objects.js';
import type { Validators } from '../engine/validate-function.js';
import { conceal } from './conceal.js';
import { take, type Notes, type Outcome } from './notes.js';
import { postpone, settled } from './promises.js';
import type { ProjectUnwrapped, Run } from './run.js';
import { Trials, type Rival } from './trials.js';

export interface Branch {
  readonly project: ProjectUnwrapped;
  readonly output: Validators;
  readonly input: Validators;
}

interface Attempt extends Outcome {
  readonly branch: Branch;
}

/**
 * Projects a value through each branch, and gives the valid result that keeps the most, less what the others hide.
 * With `isInstance`, the branches are all of the value's class, so one is taken even if none is valid.
 */
export function bestBranch(branches: readonly Branch[], isInstance: boolean): ProjectUnwrapped {
  function decide(attempts: readonly Attempt[], value: unknown, room: number, trials: Trials): Outcome {
    const whole = attempts.filter(({ notes, value: result }) => !notes?.fatal && result !== undefined);
    let possible = whole.filter(({ branch, value: result }) => trials.accepts(branch.output, result));
    // Filtering can take away what made the value valid, such as the keys that `minProperties` counted.
    if (possible.length === 0 && trials.isData(value, room))
      possible = whole.filter(({ branch }) => trials.accepts(branch.input, value));
    if (possible.length === 0 && isInstance) possible = whole;

    const rivals = attempts.map((attempt): Rival => ({ ...attempt, valid: possible.includes(attempt) }));
    let best: (Outcome & { rank: number }) | undefined;
    for (const { branch, value: result, notes } of possible) {
      const rest = rivals.reduce((left: unknown, rival) => conceal(left, rival, trials), result);
      const isSpoilt = rest !== result && !trials.accepts(branch.output, rest);
      const size = possible.length === 1 ? 1 : trials.sizeOf(rest);
      // A scalar that one branch takes as it is needs no converting by another.
      const rank = isSpoilt ? -1 / size : rest === value ? Infinity : size;
      if (!best || rank > best.rank) best = { value: rest, notes: isSpoilt ? SPOILT : notes, rank };
    }
    if (!best) return { value: undefined, notes: noMatch(value) };
    if (typeof best.value === 'object' && best.value !== null) {
      const flat = rivals.flatMap((rival) => {
        const inner = trials.rivals.get(rival.value);
        return inner?.map((one) => ({ value: one.value, valid: one.valid && rival.valid })) ?? rival;
      });
      // The result may be that of an inner union, whose own rivals stay as they are.
      const own: unknown = Array.isArray(best.value) ? [...best.value] : { ...best.value };
      const making = trials.makings.get(best.value);
      if (making) trials.makings.set(own, making);
      trials.rivals.set(own, flat);
      return { value: own, notes: best.notes };
    }
    return best;
  }

  function tryEach(value: unknown, room: number, run: Run, origin: unknown, trials: Trials): Outcome {
    const attempts = branches.map((branch): Attempt => ({
      branch,
      value: branch.project(value, room, run, origin),
      notes: take(run),
    }));
    if (!attempts.some(({ notes }) => notes?.waits)) return decide(attempts, value, room, trials);
    const all = Promise.all(attempts.map(async (attempt) => ({ ...attempt, ...(await settled(attempt)) })));
    const later = all.then((done) => decide(done, value, room, trials));
    return { value: postpone(run, later), notes: take(run) };
  }

  return (value, room, run, origin) => {
    const outer = run.trials;
    const trials = (run.trials ??= new Trials());
    const make = (): Outcome => tryEach(value, room, run, origin, trials);
    const outcome = outer ? trials.outcome(branches, origin, room, make) : make();
    run.trials = outer;
    run.notes = outcome.notes;
    return outcome.value;
  };
}

const SPOILT: Notes = {
  fatal: false,
  waits: false,
  reason: 'fits several branches of its union, and each needs a field that another hides',
};

export const noMatch = (value: unknown): Notes => ({
  fatal: true,
  waits: false,
  reason: `is ${isDate(value) ? 'a Date' : 'a value'} that fits no branch of its union`,
});
