import { remember } from '../base/memo.js';
import type { Dictionary } from '../base/objects.js';
import { accepts, validatorsOf } from '../engine/validator.js';
import type { Layout, UnionLayout } from '../schema/layout.js';
import { isRecursive } from '../schema/layout-graph.js';
import { depthGuardOf } from './depth.js';
import { TOO_DEEP, type Preparation, type Preparing } from './preparation.js';
import type { Plan, Step } from './stage.js';
import { isBlank, isNestedList, takesText } from './text/decode.js';
import { decodeJson } from './text/scalars.js';

/** Prepares a value for the branch that it belongs to. Where no type or tag says which, each branch is tried. */
export function unionStep(
  layout: Layout,
  union: UnionLayout,
  plan: Plan<Preparing>,
  mode: Preparation,
): Step<Preparing> {
  const { dispatch } = union;
  const steps = union.branches.map((branch) => plan(branch));
  const tests = union.tests.map((test) => validatorsOf(test));
  const guard = depthGuardOf(layout);
  const hasTextBranch = union.branches.some(takesText);
  const prepare = (index: number, value: unknown, run: Preparing): unknown => {
    const step = steps[index];
    return step ? step(value, run) : value;
  };

  const tryEach: Step<Preparing> = (value, run) => {
    const earlier = run.sanitizerError;
    let best = { result: value, sanitizerError: earlier, rank: Infinity };
    for (const [index, test] of tests.entries()) {
      run.sanitizerError = earlier;
      const result = prepare(index, value, run);
      if (result === undefined) continue;
      if (result !== value && guard?.(result, run.settings.limits.maxDepth)) throw TOO_DEEP;
      // The branch that keeps the most of the input wins. Failing that, one that Ajv will report on.
      const isPlausible = dispatch?.pick(result) === index && result !== value;
      const rank = accepts(test, result)
        ? keysLost(value, result)
        : isPlausible
          ? Number.MAX_VALUE
          : Infinity;
      if (rank < best.rank) best = { result, sanitizerError: run.sanitizerError, rank };
      if (rank === 0) break;
    }
    run.sanitizerError = best.sanitizerError;
    return best.result;
  };

  const remembered: Step<Preparing> = (value, run) => {
    // Every branch may descend into the same value, which would double the work at each level.
    const results = remember((run.choices ??= new Map()), steps, () => new Map());
    return typeof value === 'object'
      ? remember(results, value, () => tryEach(value, run))
      : tryEach(value, run);
  };
  const trial = isRecursive(layout) ? remembered : tryEach;

  const takesJsonList = mode.text && isNestedList(layout);
  const asJson = takesJsonList ? mode.planWith({ text: false })(layout) : undefined;

  return (value, run) => {
    if (mode.text && typeof value === 'string') {
      if (hasTextBranch && tests.some((test) => accepts(test, value))) return value;
      if (!hasTextBranch && isBlank(value)) return undefined;
      // A branch that is a plain list would take the whole text for its one item.
      const json = takesJsonList ? decodeJson(value) : undefined;
      if (!json || !layout.types?.has(Array.isArray(json) ? 'array' : 'object')) return trial(value, run);
      return asJson ? asJson(json, run) : json;
    }
    const index = dispatch?.pick(value) ?? -1;
    return index >= 0 ? prepare(index, value, run) : trial(value, run);
  };
}

function keysLost(before: unknown, after: unknown): number {
  if (before === after || typeof before !== 'object' || before === null) return 0;
  if (typeof after !== 'object' || after === null) return 1;
  let lost = 0;
  for (const [key, child] of Object.entries(before)) {
    lost += Object.hasOwn(after, key) ? keysLost(child, (after as Dictionary)[key]) : 1; // Any object has string keys.
  }
  return lost;
}
