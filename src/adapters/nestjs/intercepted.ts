import type { Exchange } from '../http/exchange.js';
import { mismatch, projectFor } from '../http/respond/project-for.js';
import type { EnvelopePlan } from './envelope.js';

interface Result {
  readonly status: number;
  /** What the app's interceptors were given. */
  readonly projected: unknown;
  /** What they made of it. */
  readonly intercepted: unknown;
}

const CHANGED =
  "an interceptor has wrapped or changed it. If it wraps results, say so in useDemarc() or @Validate: envelope: { field: 'data' }";
const NOT_WRAPPED =
  'the envelope is missing, or its field does not hold the result. Where no interceptor wraps it, give @Validate envelope: false';

/** The body to send. Where that is not what documents show, it is reported, or under `checkResponses` this throws. */
export function afterInterceptors(
  exchange: Exchange,
  envelope: EnvelopePlan | undefined,
  { status, projected, intercepted }: Result,
): unknown {
  const result = envelope ? envelope.resultIn(intercepted) : intercepted;
  if (!isSame(result, projected)) mismatch(exchange, status, envelope ? NOT_WRAPPED : CHANGED);
  const isWrapped = envelope !== undefined && result !== undefined && intercepted !== projected;
  return isWrapped ? projectFor(exchange, envelope.filter, intercepted, status) : intercepted;
}

/** Nest's ClassSerializerInterceptor makes a copy. */
function isSame(sent: unknown, projected: unknown): boolean {
  return sent === projected || JSON.stringify(sent) === JSON.stringify(projected);
}
