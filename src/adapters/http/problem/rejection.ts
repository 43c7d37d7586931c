import type { RawIssue } from '../../../core/faces/messages.js';
import type { Part } from '../../../openapi/route.js';

/** An issue, and the part of the request that it is in. */
export interface PartIssue {
  readonly part: Part;
  readonly issue: RawIssue;
}

/** Why a request is rejected, before it has a message. */
export class Rejection {
  readonly issues: readonly PartIssue[];
  /** Set when the request could not be read at all. Otherwise the rules or the app choose the status. */
  readonly status: number | undefined;
  /** For a 415: the media types that would do. */
  readonly accepted: readonly string[] | undefined;

  constructor(issues: readonly PartIssue[], status?: number, accepted?: readonly string[]) {
    this.accepted = accepted;
    this.issues = issues;
    this.status = status;
  }

  /** For a body that could not be read. */
  static ofBody(status: number | undefined, code: string, more: Partial<RawIssue> = {}): Rejection {
    return new Rejection([{ part: 'body', issue: { path: [], code, params: {}, ...more } }], status);
  }

  /** For a body in a form that the server does not read. */
  static unsupported(accepted: readonly string[], code: string, more?: Partial<RawIssue>): Rejection {
    return new Rejection(Rejection.ofBody(415, code, more).issues, 415, accepted);
  }
}
