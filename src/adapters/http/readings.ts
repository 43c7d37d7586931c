import { withLimits } from '../../core/faces/basics.js';
import type { Outcome, Pipeline, Settings } from '../../core/faces/runtime.js';
import { DemarcError } from '../../core/index.js';
import type { Part } from '../../openapi/route.js';
import { withAppChanges } from './app-changes.js';
import { isEmptyForm, isForm } from './form.js';
import type { Framework, HttpRequest } from './framework.js';
import { cookiesOf, headersOf, paramsOf } from './named-values.js';
import type { PartPlan } from './route-plan.js';

/** One part of a request, as one `validate()` read it. */
export interface PartReading {
  readonly part: Part;
  readonly source: unknown;
  readonly pipeline: Pipeline;
  readonly settings: Settings;
  readonly outcome: Outcome;
  /** What the handler finds in `params`, `query` or `body`. */
  result: unknown;
}

// A later validate() on the same request needs what was sent, not what an earlier one made of it.
const READINGS = Symbol('demarc.readings');
type Recorded = HttpRequest & { [READINGS]?: readonly PartReading[] };

const NONE: readonly PartReading[] = [];

/** What earlier `validate()` calls read of a part that they then replaced. */
export function earlierReadings(request: Recorded, part: Part): readonly PartReading[] {
  const all = request[READINGS];
  if (all === undefined || part === 'headers' || part === 'cookies') return NONE;
  const readings = all.filter((reading) => reading.part === part);
  // Express makes new params for each layer.
  return part === 'params' && readings.at(-1)?.result !== request.params ? NONE : readings;
}

/** The part as it was sent, with what the app's middleware has changed since the last reading. */
function recall(readings: readonly PartReading[], last: PartReading, current: unknown): unknown {
  if (!isForm(current) || !isForm(last.source)) return current === last.result ? last.source : current;
  // Reading again shows what was left for the handler, and spares every other request a snapshot.
  const results = readings.map(({ pipeline, source, settings }) => pipeline.read(source, settings).data);
  return withAppChanges(
    last.source,
    Object.assign({}, last.part === 'params' && last.source, ...results),
    current,
  );
}

function sourceOf<Request extends HttpRequest>(
  framework: Framework<Request, never>,
  request: Request,
  plan: PartPlan,
  body: unknown,
): unknown {
  const earlier = earlierReadings(request, plan.part);
  const last = earlier.at(-1);
  const recalled = last && recall(earlier, last, request[plan.part]);
  switch (plan.part) {
    case 'body':
      return last ? recalled : body;
    case 'query':
      return last ? (recalled ?? {}) : framework.queryOf(request);
    case 'params':
      return paramsOf(recalled ?? request.params, plan.names);
    case 'headers':
      return headersOf(request.headers, framework.rawOf(request).rawHeaders, plan.names);
    case 'cookies':
      if (isForm(request.cookies)) return cookiesOf(request.cookies, plan.names);
      throw new DemarcError(
        'DEMARC_NO_PARSER',
        `This route validates cookies, but nothing has parsed them. Add ${framework.cookieParser} ahead of it.`,
      );
  }
}

/** Takes one part through every stage but the rules. `body` is the parsed body, and `pipeline` the part's. */
export function readPart<Request extends HttpRequest>(
  framework: Framework<Request, never>,
  request: Request,
  plan: PartPlan,
  pipeline: Pipeline,
  body: unknown,
  shared: Settings,
): PartReading {
  const { part } = plan;
  const sent = sourceOf(framework, request, plan, body);
  const source = pipeline.optional && part !== 'body' && isEmptyForm(sent) ? undefined : sent;
  const settings = pipeline.limits
    ? { ...shared, limits: withLimits(shared.limits, pipeline.limits) }
    : shared;
  let outcome: Outcome;
  try {
    outcome = pipeline.read(source, settings);
  } catch (error) {
    throw serverError(error);
  }
  return { part, source, pipeline, settings, outcome, result: undefined };
}

/** What a rule or sanitizer threw, such that no framework takes it for the client's fault. */
export function serverError(error: unknown): unknown {
  if (isForm(error) && !(Number(error.status) < 500) && !(Number(error.statusCode) < 500)) return error;
  return new DemarcError(
    'DEMARC_RULE_THREW',
    'A rule or sanitizer threw; see the cause. A rule refuses by returning false.',
    {
      cause: error,
    },
  );
}

/** `data` over what was there, where both have named members. */
export function merged(earlier: unknown, data: unknown): unknown {
  return isForm(earlier) && (data === undefined || isForm(data)) ? { ...earlier, ...data } : data;
}

/** What `params`, `query` or `body` becomes. Undeclared params stay, and so does what an earlier `validate()` gave. */
export function resultOf(request: HttpRequest, { part, outcome: { data } }: PartReading): unknown {
  if (part === 'params' || request.valid?.[part] !== undefined) return merged(request[part], data);
  return part === 'query' ? (data ?? {}) : data;
}

/** Hands the parsed values to the handler. */
export function commit<Request extends HttpRequest>(
  framework: Framework<Request, never>,
  request: Request & Recorded,
  readings: readonly PartReading[],
): void {
  const valid = request.valid ?? {};
  for (const reading of readings) {
    const { part, outcome } = reading;
    if (part === 'body') request.body = reading.result = resultOf(request, reading);
    else if (part === 'params') request.params = reading.result = resultOf(request, reading);
    else if (part === 'query') framework.setQuery(request, (reading.result = resultOf(request, reading)));
    valid[part] = merged(valid[part], outcome.data);
  }
  request.valid = valid;
  const earlier = request[READINGS];
  request[READINGS] = earlier === undefined ? readings : [...earlier, ...readings];
}
