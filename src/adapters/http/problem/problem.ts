import type { Issue } from '../../../core/index.js';
import type { Part } from '../../../openapi/route.js';

/** An issue of a request, as a forwarded `ValidationError` holds it. */
export interface RequestIssue extends Issue {
  /** The part of the request. */
  readonly in: Part;
  /** `path` as a JSON Pointer. */
  readonly pointer: string;
}

/** The RFC 9457 response to invalid input. */
export interface Problem {
  /** No type of its own: the status says it all. */
  readonly type: 'about:blank';
  /** The status's usual phrase. */
  readonly title: string;
  /** The HTTP status. */
  readonly status: number;
  /** One sentence about the whole request. */
  readonly detail?: string;
  /** The issues, in all parts of the request. */
  readonly errors?: Omit<RequestIssue, 'path'>[];
}

/** The RFC 9457 object of any failure: invalid input, a thrown problem, or a response that was withheld. */
export interface ProblemDetails extends Omit<Problem, 'type'> {
  /** `'about:blank'`, unless the problem's class states a URI. */
  readonly type: string;
  /** The code of a thrown problem. Invalid input has `errors` instead. */
  readonly code?: string;
  /** The data of a thrown problem, projected. */
  readonly data?: unknown;
}

/** Says nothing of the cause, which is for the log. */
export const SERVER_PROBLEM: Problem = { type: 'about:blank', title: 'Internal Server Error', status: 500 };
