import { perObject } from '../base/memo.js';
import { copyDeep, isDate, isFile, isObject, writeKey, type Dictionary } from '../base/objects.js';
import type { Layout, ObjectLayout, Slot } from '../schema/layout.js';
import { layoutOfExtra } from '../schema/layout-graph.js';
import { isDropped } from '../schema/node.js';
import { compileSlots, type SlotStep } from './compile-slots.js';
import { NEEDS_REQUEST, type Preparation, type Preparing } from './preparation.js';
import { applySanitizers } from './rules/apply-sanitizers.js';
import type { Plan, Step } from './stage.js';
import { nestBrackets } from './text/brackets.js';

export const stripsKeys = ({ strip, models }: ObjectLayout): boolean =>
  strip || models.some((model) => model.body.node.$strip);

/** The keys that `writable()` has left out. */
export const droppedKeys = perObject(({ parts }: Layout): ReadonlySet<string> => {
  const members = parts.flatMap(({ properties = {} }) => Object.entries(properties));
  return new Set(members.filter(([, child]) => isDropped(child)).map(([key]) => key));
});

/** Prepares an object's keys. It is copied only if one of them changes. */
export function objectStep(
  owner: Layout,
  object: ObjectLayout,
  plan: Plan<Preparing>,
  mode: Preparation,
): Step<Preparing> {
  const { text, clean } = mode;
  const fills = clean && object.defaults;
  const { hasOthers, prepare } = compileSlots(
    object.slots.map((slot) => ({ key: slot.key, step: slotStep(slot, plan, mode, fills) })),
  );
  const slotKeys = new Set(object.slots.map((slot) => slot.key));
  const strips = clean && stripsKeys(object);
  const dropped = clean ? droppedKeys(owner) : undefined;

  function withOthers(value: Dictionary, run: Preparing): Dictionary {
    const source = text ? nestBrackets(value, object.named) : value;
    const others: [string, unknown][] = [];
    let changed = text;
    for (const key of Object.keys(source)) {
      if (slotKeys.has(key)) continue;
      // A named key that is no slot is barred, and stays for Ajv to reject.
      const isBarred = object.named.has(key);
      const layout = isBarred ? undefined : layoutOfExtra(object, key);
      const step = plan(layout);
      const drops = isBarred ? dropped?.has(key) : strips && !layout;
      const result = step ? step(source[key], run) : drops ? undefined : source[key];
      if (result !== undefined) others.push([key, result]);
      changed ||= result === undefined || result !== source[key];
    }
    const out = prepare(source, run, changed);
    if (out !== value) for (const [key, result] of others) writeKey(out, key, result);
    return out;
  }

  return (value, run) => {
    if (!isObject(value) || isDate(value) || isFile(value)) return value;
    // Text always gets a new object: a parser's dictionary has no prototype, and handlers expect one.
    return hasOthers(value) ? withOthers(value, run) : prepare(value, run, text);
  };
}

function slotStep(
  slot: Slot,
  plan: Plan<Preparing>,
  mode: Preparation,
  fills: boolean,
): SlotStep | undefined {
  const child = plan(slot.layout);
  const sanitize = mode.clean ? sanitizeStep(slot, mode) : undefined;
  const fill = fills ? defaultOf(slot, mode) : undefined;
  if (!sanitize && !fill) return child && ((given, run) => (given === undefined ? given : child(given, run)));
  const seesAbsent = fills && slot.field?.sanitizers.some(({ step }) => step.runsOnAbsent) === true;
  return (given, run, object) => {
    let value = (given !== undefined || seesAbsent) && sanitize ? sanitize(given, run, object) : given;
    if (value !== undefined && child) value = child(value, run);
    return value === undefined && fill ? fill(run) : value;
  };
}

/** Sanitizers see decoded values. What they return is decoded again, which is how `1,2` becomes two numbers. */
function sanitizeStep({ field, layout }: Slot, mode: Preparation): SlotStep | undefined {
  if (!field || field.sanitizers.length === 0) return undefined;
  const decode = mode.text ? mode.planWith({ clean: false })(layout) : undefined;
  return (given, run, object) => {
    if (run.isRehearsal) throw NEEDS_REQUEST;
    const value = decode && given !== undefined ? decode(given, run) : given;
    try {
      return applySanitizers(field.sanitizers, value, object, run.settings);
    } catch (error) {
      // A sanitizer written for strings may have been handed a number, which is the client's mistake.
      run.sanitizerError ??= { error };
      return value;
    }
  };
}

function defaultOf({ layout }: Slot, mode: Preparation): ((run: Preparing) => unknown) | undefined {
  if (!layout.default) return undefined;
  const { value } = layout.default;
  // An object may be completed by the defaults inside it.
  const child =
    typeof value === 'object' && value !== null ? mode.planWith({ text: false })(layout) : undefined;
  return child ? (run) => child(copyDeep(value), run) : () => copyDeep(value);
}
