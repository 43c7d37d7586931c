import { perObject, remember } from '../base/memo.js';
import { settle } from '../engine/conditions.js';
import { accepts, validatorsOf } from '../engine/validator.js';
import type { Conditions } from '../schema/conditions.js';
import type { Layout, UnionLayout } from '../schema/layout.js';
import { anywhere, isRecursive } from '../schema/layout-graph.js';
import { depthGuardOf, heightOf } from './depth.js';
import { lossOf, type Losses } from './loss.js';
import { TOO_DEEP, type Preparation, type Preparing } from './preparation.js';
import { matchesIn, type Plan, type Step } from './stage.js';
import { isBlank, takesText } from './text/decode.js';
import { withJointFields } from './text/joint-fields.js';
import { FromJson, nestedReaderOf } from './text/json-text.js';

const recurs = anywhere(isRecursive);

/** What one run has measured, so that no level of a tree measures again what lies below it. */
const heightsIn = perObject<Preparing, Map<unknown, number>>(() => new Map());
const lossesIn = perObject<Preparing, Losses>(() => new Map());

/** Every branch may descend into the same value, which would double the work at each level. */
function oncePerValue(step: Step<Preparing>): Step<Preparing> {
  return (value, run) => {
    if (typeof value !== 'object') return step(value, run);
    const results = remember((run.choices ??= new Map()), step, () => new Map());
    return remember(results, value, () => step(value, run));
  };
}

/** Throws for a result that has grown too deep to be validated. */
function depthCheckOf(layout: Layout): (result: unknown, run: Preparing) => void {
  const guard = depthGuardOf(layout);
  const isTree = recurs(layout);
  return (result, run) => {
    const { maxDepth } = run.settings.limits;
    if (isTree && heightOf(result, maxDepth, heightsIn(run)) <= maxDepth) return;
    if (guard?.(result, maxDepth)) throw TOO_DEEP;
  };
}

/** Prepares a value under the clauses that apply to the result. */
function conditionsStep(
  layout: Layout,
  conditions: Conditions<Layout>,
  plan: (layout: Layout) => Step<Preparing> | undefined,
): Step<Preparing> {
  const checkDepth = depthCheckOf(layout);
  const isTree = recurs(layout);
  const step: Step<Preparing> = (value, run) => {
    const earlier = run.sanitizerError;
    const matches = isTree ? matchesIn(run) : undefined;
    const found = settle(
      conditions,
      value,
      'input',
      (under) => {
        run.sanitizerError = earlier;
        const prepare = plan(under);
        const result = prepare ? prepare(value, run) : value;
        if (result !== value) checkDepth(result, run);
        return { result, matches, sanitizerError: run.sanitizerError };
      },
      matches,
    );
    run.sanitizerError = found ? found.sanitizerError : earlier;
    return found ? found.result : value;
  };
  return isRecursive(layout) ? oncePerValue(step) : step;
}

/** Prepares a value for the branch that it belongs to. */
export function unionStep(
  layout: Layout,
  union: UnionLayout,
  plan: Plan<Preparing>,
  mode: Preparation,
): Step<Preparing> {
  const planBranch = perObject<Layout, Step<Preparing> | undefined>(
    mode.text ? withJointFields(layout, plan) : plan,
  );
  const steps = union.branches.map(planBranch);
  const step = union.conditions
    ? conditionsStep(layout, union.conditions, planBranch)
    : branchesStep(layout, union, steps, mode);
  if (!mode.text) return step;

  const readJson = nestedReaderOf(layout);
  const asJson = mode.planWith({ text: false })(layout);
  return (given, run) => {
    const value = (typeof given === 'string' && readJson?.(given)) || given;
    if (!(value instanceof FromJson)) return step(value, run);
    return asJson ? asJson(value.value, run) : value.value;
  };
}

/** Where no type or tag says which branch a value belongs to, each is tried. */
function branchesStep(
  layout: Layout,
  union: UnionLayout,
  steps: readonly (Step<Preparing> | undefined)[],
  mode: Preparation,
): Step<Preparing> {
  const { dispatch } = union;
  const tests = union.tests.map((test) => validatorsOf(test));
  const checkDepth = depthCheckOf(layout);
  const isTree = recurs(layout);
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
      if (result !== value) checkDepth(result, run);
      // The branch that keeps the most of the input wins. Failing that, one that Ajv will report on.
      const isPlausible = dispatch?.pick(result) === index && result !== value;
      const rank = accepts(test, result, isTree ? matchesIn(run) : undefined)
        ? lossOf(value, result, mode.text, isTree ? lossesIn(run) : undefined)
        : isPlausible
          ? Number.MAX_VALUE
          : Infinity;
      if (rank < best.rank) best = { result, sanitizerError: run.sanitizerError, rank };
      if (rank === 0) break;
    }
    run.sanitizerError = best.sanitizerError;
    return best.result;
  };
  const trial = isRecursive(layout) ? oncePerValue(tryEach) : tryEach;

  return (value, run) => {
    if (mode.text && typeof value === 'string') {
      if (hasTextBranch && tests.some((test) => accepts(test, value))) return value;
      if (!hasTextBranch && isBlank(value)) return undefined;
      return trial(value, run);
    }
    const index = dispatch?.pick(value) ?? -1;
    return index >= 0 ? prepare(index, value, run) : trial(value, run);
  };
}
