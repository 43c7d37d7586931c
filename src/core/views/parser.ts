import { checkChoice, checkOptionNames } from '../base/check-options.js';
import { DEFAULT_LIMITS, withLimits } from '../base/limits.js';
import { locate } from '../base/locate.js';
import { isObject } from '../base/objects.js';
import type { CallState, Validate } from '../engine/validate-function.js';
import type { Catalog, RawIssue } from '../messages/issue.js';
import { toIssue } from '../messages/wording.js';
import type { ParseOptions } from '../model/types/parse-options.js';
import type { ParseResult } from '../model/types/view.js';
import { assign } from '../parse/class-members.js';
import type { Pipeline, PipelineResult } from '../parse/pipeline.js';
import { asyncRuleError, isAsync, runRules } from '../parse/rules/run-rules.js';
import type { Settings } from '../parse/settings.js';
import { nameOfSpec, type ViewSpec } from '../schema/resolve/view-spec.js';
import { nodesReached } from '../schema/subschemas.js';
import { pipelineOfSpec, type PlanOptions } from './plans.js';

type Result = ParseResult<unknown>;

const OPTIONS = ['context', 'container', 'messages', 'from', 'instance', 'limits'];

/** A direct validator has no recursive union, and so nothing to remember. */
const NO_STATE: CallState = { maxIssues: 1, mayChange: false, matches: undefined };

/** Runs one view's pipelines for direct calls. */
export class Parser {
  readonly settings: Settings;
  private readonly where: string;
  private direct: Validate | undefined = undefined;
  /** Indexed by the two options that change the plan. */
  private readonly planned: (Planned | undefined)[] = [undefined, undefined, undefined, undefined];

  constructor(
    private readonly spec: ViewSpec,
    /** What no call's options can change. */
    private readonly fixed: PlanOptions = {},
  ) {
    this.where = `Parsing ${nameOfSpec(spec)}`;
    this.settings = {
      limits: withLimits(DEFAULT_LIMITS, spec.options.limits),
      context: undefined,
      container: undefined,
    };
  }

  sync(input: unknown, options?: ParseOptions): Result {
    const { direct } = this;
    let failedQuick = false;
    if (direct !== undefined && options === undefined && input !== undefined) {
      try {
        if (direct.call(NO_STATE, input, NO_STATE)) return { success: true, data: input };
        failedQuick = true;
      } catch {
        // The pipeline meets the same error, and knows what it means.
      }
    }
    return this.throughPipeline(input, options, failedQuick);
  }

  private throughPipeline(input: unknown, options: ParseOptions | undefined, failedQuick: boolean): Result {
    const { pipeline, direct, asyncRule } = this.plan(options);
    if (options === undefined) this.direct = direct;
    if (asyncRule !== undefined) throw locate(asyncRuleError(asyncRule.code), asyncRule.where);
    return this.run(pipeline, input, options, true, failedQuick) as Result; // With `syncOnly` there is no promise.
  }

  /** A promise only where an async rule has to run. */
  any(input: unknown, options?: ParseOptions): Result | Promise<Result> {
    return this.run(this.plan(options).pipeline, input, options, false);
  }

  private run(
    pipeline: Pipeline,
    input: unknown,
    options: ParseOptions | undefined,
    syncOnly: boolean,
    failedQuick = false,
  ): Result | Promise<Result> {
    const settings = options
      ? {
          limits: withLimits(this.settings.limits, options.limits),
          context: options.context,
          container: options.container,
        }
      : this.settings;
    const parsed = pipeline.read(input, settings, failedQuick);
    if (parsed.issues) return failure(parsed.issues, options?.messages);
    if (!pipeline.hasRules) return success(parsed);

    const conclude = ([issues = []]: RawIssue[][]): Result =>
      issues.length > 0 ? failure(issues, options?.messages) : success(parsed);
    const found = runRules([parsed], settings, syncOnly);
    return Array.isArray(found) ? conclude(found) : found.then(conclude);
  }

  private plan(options: ParseOptions | undefined): Planned {
    // `rows.map(user.parse)` passes an index here.
    if (isObject(options))
      for (const name in options) if (!OPTIONS.includes(name)) checkOptionNames(this.where, options, OPTIONS);
    const from = options?.from ?? 'json';
    if (from !== 'json' && from !== 'text') checkChoice('The parse option from', from, ['json', 'text']);
    const instance = options?.instance === true;
    return (this.planned[(from === 'text' ? 1 : 0) + (instance ? 2 : 0)] ??= planned(
      pipelineOfSpec(this.spec, { from, instance, ...this.fixed }),
    ));
  }
}

interface Planned {
  readonly pipeline: Pipeline;
  readonly direct: Validate | undefined;
  /** An async rule, so that a synchronous parse fails whatever the input. */
  readonly asyncRule: { readonly code: string; readonly where: string } | undefined;
}

function planned(pipeline: Pipeline): Planned {
  const models = nodesReached(pipeline.layout.node).flatMap(({ $model }) => $model ?? []);
  const places = models.flatMap(({ name, body }) => [
    { where: name, rules: body.rules },
    ...body.fields.map(({ owner, property, rules }) => ({ where: `${owner}.${property}`, rules })),
  ]);
  const [asyncRule] = places.flatMap(({ where, rules }) =>
    rules.filter(({ step }) => isAsync(step)).map(({ step }) => ({ code: step.code, where })),
  );
  return { pipeline, direct: pipeline.compile(), asyncRule };
}

function success({ data, assignments }: PipelineResult): Result {
  assignments?.forEach(assign);
  return { success: true, data };
}

function failure(issues: RawIssue[], messages: Catalog | undefined): Result {
  return { success: false, issues: issues.map((issue) => toIssue(issue, messages)) };
}
