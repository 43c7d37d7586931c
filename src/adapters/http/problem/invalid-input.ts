import { STATUS_CODES } from 'node:http';
import { clip } from '../../../core/faces/basics.js';
import { reword, say, toIssue, type Messages } from '../../../core/faces/messages.js';
import type { Issue, ValidationError } from '../../../core/index.js';
import type { Part } from '../../../openapi/route.js';
import { clipPath, pointerOf } from './pointer.js';
import type { Problem, RequestIssue } from './problem.js';
import { Rejection } from './rejection.js';

type Listed = Omit<RequestIssue, 'path'>;

/** The most bytes of JSON that the issues of one problem take. An issue can repeat a long enum twice. */
const MOST_BYTES = 62_000;
const LONGEST_CUT_MESSAGE = 1000;

/** The status for invalid input: that of an unreadable body, the one that all its rules state, or the app's. */
export function statusOf(cause: Rejection | ValidationError, usual: number): number {
  if (!(cause instanceof Rejection)) return cause.status;
  const { issues, status } = cause;
  const first = issues[0]?.issue.status;
  return status ?? (issues.every(({ issue }) => issue.status === first) ? first : undefined) ?? usual;
}

/** The issues in the client's language. Each is worded only when it is asked for. */
export function* issuesOf(
  cause: Rejection | ValidationError,
  messages: Messages | undefined,
): Generator<RequestIssue> {
  if (cause instanceof Rejection) {
    for (const { part, issue } of cause.issues) yield inPart(toIssue(issue, messages, part), part);
    return;
  }
  const issues: readonly (Issue & { in?: Part })[] = cause.issues;
  for (const { in: part = 'body', ...issue } of issues) yield inPart(reword(issue, messages, part), part);
}

function inPart(issue: Issue, part: Part): RequestIssue {
  return { ...issue, path: clipPath(issue.path), in: part, pointer: pointerOf(issue.path) };
}

/** The response to invalid input. */
export function problemOf(
  cause: Rejection | ValidationError,
  status: number,
  messages: Messages | undefined,
): Problem {
  const errors = withinLimit(issuesOf(cause, messages));
  const count = cause.issues.length;
  const unreadable = cause instanceof Rejection && cause.status !== undefined;
  const detail = unreadable ? errors[0]?.message : say('problem.detail', { count }, messages);
  return {
    type: 'about:blank',
    title: STATUS_CODES[status] ?? 'Bad Request',
    status,
    detail:
      errors.length < count
        ? `${detail} ${say('problem.truncated', { count: errors.length }, messages)}`
        : detail,
    errors,
  };
}

function withinLimit(issues: Iterable<RequestIssue>): Listed[] {
  const listed: Listed[] = [];
  let room = MOST_BYTES;
  for (const { in: part, pointer, code, message, params } of issues) {
    const issue = { in: part, pointer, code, message, params };
    room -= Buffer.byteLength(JSON.stringify(issue)) + 1;
    if (room >= 0) {
      listed.push(issue);
      continue;
    }
    // The client always learns of one issue, if need be without its constraint.
    return listed.length > 0
      ? listed
      : [{ ...issue, message: clip(message, LONGEST_CUT_MESSAGE), params: {} }];
  }
  return listed;
}
