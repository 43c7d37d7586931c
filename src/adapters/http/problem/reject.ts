import { STATUS_CODES } from 'node:http';
import { reword, say, toIssue, type Messages } from '../../../core/faces/messages.js';
import { ValidationError, type Issue } from '../../../core/index.js';
import type { Part } from '../../../openapi/route.js';
import type { Framework, HttpRequest, Next } from '../framework.js';
import type { AppSettings } from '../plan/app-settings.js';
import { clipPath, pointerOf } from './pointer.js';
import type { RequestIssue } from './problem.js';
import { Refusal } from './rejection.js';

function locate(issue: Issue, part: Part): RequestIssue {
  return { ...issue, path: clipPath(issue.path), in: part, pointer: pointerOf(issue.path) };
}

function statusOf({ faults, status }: Refusal, usual: number): number {
  const first = faults[0]?.finding.status;
  return status ?? (faults.every(({ finding }) => finding.status === first) ? first : undefined) ?? usual;
}

function issuesOf(cause: Refusal | ValidationError, messages: Messages | undefined): RequestIssue[] {
  if (cause instanceof Refusal) {
    return cause.faults.map(({ part, finding }) => locate(toIssue(finding, messages, part), part));
  }
  return cause.issues.map(({ in: part = 'body', ...issue }: Issue & { in?: Part }) => {
    return locate(reword(issue, messages, part), part);
  });
}

/** Answers a refused request in the client's language, or forwards it if the app wants that. */
export function refuse<Request extends HttpRequest, Response>(
  framework: Framework<Request, Response>,
  cause: Refusal | ValidationError,
  settings: AppSettings,
  request: Request,
  response: Response,
  forward: Next,
): void {
  if (settings.forward && cause instanceof ValidationError) return forward(cause);
  const language = settings.languages?.choose(request.headers['accept-language']);
  const issues = issuesOf(cause, language?.messages);
  const status = cause instanceof Refusal ? statusOf(cause, settings.status) : cause.status;
  if (language !== undefined) framework.setLanguage(response, language.tag);
  if (settings.forward) return forward(new ValidationError(issues, status));

  const unreadable = cause instanceof Refusal && cause.status !== undefined;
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
