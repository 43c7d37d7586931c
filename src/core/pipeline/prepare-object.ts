import { copyDeep, isDate, isFile, isObject, readKey, writeKey, type Dictionary } from '../data/objects.js';
import { fits, validatorsOf } from '../engine/validator.js';
import { DemarcError } from '../errors/demarc-error.js';
import { applySanitizers } from '../rules/apply-sanitizers.js';
import { layoutOfExtra } from '../schema/layout-graph.js';
import type { ObjectLayout, Slot } from '../schema/layout.js';
import { nestBrackets } from '../text/brackets.js';
import type { Preparation, Preparing } from './preparation.js';
import type { Plan, Step } from './stage.js';

/** Prepares one key. It gets undefined for a key that was not sent, and returns undefined for one to leave out. */
type SlotStep = (value: unknown, run: Preparing, object: Dictionary) => unknown;

/** Prepares an object's keys. It is copied only if one of them changes. */
export function objectStep(object: ObjectLayout, plan: Plan<Preparing>, mode: Preparation): Step<Preparing> {
  const fills = mode.clean && object.defaults;
  const slots = object.slots.flatMap((slot) => {
    const step = slotStep(slot, plan, mode, fills);
    return step ? [{ key: slot.key, step }] : [];
  });
  const strips = mode.clean && object.strip;
  const extras = [object.rest, ...object.patterns.map(({ layout }) => layout)];
  const visitsExtras = strips || extras.some((layout) => plan(layout));

  return (value, run) => {
    if (!isObject(value) || isDate(value) || isFile(value)) return value;
    const source = mode.text ? nestBrackets(value, object.named) : value;
    // A parser's dictionary has no prototype, and handlers expect a plain object.
    let out = mode.text ? { ...source } : source;
    const put = (key: string, result: unknown): void => {
      if (out === value) out = { ...source };
      if (result === undefined) delete out[key];
      else writeKey(out, key, result);
    };

    for (const { key, step } of slots) {
      const given = readKey(source, key);
      const result = step(given, run, source);
      if (result !== given) put(key, result);
    }
    for (const key of visitsExtras ? Object.keys(source) : []) {
      if (object.named.has(key)) continue;
      const layout = layoutOfExtra(object, key);
      const step = plan(layout);
      const result = step ? step(source[key], run) : source[key];
      if (!layout && strips) put(key, undefined);
      else if (result !== source[key]) put(key, result);
    }
    return out;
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
  if (!child && !sanitize && !fill) return undefined;
  return (given, run, object) => {
    let value = given !== undefined && sanitize ? sanitize(given, run, object) : given;
    if (value !== undefined && child) value = child(value, run);
    return value === undefined && fill ? fill(run) : value;
  };
}

/** Sanitizers see decoded values. What they return is decoded again, which is how `1,2` becomes two numbers. */
function sanitizeStep({ field, layout }: Slot, mode: Preparation): SlotStep | undefined {
  if (!field || field.sanitizers.length === 0) return undefined;
  const decode = mode.text ? mode.planWith({ clean: false })(layout) : undefined;
  return (given, run, object) => {
    const value = decode ? decode(given, run) : given;
    try {
      return applySanitizers(field.sanitizers, value, object, run.settings);
    } catch (error) {
      // A sanitizer written for strings may have been handed a number, which is the client's fault.
      run.fault ??= { error };
      return value;
    }
  };
}

function defaultOf(
  { layout, field, key }: Slot,
  mode: Preparation,
): ((run: Preparing) => unknown) | undefined {
  if (!layout.default) return undefined;
  const { value } = layout.default;
  if (typeof value === 'object' && value !== null) {
    const child = mode.planWith({ text: false })(layout);
    return (run) => (child ? child(copyDeep(value), run) : copyDeep(value));
  }
  if (fits(validatorsOf(layout.node), value)) return () => value;
  throw new DemarcError(
    'DEMARC_BAD_KEYWORD',
    `${field ? `${field.owner}.${field.property}` : key}: the default does not satisfy the schema. Mend it or remove it.`,
  );
}
