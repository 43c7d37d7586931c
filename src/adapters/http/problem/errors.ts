import { isObject } from '../../../core/faces/basics.js';
import { DemarcError } from '../../../core/index.js';
import { HttpProblem } from './http-problem.js';

/** What a rule or sanitizer threw, such that no framework takes it for the client's mistake. A problem is meant so. */
export function serverError(error: unknown): unknown {
  if (error instanceof HttpProblem) return error;
  if (isObject(error) && !(Number(error.status) < 500) && !(Number(error.statusCode) < 500)) return error;
  return new DemarcError(
    'DEMARC_RULE_THREW',
    'A rule or sanitizer threw; see the cause. To reject a value, a rule returns false.',
    {
      cause: error,
    },
  );
}

/** `next(undefined)` and `next('route')` would carry on as if all were well. */
export function errorOf(thrown: unknown): Error {
  // Frameworks take any object for an error.
  return typeof thrown === 'object' && thrown !== null ? (thrown as Error) : new Error(String(thrown));
}
