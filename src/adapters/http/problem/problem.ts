import type { Issue } from '../../../core/index.js';
import type { Part } from '../../../openapi/route.js';

/** An issue of a request, as a forwarded `ValidationError` holds it. */
export interface RequestIssue extends Issue {
  /** The part of the request. */
  readonly in: Part;
  /** `path` as a JSON Pointer. */
  readonly pointer: string;
}

/** An RFC 9457 response. */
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

export const PROBLEM_TYPE = 'application/problem+json; charset=utf-8';

/** Says nothing of the cause, which is for the log. */
export const SERVER_PROBLEM: Problem = { type: 'about:blank', title: 'Internal Server Error', status: 500 };
