import { STATUS_CODES } from 'node:http';
import type { Issue } from '../../core/index.js';
import { ValidationError } from '../../core/index.js';
import type { Finding, Messages, Path } from '../../core/internal.js';
import { reword, say, toIssue } from '../../core/internal.js';
import type { Part } from '../../openapi/route.js';
import type { AppSettings } from './app-settings.js';
import type { Framework, HttpRequest, Next } from './framework.js';

/** An issue of a request, as a forwarded `ValidationError` holds it. */
export interface RequestIssue extends Issue {
  /** The part of the request. */
  readonly in: Part;
  /** `path` as a JSON Pointer. */
  readonly pointer: string;
}

/** An RFC 9457 answer. */
export interface Problem {
  readonly type: 'about:blank';
  readonly title: string;
  readonly status: number;
  readonly detail?: string;
  readonly errors?: Omit<RequestIssue, 'path'>[];
}

export const PROBLEM_TYPE = 'application/problem+json; charset=utf-8';

/** Says nothing of the cause, which is for the log. */
export const SERVER_PROBLEM: Problem = { type: 'about:blank', title: 'Internal Server Error', status: 500 };

/** A finding, and the part of the request that it is in. */
export interface Fault {
  readonly part: Part;
  readonly finding: Finding;
}

/** Why a request is turned away, before it is put into words. */
export class Refusal {
  readonly faults: readonly Fault[];
  /** Set when the request could not be read at all. Otherwise the rules or the app choose the status. */
  readonly status: number | undefined;

  constructor(faults: readonly Fault[], status?: number) {
    this.faults = faults;
    this.status = status;
  }

  /** For a body that could not be read. */
  static ofBody(status: number | undefined, code: string, more: Partial<Finding> = {}): Refusal {
    return new Refusal([{ part: 'body', finding: { path: [], code, params: {}, ...more } }], status);
  }
}

const LONGEST_KEY = 100;
const LONGEST_POINTER = 1000;

function clip(text: string, length: number): string {
  return text.length > length ? `${text.slice(0, length)}…` : text;
}

/** Keys come from the client, so a huge one must not make a huge answer. */
function clipPath(path: Path): (string | number)[] {
  return path.map((key) => (typeof key === 'string' ? clip(key, LONGEST_KEY) : key));
}

/** A path as an RFC 6901 pointer, of bounded length. */
export function pointerOf(path: Path): string {
  const keys = clipPath(path).map((key) => `/${String(key).replaceAll('~', '~0').replaceAll('/', '~1')}`);
  return clip(keys.join(''), LONGEST_POINTER);
}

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
