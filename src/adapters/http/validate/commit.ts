import type { Framework, HttpRequest } from '../framework.js';
import { isForm } from '../read/form.js';
import { recordParts, type PartReading } from '../read/parsed-parts.js';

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
  request: Request,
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
  recordParts(request, readings);
}
