import { DemarcError } from '../../../core/index.js';
import type { Framework, HttpRequest } from '../framework.js';
import type { PartPlan } from '../plan/route-plan.js';
import { withAppChanges } from './app-changes.js';
import { isForm } from './form.js';
import { cookiesOf, headersOf, paramsOf } from './named-values.js';
import { earlierParts, type ParsedPart } from './parsed-parts.js';
import { withWildcards } from './wildcards.js';

/** The part as it was sent, with what the app's middleware has changed since it was last parsed. */
function recall(parts: readonly ParsedPart[], last: ParsedPart, current: unknown): unknown {
  if (!isForm(current) || !isForm(last.source) || last.source instanceof File)
    return current === last.result ? last.source : current;
  // Parsing again shows what was left for the handler, and spares every other request a snapshot.
  const results = parts.map(({ pipeline, source, settings }) => pipeline.read(source, settings).data);
  return withAppChanges(
    last.source,
    Object.assign({}, last.part === 'params' && last.source, ...results),
    current,
  );
}

/** One part of a request as it was sent, ready for its view. `body` is what `readBody` gave. */
export function readPart<Request extends HttpRequest>(
  framework: Framework<Request, never>,
  request: Request,
  plan: PartPlan,
  body: unknown,
): unknown {
  const earlier = earlierParts(request, plan.part);
  const last = earlier.at(-1);
  const recalled = last && recall(earlier, last, request[plan.part]);
  switch (plan.part) {
    case 'body':
      return last ? recalled : body;
    case 'query':
      return last ? (recalled ?? {}) : framework.queryOf(request);
    case 'params':
      return paramsOf(withWildcards(recalled ?? request.params, plan.wildcards), plan.names);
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
