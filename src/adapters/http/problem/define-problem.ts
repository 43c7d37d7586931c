import { checkOptionNames, pascalCase } from '../../../core/faces/basics.js';
import { en, markAsWordedInEnglish } from '../../../core/faces/messages.js';
import { projectorOf } from '../../../core/faces/runtime.js';
import { toView } from '../../../core/faces/schemas.js';
import type { DataOf, ViewLike } from '../../../core/index.js';
import { PROBLEM_TYPE, type ProblemType } from '../../../openapi/problem-type.js';
import { badOption } from '../plan/bad-option.js';
import type { Projectable } from '../respond/projectable.js';
import { HttpProblem, type ProblemOptions } from './http-problem.js';

/** What {@link defineProblem} takes. */
export interface ProblemSpec<Code extends string = string, Data extends ViewLike = ViewLike> {
  /** From 400 to 599. */
  status: number;
  /** Tells it from other problems. The catalog key `problem.<code>` translates the title. */
  code: Code;
  /** The same for every occurrence. */
  title: string;
  /** A URI that explains it. Default `'about:blank'`. */
  type?: string;
  /** The view through which an occurrence's `data` is projected. */
  data?: Data;
}

/** The class that {@link defineProblem} returns. `Data` is `never` if it declares none. */
export interface ProblemClass<Code extends string = string, Data = never> {
  new (
    ...options: [Data] extends [never]
      ? [options?: ProblemOptions]
      : undefined extends Data
        ? [options?: ProblemOptions & { data?: Projectable<Data> }]
        : [options: ProblemOptions & { data: Projectable<Data> }]
  ): HttpProblem<Code>;
}

/** A class of errors that a route lists in `errors` and throws. It is sent and documented as an RFC 9457 problem. */
export function defineProblem<const Code extends string, Data extends ViewLike = never>(
  spec: ProblemSpec<Code, Data>,
): ProblemClass<Code, DataOf<Data>> {
  const type = typeOf(spec);
  const name = pascalCase(type.code);
  markAsWordedInEnglish([`problem.${type.code}`]);
  const Problem = class extends HttpProblem<Code> {
    static readonly [PROBLEM_TYPE]: ProblemType = type;
    constructor(options?: ProblemOptions) {
      super(type, options);
    }
  };
  Object.defineProperty(Problem.prototype, 'name', { value: name, writable: true, configurable: true });
  return Object.defineProperty(Problem, 'name', { value: name });
}

function typeOf(spec: ProblemSpec): ProblemType {
  checkOptionNames('defineProblem()', spec, ['status', 'code', 'title', 'type', 'data']);
  const { status, code, title, type = 'about:blank' } = { ...spec };
  if (typeof code !== 'string' || code === '' || Object.hasOwn(en, `problem.${code}`)) {
    throw badOption("defineProblem() needs a code such as 'emailTaken'. 'detail' and 'truncated' are taken.");
  }
  if (!Number.isInteger(status) || status < 400 || status > 599) {
    throw badOption(`The problem "${code}" needs a status from 400 to 599.`);
  }
  if (typeof title !== 'string' || title === '') throw badOption(`The problem "${code}" needs a title.`);
  if (typeof type !== 'string' || !/^[!-~]+$/.test(type)) {
    throw badOption(`The type of the problem "${code}" must be a URI.`);
  }
  // A key that holds undefined is most often a class from a circular import, which `toView` says.
  const data = Object.hasOwn(spec, 'data') ? toView(spec.data as ViewLike) : undefined;
  // A wrong declaration throws here, not when the problem is first sent.
  if (data !== undefined) projectorOf(data);
  return { status, code, title, type, data };
}
