import type { Limits } from '../base/limits.js';
import { copyDeep } from '../base/objects.js';
import { isChangedByValidation } from '../engine/own-ajv.js';
import { rawIssuesOf, type Refine } from '../engine/raw-issues.js';
import { revisits } from '../engine/revisits.js';
import type { Validate } from '../engine/validate-function.js';
import { validatorsOf, warmUp, type Direction } from '../engine/validator.js';
import type { RawIssue } from '../messages/issue.js';
import { isTooManyCombinations } from '../schema/combinations.js';
import { layoutOf, type Layout } from '../schema/layout.js';
import type { SchemaNode } from '../schema/node.js';
import { nodesReached } from '../schema/subschemas.js';
import { checkDefaults } from './check-defaults.js';
import type { Assignment } from './class-members.js';
import { anyValue, depthGuardOf, tooDeep } from './depth.js';
import { canBeCompiledLater } from './late-errors.js';
import { TOO_DEEP, type Preparing } from './preparation.js';
import { preparerOf } from './prepare.js';
import { hasRules, revivers, type Reviving } from './revive.js';
import { asError, type Ruled } from './rules/run-rules.js';
import type { Settings } from './settings.js';
import { refineForText } from './text/decode.js';

/** The data and the objects that await their rules, or else `issues`. */
export interface PipelineResult extends Ruled {
  readonly issues?: RawIssue[] | undefined;
  /** With `instance`, what is left to do once the rules have passed. */
  readonly assignments?: readonly Assignment[];
}

/** A view, planned for one set of options. */
export interface Pipeline {
  readonly optional: boolean;
  readonly layout: Layout;
  readonly hasRules: boolean;
  /** Whether a `choose` is anywhere in the view, so that `read` needs `settings.context`. */
  readonly needsContext: boolean;
  /** The view's own. */
  readonly limits: Limits | undefined;
  /**
   * Compiles ahead what `read` would compile as valid input arrives. Where Ajv is the only stage it gives the validator:
   * a value that passes is the data.
   */
  compile(): Validate | undefined;
  /** Every stage but the rules. Never changes `input`. With `failedQuick`, the validator of `compile` has rejected it. */
  read(input: unknown, settings: Settings, failedQuick?: boolean): PipelineResult;
}

export interface PipelineOptions {
  /** `as-is` only checks: nothing is decoded, sanitized, filled or dropped. */
  readonly from: 'json' | 'text' | 'as-is';
  readonly instance: boolean;
  readonly optional: boolean;
  readonly limits: Limits | undefined;
}

type Checker = (value: unknown, limits: Required<Limits>, failedQuick?: boolean) => RawIssue[] | undefined;

const invalid = (issues: RawIssue[]): PipelineResult => ({ data: undefined, issues, targets: undefined });
const valid = (data: unknown, targets?: Ruled['targets']): PipelineResult => ({
  data,
  issues: undefined,
  targets,
});

/** Validates a value with Ajv, and gives its issues or undefined. */
export function checkerOf(
  node: SchemaNode,
  direction: Direction,
  mayChange: boolean,
  refine?: Refine,
): Checker {
  const validators = validatorsOf(node, direction);
  const layout = layoutOf(node);
  return (value, { maxIssues }, failedQuick) => {
    const state = { maxIssues, mayChange, matches: undefined };
    try {
      if (!failedQuick && validators.quick.call(state, value, state)) return undefined;
      if (validators.thorough.call(state, value)) return undefined;
    } catch (error) {
      // A pattern can exhaust the regular expression engine's stack on a long enough string.
      if (!(error instanceof RangeError && /stack/i.test(error.message))) throw error;
      return [{ path: [], code: 'tooLarge', params: {} }];
    }
    const issues = rawIssuesOf(validators.thorough.errors ?? [], { value, layout }, maxIssues, refine);
    return issues.length > 0 ? issues : [{ path: [], code: 'not', params: {} }];
  };
}

export function planPipeline(
  node: SchemaNode,
  { from, instance, optional, limits }: PipelineOptions,
): Pipeline {
  const layout = layoutOf(node);
  const copies = from !== 'as-is' && isChangedByValidation(node);
  const guard = depthGuardOf(layout);
  const prepare = from === 'as-is' ? undefined : preparerOf(from === 'text')(layout);
  const check = checkerOf(node, 'input', copies, from === 'text' ? refineForText : undefined);
  const revive = revivers[instance ? 'instance' : 'plain'](layout);
  if (!canBeCompiledLater(node)) warmUp(node);
  if (from !== 'as-is') checkDefaults(node);

  function read(input: unknown, settings: Settings, failedQuick = false): PipelineResult {
    try {
      return runStages(input, settings, failedQuick);
    } catch (error) {
      if (!isTooManyCombinations(error)) throw error;
      return invalid([{ path: [], code: 'tooLarge', params: {} }]);
    }
  }

  function runStages(input: unknown, settings: Settings, failedQuick: boolean): PipelineResult {
    const { maxDepth } = settings.limits;
    let value = input;
    let deep = guard?.(value, maxDepth);
    let sanitizerError: Preparing['sanitizerError'];
    if (prepare && !deep && value !== undefined) {
      const run: Preparing = { settings, depth: 0, sanitizerError: undefined, choices: undefined };
      try {
        value = prepare(value, run);
        if (value !== input) deep = guard?.(value, maxDepth);
      } catch (thrown) {
        if (thrown !== TOO_DEEP) throw thrown;
        deep = [];
      }
      sanitizerError = run.sanitizerError;
    }
    // The copy reaches into unknown keys too, where no guard has been.
    if (copies) deep ??= anyValue(value, maxDepth);
    if (deep) return invalid([tooDeep(deep, maxDepth)]);
    if (value === undefined)
      return optional ? valid(value) : invalid([{ path: [], code: 'required', params: {} }]);

    if (copies) value = copyDeep(value);
    const issues = check(value, settings.limits, failedQuick);
    if (issues) return invalid(issues);
    if (sanitizerError) throw asError(sanitizerError.error);
    if (!revive) return valid(value);
    const run: Reviving = { path: [], targets: [], issues: undefined, maxIssues: settings.limits.maxIssues };
    const data = revive(value, run);
    if (run.issues) return invalid(run.issues);
    const result = valid(data, run.targets);
    return run.assignments ? { ...result, assignments: run.assignments } : result;
  }

  function compile(): Validate | undefined {
    warmUp(node);
    // Direct calls share one state, which must stay empty.
    const isDirect = !(guard || prepare || revive || copies || nodesReached(node).some(revisits));
    return isDirect ? validatorsOf(node).quick : undefined;
  }

  return { compile, optional, layout, hasRules: hasRules(layout), needsContext: false, limits, read };
}
