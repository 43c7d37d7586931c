import type { PipelineResult, Pipeline, Settings } from '../../../core/faces/runtime.js';
import type { Part } from '../../../openapi/route.js';
import type { HttpRequest } from '../framework.js';

/** One part of a request, as one `validate()` read it. */
export interface ParsedPart {
  readonly part: Part;
  readonly source: unknown;
  readonly pipeline: Pipeline;
  readonly settings: Settings;
  readonly parsed: PipelineResult;
  /** What the handler finds in `params`, `query` or `body`. */
  result: unknown;
}

// A later validate() on the same request needs what was sent, not what an earlier one made of it.
const PARSED_PARTS = Symbol('demarc.readings');
type Recorded = HttpRequest & { [PARSED_PARTS]?: readonly ParsedPart[] };

const NONE: readonly ParsedPart[] = [];

/** What earlier `validate()` calls read of a part that they then replaced. */
export function earlierParts(request: Recorded, part: Part): readonly ParsedPart[] {
  const all = request[PARSED_PARTS];
  if (all === undefined || part === 'headers' || part === 'cookies') return NONE;
  const parts = all.filter((parsedPart) => parsedPart.part === part);
  // Express makes new params for each layer.
  return part === 'params' && parts.at(-1)?.result !== request.params ? NONE : parts;
}

/** Keeps the parts for a later `validate()` on the same request. */
export function recordParts(request: Recorded, parts: readonly ParsedPart[]): void {
  const earlier = request[PARSED_PARTS];
  request[PARSED_PARTS] = earlier === undefined ? parts : [...earlier, ...parts];
}
