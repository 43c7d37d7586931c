import { checkOptionNames } from '../../../core/faces/basics.js';
import { checkedHeaders, type CheckedHeaders, type HeadersInit } from '../headers.js';
import { badOption } from '../plan/bad-option.js';

/** The last argument of {@link answer}. */
export interface AnswerOptions {
  /** Headers of the response, such as `location`. */
  headers?: HeadersInit;
}

/** A handler's result with a status and headers of its own. {@link answer} makes one. */
export class Answer<out Status extends number = number, out Body = unknown> {
  /** The HTTP status. */
  readonly '~status': Status;
  /** What is sent, through the view of that status. */
  readonly '~body': Body;
  /** @internal */
  readonly headers: CheckedHeaders;

  /** @internal */
  constructor(status: Status, body: Body, headers: CheckedHeaders) {
    this['~status'] = status;
    this['~body'] = body;
    this.headers = headers;
  }
}

/** What a handler returns to send another of its declared statuses, or headers: `answer(202, job, { headers })`. */
export function answer<const Status extends number, Body>(
  status: Status,
  body: Body,
  options?: AnswerOptions,
): Answer<Status, Body>;
/** A status without a body: `answer(204)`. */
export function answer<const Status extends number>(status: Status): Answer<Status, undefined>;
export function answer(status: number, body?: unknown, options: AnswerOptions = {}): Answer {
  checkStatus('The status of answer()', status);
  checkOptionNames('answer()', options, ['headers']);
  return new Answer(status, body, checkedHeaders('answer()', options.headers));
}

export function checkStatus(what: string, status: number): void {
  if (!Number.isInteger(status) || status < 200 || status > 599) {
    throw badOption(`${what} must be from 200 to 599, such as 201.`);
  }
}
