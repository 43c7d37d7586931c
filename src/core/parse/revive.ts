import { DemarcError } from '../base/demarc-error.js';
import {
  defineKey,
  isInheritedName,
  isObject,
  isThenable,
  readKey,
  writeKey,
  type Dictionary,
} from '../base/objects.js';
import type { RawIssue } from '../messages/issue.js';
import type { Layout, ObjectLayout } from '../schema/layout.js';
import { anywhere, layoutOfExtra } from '../schema/layout-graph.js';
import type { NodeCodec, ResolvedField, ResolvedModel } from '../schema/node.js';
import { isComputed, membersOf, type Assignment } from './class-members.js';
import type { RuleTarget } from './rules/rule-target.js';
import { branchStep, chain, itemsStep, planner, type Plan, type Step } from './stage.js';

/** The state of one pass over valid input. */
export interface Reviving {
  readonly path: (string | number)[];
  /** The objects that have rules, which run later. */
  readonly targets: RuleTarget[];
  /** The values that a codec could not decode. */
  issues: RawIssue[] | undefined;
  readonly maxIssues: number;
  assignments?: Assignment[];
}

const ownsRules = ({ body }: ResolvedModel): boolean =>
  body.rules.length > 0 || body.fields.some((field) => field.rules.length > 0);

export const hasRules = anywhere((layout) => layout.object?.models.some(ownsRules) ?? false);

const hasCodec = anywhere((layout) => layout.codec !== undefined);

const renames = (object: ObjectLayout): boolean => object.slots.some((slot) => slot.key !== slot.property);

function reviver(instance: boolean): Plan<Reviving> {
  return planner<Reviving>({
    concerns: ({ date, codec, object }) => {
      return (
        date ||
        codec !== undefined ||
        (object !== undefined &&
          (renames(object) || object.models.some((model) => instance || ownsRules(model))))
      );
    },
    build(layout, plan) {
      const { union, object, array, date, codec } = layout;
      const inner = date
        ? reviveDate
        : union
          ? branchStep(union, plan)
          : chain(object && objectStep(layout, object, plan, instance), itemsStep(array, plan));
      const step = codec ? decoding(codec, inner) : inner;
      return hasRules(layout) || hasCodec(layout) ? tracked(step) : step;
    },
  });
}

/** Plans what happens after Ajv: dates are revived, codecs decode, wire names become properties, and rules learn their objects. */
export const revivers = { plain: reviver(false), instance: reviver(true) };

function reviveDate(value: unknown): unknown {
  if (typeof value !== 'string') return value;
  const date = new Date(value);
  if (!Number.isNaN(date.getTime())) return date;
  // A leap second is valid on the wire, and `Date` has none: it becomes the moment after.
  return new Date(Date.parse(value.toUpperCase().replace(/(T\d\d:\d\d):60/, '$1:59')) + 1000);
}

function decoding(codec: NodeCodec, inner: Step<Reviving>): Step<Reviving> {
  return (value, run) => {
    const before = run.issues?.length ?? 0;
    if (before >= run.maxIssues) return value;
    const given = inner(value, run);
    if ((run.issues?.length ?? 0) > before) return value;
    let result: unknown;
    try {
      result = codec.decode(given);
    } catch {
      // The error's message may quote the input, so the issue leaves it out.
      (run.issues ??= []).push({ path: run.path.slice(), code: 'decode', params: {} });
      return value;
    }
    if (!isThenable(result)) return result;
    Promise.resolve(result).catch(() => undefined);
    throw new DemarcError(
      'DEMARC_BAD_RULE_RESULT',
      `The codec at /${run.path.join('/')} returned a promise. decode must be synchronous.`,
    );
  };
}

/** Gives the issues of a field's codecs that field's wording. A field further in has had its turn. */
function worded(step: Step<Reviving>, { message, owner }: ResolvedField): Step<Reviving> {
  const custom = typeof message === 'object' ? message.decode : message;
  return (value, run, key) => {
    const before = run.issues?.length ?? 0;
    const result = step(value, run, key);
    for (let index = before; run.issues && index < run.issues.length; index++) {
      const issue = run.issues[index];
      if (issue && issue.owner === undefined) run.issues[index] = { ...issue, custom, owner };
    }
    return result;
  };
}

function tracked(step: Step<Reviving>): Step<Reviving> {
  return (value, run, key) => {
    if (key === undefined) return step(value, run);
    run.path.push(key);
    const result = step(value, run);
    run.path.pop();
    return result;
  };
}

function objectStep(
  layout: Layout,
  object: ObjectLayout,
  plan: Plan<Reviving>,
  instance: boolean,
): Step<Reviving> {
  const prototype: object | undefined = instance ? object.models[0]?.target.prototype : undefined;
  const rebuilds = prototype !== undefined || renames(object);
  const members = membersOf(prototype);
  const slots = object.slots
    .filter(({ property }) => !isComputed(members.get(property)))
    .map(({ key, property, layout: child, field }) => {
      const step = plan(child);
      const hasSetter = members.get(property)?.set !== undefined;
      return {
        key,
        property,
        hasSetter,
        step: step && field && hasCodec(child) ? worded(step, field) : step,
      };
    })
    .filter(({ step }) => rebuilds || step);
  const extras = [object.rest, ...object.patterns.map((entry) => entry.layout)];
  const visitsExtras =
    extras.some((extra) => plan(extra)) || (rebuilds && (!object.closed || extras.length > 1));
  const ruled = object.models.filter(ownsRules);
  // No constructor runs, so that a key that was not sent stays absent.
  const create = (): Dictionary => (prototype ? Object.create(prototype) : {});
  const write = prototype ? defineKey : writeKey;

  return (value, run) => {
    if (!isObject(value)) return value;
    let out = rebuilds ? create() : value;
    const put = (key: string, result: unknown): void => {
      if (out === value) out = { ...value };
      write(out, key, result);
    };
    const targets = ruled.map((model): RuleTarget => ({
      body: model.body,
      layout,
      object: out,
      path: run.path.slice(),
    }));
    run.targets.push(...targets);

    for (const { key, property, hasSetter, step } of slots) {
      const given = readKey(value, key);
      if (given === undefined) continue;
      const result = step ? step(given, run, key) : given;
      if (rebuilds || result !== given) put(property, result);
      if (hasSetter) (run.assignments ??= []).push({ object: out, property });
    }
    for (const key of visitsExtras ? Object.keys(value) : []) {
      if (object.named.has(key) || (prototype && (members.has(key) || isInheritedName(key)))) continue;
      const step = plan(layoutOfExtra(object, key));
      const result = step ? step(value[key], run, key) : value[key];
      if (rebuilds || result !== value[key]) put(key, result);
    }
    for (const target of targets) target.object = out;
    return out;
  };
}
