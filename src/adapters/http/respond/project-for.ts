import { toIssue } from '../../../core/faces/messages.js';
import type { Projector } from '../../../core/faces/runtime.js';
import { nameOf } from '../../../core/faces/schemas.js';
import { DemarcError, type View } from '../../../core/index.js';
import type { Exchange } from '../exchange.js';
import { pointerOf } from '../problem/pointer.js';
import { reportMismatch } from '../report.js';
import { contextOf } from '../validate/context.js';
import type { ResponseFilter } from './response-filter.js';

const REMEDY = "Fix the handler, or the route's responses.";

/**
 * What goes on the wire in place of `value`: undefined for no body. Throws if nothing safely can.
 * `subject` is a status, or names the value in a report. With `mayWait`, a promise in the value gives a promise.
 */
export function projectFor(
  exchange: Exchange,
  filter: ResponseFilter,
  value: unknown,
  subject: number | string,
  mayWait = false,
): unknown {
  const { view, projector, stream } = filter;
  if (view === undefined) return value;
  if (view === null) {
    if (value !== null) mismatch(exchange, subject, 'it is declared to have no body');
    return undefined;
  }
  if (projector !== undefined) return projectionFor(exchange, view, projector, subject, mayWait)(value);
  const [declared, result] = stream
    ? [`${stream.format}()`, 'an async iterable']
    : ['file()', 'a File, a Blob, bytes or a stream'];
  throw new DemarcError(
    'DEMARC_BAD_RESPONSE',
    `The response is declared as ${declared}, so it cannot be sent as JSON. Return ${result} from the handler of a route() or a controller.`,
  );
}

/** {@link projectFor}, prepared once for many values of one response. */
export function projectionFor(
  exchange: Exchange,
  view: View,
  projector: Projector,
  subject: number | string,
  mayWait: boolean,
): (value: unknown) => unknown {
  const {
    checkResponses,
    parse: { limits },
  } = exchange.app;
  const settings: Parameters<typeof projector.project>[1] = {
    limits,
    context: projector.needsContext ? contextOf(exchange.request, []) : undefined,
    onMismatch: checkResponses
      ? undefined
      : ({ field, reason }) =>
          mismatch(exchange, subject, `as ${nameOf(view)}, ${field || 'the body'} ${reason}`),
  };
  const project = (value: unknown): unknown =>
    mayWait ? projector.projectAsync(value, settings) : projector.project(value, settings);
  if (!checkResponses) return project;

  const checked = (body: unknown): unknown => {
    const issues = projector.check(body, limits).map((issue) => {
      return `${toIssue(issue, undefined, 'response').message} (at "${pointerOf(issue.path)}")`;
    });
    if (issues.length > 0) mismatch(exchange, subject, `as ${nameOf(view)}, ${issues.join('; ')}`);
    return body;
  };
  return (value) => {
    const projected = project(value);
    return projected instanceof Promise ? projected.then(checked) : checked(projected);
  };
}

/** Reports what goes out although the document does not allow it. Under `checkResponses` it throws instead. */
export function mismatch(exchange: Exchange, subject: number | string, reason: string): void {
  if (exchange.app.checkResponses) {
    throw new DemarcError(
      'DEMARC_BAD_RESPONSE',
      `The response does not match its declaration: ${reason}. ${REMEDY}`,
    );
  }
  const name = typeof subject === 'number' ? `the ${subject} response` : subject;
  reportMismatch(exchange, `${name} does not match its declaration: ${reason}. ${REMEDY}`);
}
