import { STATUS_CODES } from 'node:http';
import { reword, say, toIssue, type Messages } from '../../../core/faces/messages.js';
import { ValidationError, type Issue } from '../../../core/index.js';
import type { Part } from '../../../openapi/route.js';
import type { Framework, HttpRequest, Next } from '../framework.js';
import type { AppSettings } from '../plan/app-settings.js';
import { clipPath, pointerOf } from './pointer.js';
import type { RequestIssue } from './problem.js';
import { Rejection } from './rejection.js';

function inPart(issue: Issue, part: Part): RequestIssue {
  return { ...issue, path: clipPath(issue.path), in: part, pointer: pointerOf(issue.path) };
}

function statusOf({ issues, status }: Rejection, usual: number): number {
  const first = issues[0]?.issue.status;
  return status ?? (issues.every(({ issue }) => issue.status === first) ? first : undefined) ?? usual;
}

function issuesOf(cause: Rejection | ValidationError, messages: Messages | undefined): RequestIssue[] {
  if (cause instanceof Rejection) {
    return cause.issues.map(({ part, issue }) => inPart(toIssue(issue, messages, part), part));
  }
  return cause.issues.map(({ in: part = 'body', ...issue }: Issue & { in?: Part }) => {
    return inPart(reword(issue, messages, part), part);
  });
}

/** Responds to a rejected request in the client's language, or forwards it if the app wants that. */
export function reject<Request extends HttpRequest, Response>(
  framework: Framework<Request, Response>,
  cause: Rejection | ValidationError,
  settings: AppSettings,
  request: Request,
  response: Response,
  forward: Next,
): void {
  if (settings.forward && cause instanceof ValidationError) return forward(cause);
  const language = settings.languages?.choose(request.headers['accept-language']);
  const issues = issuesOf(cause, language?.messages);
  const status = cause instanceof Rejection ? statusOf(cause, settings.status) : cause.status;
  if (language !== undefined) framework.setLanguage(response, language.tag);
  if (settings.forward) return forward(new ValidationError(issues, status));

  const unreadable = cause instanceof Rejection && cause.status !== undefined;
  framework.sendProblem(response, {
    type: 'about:blank',
    title: STATUS_CODES[status] ?? 'Bad Request',
    status,
    detail: unreadable
      ? issues[0]?.message
      : say('problem.detail', { count: issues.length }, language?.messages),
    errors: issues.map(({ in: part, pointer, code, message, params }) => ({
      in: part,
      pointer,
      code,
      message,
      params,
    })),
  });
}
