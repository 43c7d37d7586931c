import { checkOptionNames } from '../../../core/faces/basics.js';
import { PROBLEM_TYPE, type ProblemType } from '../../../openapi/problem-type.js';
import { checkedHeaders, type CheckedHeaders, type HeadersInit } from '../headers.js';
import { badOption } from '../plan/bad-option.js';

/** What one occurrence of a problem adds to its class. */
export interface ProblemOptions {
  /** A sentence about this occurrence. The client reads it. */
  detail?: string;
  /** Headers of the response, such as `retry-after`. */
  headers?: HeadersInit;
  /** What led to it. It is never sent. */
  cause?: unknown;
}

/** An error that becomes a response with its own status and code. Every class from `defineProblem` extends it. */
export class HttpProblem<Code extends string = string> extends Error {
  /** The HTTP status. */
  readonly status: number;
  /** The same, for error handlers that know it by this name. */
  readonly statusCode: number;
  /** Tells it from other problems. */
  readonly code: Code;
  /** What its class says of it, untranslated. */
  readonly title: string;
  /** A sentence about this occurrence. */
  readonly detail: string | undefined;
  /** Headers of the response, by their names in lower case. */
  readonly headers: CheckedHeaders;
  // Private, since an error handler or a log that copies an error's members would copy the unfiltered entity.
  readonly #data: unknown;
  readonly #type: ProblemType;

  /** @internal */
  constructor(type: ProblemType, options: ProblemOptions & { data?: unknown } = {}) {
    const where = `The problem "${type.code}"`;
    checkOptionNames(where, options, ['detail', 'headers', 'cause', ...(type.data ? ['data'] : [])]);
    const { detail, headers, cause, data } = options;
    if (detail !== undefined && typeof detail !== 'string')
      throw badOption(`${where}: detail must be a string.`);
    super(detail ?? type.title, cause === undefined ? undefined : { cause });
    this.status = this.statusCode = type.status;
    this.code = type.code as Code; // `defineProblem` took `Code` from it.
    this.title = type.title;
    this.detail = detail;
    this.headers = checkedHeaders(where, headers);
    this.#data = data;
    this.#type = type;
  }

  /** The data as it was given, not yet projected. */
  get data(): unknown {
    return this.#data;
  }

  /** @internal */
  get [PROBLEM_TYPE](): ProblemType {
    return this.#type;
  }
}
