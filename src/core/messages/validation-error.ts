import type { Issue } from './issue.js';

/** Bad input. Thrown by `parse`, and handed to the framework under `onError: 'forward'`. */
export class ValidationError extends Error {
  override readonly name = 'ValidationError';
  /** What is wrong with the input. */
  readonly issues: Issue[];
  /** The HTTP status for it. */
  readonly status: number;

  constructor(issues: Issue[], status = 400) {
    const more = issues.length > 1 ? ` (and ${issues.length - 1} more)` : '';
    super(`${issues[0]?.message ?? 'The input is not valid'}${more}`);
    this.issues = issues;
    this.status = status;
  }
}
