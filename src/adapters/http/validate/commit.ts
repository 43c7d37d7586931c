import type { Framework, HttpRequest } from '../framework.js';
import { isForm } from '../read/form.js';
import { recordParts, type ParsedPart } from '../read/parsed-parts.js';

/** `data` over what was there, where both have named members. */
export function merged(earlier: unknown, data: unknown): unknown {
  if (earlier instanceof File) return data;
  return isForm(earlier) && (data === undefined || isForm(data)) ? { ...earlier, ...data } : data;
}

/** What `params`, `query` or `body` becomes. Undeclared params stay, and so does what an earlier `validate()` gave. */
export function resultOf(request: HttpRequest, { part, parsed: { data } }: ParsedPart): unknown {
  if (part === 'params' || request.valid?.[part] !== undefined) return merged(request[part], data);
  return part === 'query' ? (data ?? {}) : data;
}

/** Hands the parsed values to the handler. */
export function commit<Request extends HttpRequest>(
  framework: Framework<Request, never>,
  request: Request,
  parts: readonly ParsedPart[],
): void {
  const valid = request.valid ?? {};
  for (const parsedPart of parts) {
    const { part, parsed } = parsedPart;
    if (part === 'body') request.body = parsedPart.result = resultOf(request, parsedPart);
    else if (part === 'params') request.params = parsedPart.result = resultOf(request, parsedPart);
    else if (part === 'query')
      framework.setQuery(request, (parsedPart.result = resultOf(request, parsedPart)));
    valid[part] = merged(valid[part], parsed.data);
  }
  request.valid = valid;
  recordParts(request, parts);
}
