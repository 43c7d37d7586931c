import { DemarcError } from '../../base/demarc-error.js';
import type { RawIssue, Path } from '../../messages/issue.js';
import type { Rule, RuleInfo, RuleReport } from '../../model/steps.js';
import type { Settings } from '../settings.js';
import type { BatchItem } from './batched.js';
import { toWirePath, type RuledField, type RuleTarget } from './rule-target.js';

/** One rule on one value. */
export class Task {
  private reports: RuleReport[] | undefined;
  /** Filled once the rule has returned. */
  issues: readonly RawIssue[] = [];

  constructor(
    readonly rule: Rule,
    readonly value: unknown,
    readonly info: RuleInfo,
    private readonly target: RuleTarget,
    private readonly field: RuledField | undefined,
  ) {}

  start({ container }: Settings): unknown {
    const report = (issue: RuleReport = {}): void => void (this.reports ??= []).push(issue);
    return this.rule.run(this.value, this.info, { container, property: this.field?.property, report });
  }

  /** For a batched rule, which has no result for each value: a report is an issue at once. */
  asItem(onIssue: () => void): BatchItem {
    const report = (issue: RuleReport = {}): void => {
      this.issues = [...this.issues, this.rawIssueOf(issue)];
      onIssue();
    };
    return { value: this.value, info: this.info, property: this.field?.property, report };
  }

  settle(result: unknown): void {
    // A rule that returns its error text, or a row, would pass if truthiness decided.
    if (result && result !== true) {
      throw new DemarcError(
        'DEMARC_BAD_RULE_RESULT',
        `The rule "${this.rule.code}" at /${this.info.path.join('/')} returned ${typeof result}. Return true or false.`,
      );
    }
    if (this.reports ?? !result) this.issues = (this.reports ?? [{}]).map((issue) => this.rawIssueOf(issue));
  }

  private rawIssueOf(issue: RuleReport): RawIssue {
    const { rule, info, field } = this;
    return {
      path: this.pathOf(issue.path ?? (typeof rule.path === 'string' ? [rule.path] : (rule.path ?? []))),
      code: issue.code ?? rule.code,
      params: { ...rule.params, ...issue.params },
      custom: rule.custom,
      fallback: issue.message ?? rule.fallback,
      details: { value: this.value, object: info.object },
      owner: field?.owner ?? this.target.body.fields[0]?.owner,
      status: rule.status,
    };
  }

  private pathOf(below: Path): (string | number)[] {
    const { target, field, info } = this;
    if (below.length === 0) return [...info.path];
    const within = field ? [field.property, ...info.path.slice(target.path.length + 1)] : [];
    return [...target.path, ...toWirePath(target.layout, [...within, ...below])];
  }
}
