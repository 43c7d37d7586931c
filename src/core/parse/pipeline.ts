import type { Limits } from '../base/limits.js';
import { copyDeep } from '../base/objects.js';
import { remembersVerdicts } from '../engine/engine-schema.js';
import { findingsOf, type Refine } from '../engine/findings.js';
import type { Validate } from '../engine/judging.js';
import { isChangedByJudging } from '../engine/own-ajv.js';
import { validatorsOf, warmUp, type Direction } from '../engine/validator.js';
import type { Finding } from '../messages/issue.js';
import { layoutOf, type Layout } from '../schema/layout.js';
import type { SchemaNode } from '../schema/node.js';
import { nodesReached } from '../schema/subschemas.js';
import { anyValue, depthGuardOf, tooDeep } from './depth.js';
import { TOO_DEEP, type Preparing } from './preparation.js';
import { preparerOf } from './prepare.js';
import { hasRules, revivers, type Reviving } from './revive.js';
import { asError, type Ruled } from './rules/run-rules.js';
import type { Settings } from './settings.js';
import { refineForText } from './text/decode.js';

/** The data and the objects that await their rules, or else `findings`. */
export interface Outcome extends Ruled {
  readonly findings?: Finding[] | undefined;
}

/** A view, planned for one way of reading. */
export interface Pipeline {
  readonly optional: boolean;
  readonly layout: Layout;
  readonly hasRules: boolean;
  /** The view's own. */
  readonly limits: Limits | undefined;
  /** Set where Ajv is the only stage: a value that it passes is the data. */
  readonly direct: Validate | undefined;
  /** Every stage but the rules. Never changes `input`. */
  read(input: unknown, settings: Settings): Outcome;
}

export interface PipelineOptions {
  /** `as-is` only judges: nothing is decoded, sanitized, filled or dropped. */
  readonly from: 'json' | 'text' | 'as-is';
  readonly instance: boolean;
  readonly optional: boolean;
  readonly limits: Limits | undefined;
}

type Judge = (value: unknown, limits: Required<Limits>) => Finding[] | undefined;

const refused = (findings: Finding[]): Outcome => ({ data: undefined, findings, targets: undefined });
const accepted = (data: unknown, targets?: Ruled['targets']): Outcome => ({
  data,
  findings: undefined,
  targets,
});

/** Ajv's verdict on a value: undefined, or what is wrong with it. */
export function judgeOf(node: SchemaNode, direction: Direction, mayChange: boolean, refine?: Refine): Judge {
  const validators = validatorsOf(node, direction);
  const layout = layoutOf(node);
  return (value, { maxIssues }) => {
    const judging = { maxIssues, mayChange, verdicts: undefined };
    try {
      if (validators.quick.call(judging, value, judging) || validators.thorough.call(judging, value))
        return undefined;
    } catch (error) {
      // A pattern can exhaust the regular expression engine's stack on a long enough string.
      if (!(error instanceof RangeError && /stack/i.test(error.message))) throw error;
      return [{ path: [], code: 'tooLarge', params: {} }];
    }
    const findings = findingsOf(validators.thorough.errors ?? [], { value, layout }, maxIssues, refine);
    return findings.length > 0 ? findings : [{ path: [], code: 'not', params: {} }];
  };
}

export function planPipeline(
  node: SchemaNode,
  { from, instance, optional, limits }: PipelineOptions,
): Pipeline {
  const layout = layoutOf(node);
  const copies = from !== 'as-is' && isChangedByJudging(node);
  const guard = depthGuardOf(layout);
  const prepare = from === 'as-is' ? undefined : preparerOf(from === 'text')(layout);
  const judge = judgeOf(node, 'input', copies, from === 'text' ? refineForText : undefined);
  const revive = revivers[instance ? 'instance' : 'plain'](layout);
  warmUp(node);

  function read(input: unknown, settings: Settings): Outcome {
    const { maxDepth } = settings.limits;
    let value = input;
    let deep = guard?.(value, maxDepth);
    let fault: Preparing['fault'];
    if (prepare && !deep && value !== undefined) {
      const run: Preparing = { settings, depth: 0, fault: undefined, choices: undefined };
      try {
        value = prepare(value, run);
        if (value !== input) deep = guard?.(value, maxDepth);
      } catch (thrown) {
        if (thrown !== TOO_DEEP) throw thrown;
        deep = [];
      }
      fault = run.fault;
    }
    // The copy reaches into unknown keys too, where no guard has been.
    if (copies) deep ??= anyValue(value, maxDepth);
    if (deep) return refused([tooDeep(deep, maxDepth)]);
    if (value === undefined)
      return optional ? accepted(value) : refused([{ path: [], code: 'required', params: {} }]);

    if (copies) value = copyDeep(value);
    const findings = judge(value, settings.limits);
    if (findings) return refused(findings);
    if (fault) throw asError(fault.error);
    if (!revive) return accepted(value);
    const run: Reviving = { path: [], targets: [] };
    return accepted(revive(value, run), run.targets);
  }

  // Direct calls share one state, which must stay empty.
  const isDirect = !(guard || prepare || revive || copies || nodesReached(node).some(remembersVerdicts));
  const direct = isDirect ? validatorsOf(node).quick : undefined;
  return { direct, optional, layout, hasRules: hasRules(layout), limits, read };
}
