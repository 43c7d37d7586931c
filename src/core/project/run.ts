import type { Limits } from '../base/limits.js';
import type { Notes } from './notes.js';
import type { Trials } from './trials.js';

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
