import { covers, essenceOf } from '../../../core/faces/basics.js';
import { isMergePatch, isOptional, layoutOf, nodeOf } from '../../../core/faces/schemas.js';
import { consumedTypes, MERGE_PATCH, type RouteSpec } from '../../../openapi/route.js';
import { toBodyView, wholeFileOf } from '../../../openapi/whole-file.js';
import type { HttpRequest } from '../framework.js';
import { kindOf } from '../read/media-type.js';

/** The type of a body that states none (RFC 9110, section 8.3). */
export const UNTYPED = 'application/octet-stream';

/** The bodies of a route that demarc reads by itself, because no usual parser gives them as they are declared. */
export interface RawBodyPlan {
  readonly form: 'file' | 'text' | 'json';
  readonly maxBytes: number | undefined;
  readonly isOptional: boolean;
  /** Whether a request has such a body. Any other is the business of the app's parsers. */
  takes(request: Pick<HttpRequest, 'headers'>): boolean;
}

/** `consumes` are the ranges that the route enforces. Undefined for a route that leaves every body to the parsers. */
export function planRawBody(
  spec: RouteSpec,
  consumes: readonly string[] | undefined,
): RawBodyPlan | undefined {
  if (spec.body === undefined) return undefined;
  const view = toBodyView(spec.body);
  const file = wholeFileOf(view);
  const plan = (form: RawBodyPlan['form'], fits: (essence: string) => boolean): RawBodyPlan => ({
    form,
    maxBytes: file?.maxBytes,
    isOptional: isOptional(view),
    takes({ headers }) {
      const stated = headers['content-type'];
      if (stated === undefined && !Number(headers['content-length']) && !headers['transfer-encoding'])
        return false;
      const essence = essenceOf(stated ?? UNTYPED);
      return fits(essence) && (consumes?.some((range) => covers(range, essence)) ?? true);
    },
  });
  if (file !== undefined) return plan('file', () => true);
  if (isMergePatch(view) && consumedTypes(spec).some((range) => covers(essenceOf(range), MERGE_PATCH)))
    return plan('json', (essence) => essence === MERGE_PATCH);
  const isText = (essence: string): boolean => kindOf(essence) === 'other';
  return layoutOf(nodeOf(view)).types?.has('string') !== false && consumes?.some(isText)
    ? plan('text', isText)
    : undefined;
}
