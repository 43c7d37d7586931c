import { remember } from '../base/memo.js';
import { isFile, isPlainObject } from '../base/objects.js';
import type { Layout } from '../schema/layout.js';
import { isRecursive } from '../schema/layout-graph.js';
import { TOO_DEEP, type Preparation, type Preparing } from './preparation.js';
import { droppedKeys, objectStep, stripsKeys } from './prepare-object.js';
import { unionStep } from './prepare-union.js';
import { chain, itemsStep, planner, type Plan, type Step } from './stage.js';
import { nestAll } from './text/brackets.js';
import { asList, isEmptyUpload, textDecoderOf } from './text/decode.js';
import { FromJson } from './text/json-text.js';

const planners = new Map<string, Plan<Preparing>>();

/** Plans all that happens before Ajv. These stages are one pass, because a union must try them together on each branch. */
export function preparerOf(text: boolean, clean = true): Plan<Preparing> {
  const mode: Preparation = {
    text,
    clean,
    planWith: (change) => preparerOf(change.text ?? text, change.clean ?? clean),
  };
  return remember(planners, `${text} ${clean}`, () =>
    planner<Preparing>({
      concerns: (layout) => (mode.text && needsDecoding(layout)) || (mode.clean && needsCleaning(layout)),
      build(layout, plan) {
        const step = layout.union
          ? unionStep(layout, layout.union, plan, mode)
          : valueStep(layout, plan, mode);
        return isRecursive(layout) ? withinDepth(step) : step;
      },
    }),
  );
}

function needsDecoding({ types, date }: Layout): boolean {
  return date || types?.size !== 1 || !types.has('string');
}

function needsCleaning(layout: Layout): boolean {
  const { object } = layout;
  if (!object) return false;
  return (
    stripsKeys(object) ||
    droppedKeys(layout).size > 0 ||
    object.slots.some((slot) => slot.field?.sanitizers.length || (object.defaults && slot.layout.default))
  );
}

function withinDepth(step: Step<Preparing>): Step<Preparing> {
  return (value, run) => {
    // A level of data opens at most a union, its branch and a list.
    if (++run.depth > 3 * run.settings.limits.maxDepth + 3) throw TOO_DEEP;
    const result = step(value, run);
    run.depth--;
    return result;
  };
}

function valueStep(layout: Layout, plan: Plan<Preparing>, mode: Preparation): Step<Preparing> {
  const items = itemsStep(layout.array, plan);
  const inside = chain(layout.object && objectStep(layout, layout.object, plan, mode), items);
  if (!mode.text) return inside;

  const decode = textDecoderOf(layout);
  const asJson = mode.planWith({ text: false })(layout);
  const { types, file, object, array } = layout;
  const wantsList = types?.has('array') === true && !types.has('object');
  // In a list, a blank item was not sent. In a tuple it keeps its place, to be rejected there.
  const dropsBlanks = items !== undefined && array?.prefix.length === 0;

  function container(value: object, run: Preparing): unknown {
    if (value instanceof FromJson) return asJson ? asJson(value.value, run) : value.value;
    if (file) return isEmptyUpload(value) ? undefined : value;
    // To Ajv a file is an object. NaN is of no type, so it is rejected as the wrong one.
    if (types && !wantsList && isFile(value)) return isEmptyUpload(value) ? undefined : NaN;
    if (!wantsList && !object && isPlainObject(value)) return nestAll(value, run.settings.limits.maxDepth);
    const result = inside(wantsList ? asList(value, layout) : value, run);
    if (!dropsBlanks || !Array.isArray(result) || !result.includes(undefined)) return result;
    const sent = result.filter((item) => item !== undefined);
    return sent.length > 0 ? sent : undefined;
  }

  return (given, run) => {
    const value = decode && typeof given === 'string' ? decode(given) : given;
    return typeof value === 'object' && value !== null ? container(value, run) : value;
  };
}
