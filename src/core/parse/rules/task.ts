import { DemarcError } from '../../base/demarc-error.js';
import type { Finding, Path } from '../../messages/issue.js';
import type { Rule, RuleInfo, RuleReport } from '../../model/steps.js';
import type { Settings } from '../settings.js';
import { toWirePath, type RuledField, type RuleTarget } from './rule-target.js';

/** One rule on one value. */
export class Task {
  private reports: RuleReport[] | undefined;
  /** Filled once the verdict is in. */
  findings: readonly Finding[] = [];

  constructor(
    readonly rule: Rule,
    readonly value: unknown,
    readonly info: RuleInfo,
    private readonly target: RuleTarget,
    private readonly field: RuledField | undefined,
  ) {}

  start({ container }: Settings): unknown {
    const report = (fault: RuleReport = {}): void => void (this.reports ??= []).push(fault);
    return this.rule.run(this.value, this.info, { container, property: this.field?.property, report });
  }

  settle(verdict: unknown): void {
    // A rule that returns its error text, or a row, would pass if truthiness decided.
    if (verdict && verdict !== true) {
      throw new DemarcError(
        'DEMARC_BAD_RULE_RESULT',
        `The rule "${this.rule.code}" at /${this.info.path.join('/')} returned ${typeof verdict}. Return true or false.`,
      );
    }
    if (this.reports ?? !verdict)
      this.findings = (this.reports ?? [{}]).map((fault) => this.findingOf(fault));
  }

  private findingOf(fault: RuleReport): Finding {
    const { rule, info, field } = this;
    return {
      path: this.pathOf(fault.path ?? (typeof rule.path === 'string' ? [rule.path] : (rule.path ?? []))),
      code: fault.code ?? rule.code,
      params: { ...rule.params, ...fault.params },
      custom: rule.custom,
      fallback: fault.message ?? rule.fallback,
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
