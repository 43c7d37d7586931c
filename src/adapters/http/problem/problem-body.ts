import { en, say } from '../../../core/faces/messages.js';
import { projectorOf } from '../../../core/faces/runtime.js';
import type { Catalog } from '../../../core/index.js';
import { PROBLEM_TYPE, type ProblemType } from '../../../openapi/problem-type.js';
import type { HttpProblem } from './http-problem.js';
import type { ProblemDetails } from './problem.js';

/** Whether a `choose` is in the data of any of these. */
export function needContext(problems: readonly ProblemType[]): boolean {
  return problems.some(({ data }) => data !== undefined && projectorOf(data).needsContext);
}

/** A thrown problem as the client reads it. `data` has been projected. */
export function detailsOf(
  problem: HttpProblem,
  data: unknown,
  messages: readonly Catalog[] = [],
): ProblemDetails {
  const { type, title, status, code } = problem[PROBLEM_TYPE];
  const key = `problem.${code}`;
  // The title stands for English, which comes before the catalogs that an English reader falls back on.
  const spoken = messages.includes(en) ? messages.slice(0, messages.indexOf(en)) : messages;
  return {
    type,
    title: say(key, {}, [...spoken, { [key]: () => title }]),
    status,
    code,
    ...(problem.detail !== undefined && { detail: problem.detail }),
    ...(data !== undefined && { data }),
  };
}
