import type { ProblemType } from '../../../openapi/problem-type.js';
import type { Exchange } from '../exchange.js';
import type { HttpRequest } from '../framework.js';
import { ResponseTable } from './responses.js';

/** What the validators that have let a request in declare about its response. */
export interface Declared {
  readonly exchange: Exchange;
  /** The routes' own, without the app's. */
  readonly own: ResponseTable | undefined;
  /** With the app's. */
  readonly responses: ResponseTable | undefined;
  readonly problems: readonly ProblemType[];
  /** The route in which the last of them ran. */
  readonly route: object | undefined;
  /** What held before that route. */
  readonly outer: Declared | undefined;
  /** Set by a sender that can wait for the promises in a value. */
  mayWait: boolean;
  /** Set by a sender that has projected its next value already. The JSON that it sends may be that in an envelope. */
  prepared: { readonly projected: unknown } | undefined;
}

const DECLARED = Symbol('demarc.declared');
type Declaring = HttpRequest & { [DECLARED]?: Declared | undefined };

export function declaredFor(request: Declaring): Declared | undefined {
  return request[DECLARED];
}

/** From now on, what the handler sends passes through these views, and those that were declared before. */
export function declare(
  exchange: Exchange,
  responses: ResponseTable | undefined,
  problems: readonly ProblemType[],
): void {
  const { framework, response, app } = exchange;
  if (responses === undefined && app.responses === undefined && problems.length === 0) return;
  const request: Declaring = exchange.request;
  const earlier = request[DECLARED];
  const route = framework.routeOf(request);
  const own = ResponseTable.overlay(responses, earlier?.own);
  const all = ResponseTable.overlay(own, app.responses);
  request[DECLARED] = {
    exchange,
    own,
    responses: all,
    problems: earlier === undefined ? problems : [...earlier.problems, ...problems],
    route,
    outer: earlier?.route === route ? earlier?.outer : earlier,
    mayWait: false,
    prepared: undefined,
  };
  if (all !== undefined) framework.filterResponses(request, response);
}

/** Drops what a route declared, once it has passed the request on to another. */
export function leaveRoute(request: Declaring, route: object): void {
  const declared = request[DECLARED];
  if (declared?.route === route) request[DECLARED] = declared.outer;
}
