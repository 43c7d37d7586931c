import { isObject } from '../core/faces/basics.js';
import { DemarcError, type View } from '../core/index.js';

/** One way in which a route can fail, as `defineProblem` was told. */
export interface ProblemType {
  readonly status: number;
  readonly code: string;
  readonly title: string;
  readonly type: string;
  readonly data: View | undefined;
}

/** The static member of a problem's class that holds its {@link ProblemType}. A subclass inherits it. */
export const PROBLEM_TYPE = Symbol('demarc.problemType');

/** Classes from `defineProblem`, or ready-made ones such as `NotFound`. */
export type ProblemList = readonly (abstract new (init: never) => Error & { readonly code: string })[];

/** Checks an `errors` option. */
export function problemTypesOf(errors: ProblemList | undefined): ProblemType[] {
  if (errors === undefined) return [];
  const types: unknown[] = Array.isArray(errors)
    ? errors.map((each) => typeof each === 'function' && Reflect.get(each, PROBLEM_TYPE))
    : [undefined];
  if (types.every(isObject)) return types as object[] as ProblemType[]; // Only `defineProblem` sets the member.
  throw new DemarcError(
    'DEMARC_BAD_OPTION',
    'errors must be a list of classes from defineProblem(), such as [NotFound]. If one is undefined, look for a circular import.',
  );
}
