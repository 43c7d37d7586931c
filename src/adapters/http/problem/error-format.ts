import { checkOptionNames, essenceOf } from '../../../core/faces/basics.js';
import { toView } from '../../../core/faces/schemas.js';
import type { ViewLike } from '../../../core/index.js';
import { badOption } from '../plan/bad-option.js';
import { isJson, ResponseFilter } from '../respond/response-filter.js';
import type { ProblemDetails } from './problem.js';

/** An API's own form for failures. `Request` is the framework's request. */
export interface ErrorFormat<Request = unknown> {
  /** Documents the form, and filters what `map` returns. */
  body: ViewLike;
  /** Makes the body from the RFC 9457 object that would have been sent. It is synchronous. If it throws, the response is a bare 500. */
  map: (problem: ProblemDetails, tools: { request: Request }) => unknown;
  /** A JSON media type. Default `'application/json'`. */
  contentType?: string;
}

/** An `errorFormat`, checked. */
export interface FormatPlan {
  readonly map: ErrorFormat<never>['map'];
  readonly filter: ResponseFilter;
  readonly contentType: string;
}

export function planFormat(format: ErrorFormat<never>): FormatPlan {
  checkOptionNames('errorFormat', format, ['body', 'map', 'contentType']);
  const { body, map, contentType = 'application/json' } = format;
  if (body === undefined || typeof map !== 'function') {
    throw badOption('errorFormat needs a body and a map: { body: Errors, map: (problem) => ({ … }) }.');
  }
  if (typeof contentType !== 'string' || !/^[ -~]+$/.test(contentType) || !isJson(contentType)) {
    throw badOption("errorFormat.contentType must be a JSON media type, such as 'application/vnd.api+json'.");
  }
  return {
    map,
    filter: new ResponseFilter({ body: toView(body) }),
    contentType: essenceOf(contentType) === contentType ? `${contentType}; charset=utf-8` : contentType,
  };
}
