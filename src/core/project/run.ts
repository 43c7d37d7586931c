import type { Limits } from '../base/limits.js';
import { once } from '../base/memo.js';
import { take, type Notes, type Outcome } from './notes.js';
import { Trials } from './trials.js';

/** The state of one projection. */
export interface Run {
  readonly limits: Required<Limits>;
  readonly context: unknown;
  /** How many promises have been met in recursive places. Undefined where promises are not awaited. */
  awaited: number | undefined;
  /** Set once the projection has failed, so that promises which settle later start nothing more. */
  ended: boolean;
  /** What the last projector noted about its value. Its caller takes it from here. */
  notes: Notes | undefined;
  /** Set while the branches of a union are being tried. */
  trials: Trials | undefined;
}

/** Projects one value. `room` is how many more levels may open. Undefined leaves the key out. */
export type Project = (value: unknown, room: number, run: Run) => unknown;

/** As `Project`, for a value that has been unwrapped. `origin` is what the app holds, and `value` its JSON form. */
export type ProjectUnwrapped = (value: unknown, room: number, run: Run, origin: unknown) => unknown;

/** Thrown where a value goes on past the limits, as a cyclic one does. */
export const ENDLESS = Symbol('endless');

/** A projector that is made on first use, as one must be that leads back to itself. */
export function deferred(make: () => ProjectUnwrapped): ProjectUnwrapped {
  const built = once(make);
  return (value, room, run, origin) => built()(value, room, run, origin);
}

/** While branches are tried, runs a projector once for each object, however many of them lead to it. */
export function shared(project: ProjectUnwrapped): ProjectUnwrapped {
  return (value, room, run, origin) => {
    if (!run.trials || typeof origin !== 'object') return project(value, room, run, origin);
    const outcome = run.trials.outcome(project, origin, room, () => ({
      value: project(value, room, run, origin),
      notes: take(run),
    }));
    run.notes = outcome.notes;
    return outcome.value;
  };
}

type Trial = (value: unknown, room: number, run: Run, origin: unknown, trials: Trials) => Outcome;

/** Makes a projector of a trial. The outermost one holds what all those inside it learn. */
export function trying(trial: Trial): ProjectUnwrapped {
  return shared((value, room, run, origin) => {
    const outer = run.trials;
    const outcome = trial(value, room, run, origin, (run.trials ??= new Trials()));
    run.trials = outer;
    run.notes = outcome.notes;
    return outcome.value;
  });
}
