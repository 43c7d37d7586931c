import type { ArrayLayout, Layout } from '../schema/layout.js';
import { anywhere } from '../schema/layout-graph.js';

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

/** The steps one after another. */
export function chain<Run>(...steps: (Step<Run> | undefined)[]): Step<Run> {
  const present = steps.filter((step) => step !== undefined);
  if (present.length === 0) return (value) => value;
  return present.reduce((first, second) => (value, run) => second(first(value, run), run));
}
