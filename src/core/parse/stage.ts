import { perObject } from '../base/memo.js';
import { layoutUnder, errorUnder } from '../engine/conditions.js';
import type { Matches } from '../engine/validate-function.js';
import { accepts, validatorsOf } from '../engine/validator.js';
import type { ArrayLayout, Layout, UnionLayout } from '../schema/layout.js';
import { anywhere, isRecursive } from '../schema/layout-graph.js';

/** One stage's work on one value. It returns the value itself where nothing changes. `key` is where the value stands. */
export type Step<Run> = (value: unknown, run: Run, key?: string | number) => unknown;

/** The step for a layout, or undefined where neither it nor anything below it has work. */
export type Plan<Run> = (layout: Layout | undefined) => Step<Run> | undefined;

export interface Stage<Run> {
  /** Whether this layout itself has work. */
  concerns(layout: Layout): boolean;
  build(layout: Layout, plan: Plan<Run>): Step<Run>;
}

/** Plans a stage once for each layout, and only for the parts of a view that need it. */
export function planner<Run>(stage: Stage<Run>): Plan<Run> {
  const hasWork = anywhere(stage.concerns);
  const planned = new WeakMap<Layout, Step<Run>>();
  const plan: Plan<Run> = (layout) => {
    if (!layout || !hasWork(layout)) return undefined;
    const known = planned.get(layout);
    if (known) return known;
    // A cycle comes back here before the step exists.
    planned.set(layout, (value, run, key) => step(value, run, key));
    let step: Step<Run>;
    try {
      step = stage.build(layout, plan);
    } catch (error) {
      step = () => {
        throw error;
      };
      planned.delete(layout);
      throw error;
    }
    planned.set(layout, step);
    return step;
  };
  return plan;
}

/** Steps through a list, which is copied only if an item changes. */
export function itemsStep<Run>(array: ArrayLayout | undefined, plan: Plan<Run>): Step<Run> | undefined {
  const prefix = array?.prefix.map((layout) => plan(layout)) ?? [];
  const rest = plan(array?.rest);
  if (!rest && !prefix.some(Boolean)) return undefined;
  return (value, run) => {
    if (!Array.isArray(value)) return value;
    let out = value;
    for (let index = 0; index < value.length; index++) {
      const step = index < prefix.length ? prefix[index] : rest;
      const item: unknown = step ? step(value[index], run, index) : value[index];
      if (Object.is(item, value[index])) continue;
      if (out === value) out = value.slice();
      out[index] = item;
    }
    return out;
  };
}

/** What recursive unions have decided in one run, so that no level validates again what lies below it. */
export const matchesIn = perObject<object, Matches>(() => new Map());

/** Steps a valid value through the branch that it belongs to. */
export function branchStep<Run extends object>(union: UnionLayout, plan: Plan<Run>): Step<Run> {
  const { branches, tests, dispatch, conditions } = union;
  const steps = branches.map((branch) => plan(branch));
  const validators = tests.map((test) => validatorsOf(test));
  const recurs = !dispatch && branches.some(isRecursive);

  function stepFor(value: unknown, run: Run): Step<Run> | undefined {
    if (dispatch) return steps[dispatch.pick(value)];
    const matches = recurs ? matchesIn(run) : undefined;
    if (conditions) {
      const layout = layoutUnder(conditions, value, 'input', matches);
      const error = errorUnder(conditions, layout);
      if (error) throw error;
      return plan(layout);
    }
    return steps[validators.findIndex((test) => accepts(test, value, matches))];
  }

  return (value, run) => {
    const step = stepFor(value, run);
    return step ? step(value, run) : value;
  };
}

/** The steps one after another. */
export function chain<Run>(...steps: (Step<Run> | undefined)[]): Step<Run> {
  const present = steps.filter((step) => step !== undefined);
  if (present.length === 0) return (value) => value;
  return present.reduce((first, second) => (value, run) => second(first(value, run), run));
}
