import type { Outcome, Pipeline, Settings } from '../../../core/faces/runtime.js';
import type { Part } from '../../../openapi/route.js';
import type { HttpRequest } from '../framework.js';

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

/** Keeps the parts for a later `validate()` on the same request. */
export function recordParts(request: Recorded, readings: readonly PartReading[]): void {
  const earlier = request[READINGS];
  request[READINGS] = earlier === undefined ? readings : [...earlier, ...readings];
}
