import { isObject } from '../base/objects.js';
import type { Validators } from '../engine/validate-function.js';
import type { Layout } from '../schema/layout.js';
import { conceal } from './conceal.js';
import { noMatch, take, type Notes, type Outcome } from './notes.js';
import { postpone, settled } from './promises.js';
import { isRuledOut } from './rule-out.js';
import { trying, type ProjectUnwrapped } from './run.js';
import type { Rival, Trials } from './trials.js';

export interface Branch {
  readonly layout: Layout;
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
  function possibleAmong(
    attempts: readonly Attempt[],
    value: unknown,
    room: number,
    trials: Trials,
  ): Attempt[] {
    const whole = attempts.filter(({ notes, value: result }) => !notes?.fatal && result !== undefined);
    let possible = whole.filter(({ branch, value: result }) => trials.accepts(branch.output, result));
    // Filtering can take away what made the value valid, such as the keys that `minProperties` counted.
    if (possible.length === 0 && trials.isData(value, room))
      possible = whole.filter(({ branch }) => trials.accepts(branch.input, value));
    return possible.length === 0 && isInstance ? whole : possible;
  }

  function decide(attempts: readonly Attempt[], value: unknown, room: number, trials: Trials): Outcome {
    const possible = possibleAmong(attempts, value, room, trials);
    if (attempts.length === 1 && possible[0]) return possible[0];
    const rivals = attempts.map((each): Rival => ({ value: each.value, valid: possible.includes(each) }));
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
    return { value: trials.standingFor(best.value, rivals), notes: best.notes };
  }

  return trying((value, room, run, origin, trials) => {
    const candidates =
      isInstance || !isObject(value)
        ? branches
        : branches.filter(({ layout }) => !isRuledOut(layout, value, origin, run));
    const attempts = candidates.map((branch): Attempt => ({
      branch,
      value: branch.project(value, room, run, origin),
      notes: take(run),
    }));
    if (!attempts.some(({ notes }) => notes?.waits)) return decide(attempts, value, room, trials);
    const all = Promise.all(attempts.map(async (attempt) => ({ ...attempt, ...(await settled(attempt)) })));
    const later = all.then((done) => decide(done, value, room, trials));
    return { value: postpone(run, later), notes: take(run) };
  });
}

const SPOILT: Notes = {
  fatal: false,
  waits: false,
  reason: 'fits several branches of its union, and each needs a field that another hides',
};
