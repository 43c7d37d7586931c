import { checkOptionNames } from '../base/check-options.js';
import { DemarcError } from '../base/demarc-error.js';
import { DEFAULT_LIMITS, withLimits } from '../base/limits.js';
import { perObject, remember } from '../base/memo.js';
import type { ApplyOptions } from '../model/types/parse-options.js';
import type { ParseResult } from '../model/types/view.js';
import { firstChoiceIn } from '../parse/choosing-pipeline.js';
import { merged } from '../parse/merge.js';
import { planProjector } from '../project/projector.js';
import { layoutOf } from '../schema/layout.js';
import type { NodeChoice, SchemaNode } from '../schema/node.js';
import { keyOfChosen, type ResolveOptions } from '../schema/resolve/resolve-view.js';
import { derivedSpec, isPatchSpec, nameOfSpec, type ViewSpec } from '../schema/resolve/view-spec.js';
import { Parser } from './parser.js';
import { nodeOfSpec } from './plans.js';

export function patchSpec(spec: ViewSpec): ViewSpec {
  const patch = derivedSpec(spec, { patch: true });
  if (isPatchSpec(patch)) return patch;
  throw new DemarcError(
    'DEMARC_BAD_OPTION',
    `${nameOfSpec(spec)}: a merge patch replaces a list whole. Call mergePatch() on the view of an object.`,
  );
}

/** The view that a patch is for. */
function wholeSpec(spec: ViewSpec): ViewSpec {
  if (spec.kind === 'array') return spec;
  if (spec.kind === 'union' || spec.kind === 'choice')
    return { ...spec, members: spec.members.map(wholeSpec) };
  const whole = { ...spec, derivation: { ...spec.derivation, patch: undefined } };
  if (whole.kind === 'schema' || !whole.overrides) return whole;
  const overrides = [...whole.overrides].map(([property, inner]) => [property, wholeSpec(inner)] as const);
  return { ...whole, overrides: new Map(overrides) };
}

const OPTIONS = ['context', 'container', 'messages', 'instance', 'limits'];

type Apply = (stored: unknown, body: unknown, options?: ApplyOptions) => Promise<ParseResult<unknown>>;

/**
 * Brings both values into their wire form, where RFC 7396 is defined, merges them, and reads the result as it is.
 * Projection does the first step, so `stored` may be whatever a response may be.
 */
export function planApply(patch: ViewSpec): Apply {
  const whole = wholeSpec(patch);
  const name = nameOfSpec(whole);
  const own = withLimits(DEFAULT_LIMITS, patch.options.limits);
  const projectorOf = perObject((node: SchemaNode) => planProjector(node, name, true));
  const choiceIn = perObject(firstChoiceIn);
  const parsers = new Map<string, Parser>();

  /** A patch is input, so each choice is made once, with no value. */
  function settled(context: unknown): ResolveOptions {
    const chosen = new Map<NodeChoice, number>();
    for (;;) {
      const how = { merging: true, chosen: new Map(chosen) };
      const choice = choiceIn(nodeOfSpec(whole, how));
      if (!choice) return how;
      chosen.set(choice, choice.pick(context));
    }
  }

  return async (stored, body, options = {}) => {
    checkOptionNames(`${name}: apply()`, options, OPTIONS);
    const how = settled(options.context);
    const settings = { limits: withLimits(own, options.limits) };
    const node = nodeOfSpec(whole, how);
    const [before, change] = await Promise.all([
      projectorOf(node).projectAsync(stored, settings),
      projectorOf(nodeOfSpec(patch, how)).projectAsync(body, settings),
    ]);
    const parser = remember(
      parsers,
      keyOfChosen(how.chosen),
      () => new Parser(whole, { ...how, from: 'as-is' }),
    );
    return parser.any(merged(layoutOf(node), before, change), options);
  };
}
