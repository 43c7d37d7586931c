import { checkOptionNames, isObject, mapValues } from '../../core/faces/basics.js';
import { toView } from '../../core/faces/schemas.js';
import { view, type View, type ViewLike } from '../../core/index.js';
import { responseOf } from '../../openapi/declared-response.js';
import type { ResponseEntry, Responses } from '../../openapi/route.js';
import { badOption } from '../http/plan/bad-option.js';
import { isJson, ResponseFilter } from '../http/respond/response-filter.js';

/** What an interceptor of the app's wraps results in. Documents then show it round each successful JSON response. */
export interface Envelope {
  /** The field that holds the result, such as `'data'`. */
  field: string;
  /** The whole envelope, where it has further fields. It is filtered through this view. */
  body?: ViewLike;
}

/** An `envelope` option, checked. */
export class EnvelopePlan {
  /** Filters the envelope's own fields, and takes the result as it is. */
  readonly filter: ResponseFilter;
  readonly #field: string;
  readonly #body: View | undefined;

  constructor(envelope: Envelope) {
    if (typeof envelope?.field !== 'string')
      throw badOption("envelope must name the field that holds the result: { field: 'data' }.");
    checkOptionNames('envelope', envelope, ['field', 'body']);
    this.#field = envelope.field;
    this.#body = 'body' in envelope ? toView(envelope.body as ViewLike) : undefined; // `toView` explains an undefined class.
    this.filter = new ResponseFilter({ body: this.#round(view(true)) });
  }

  /** What stands in the result's place, if anything does. */
  resultIn(sent: unknown): unknown {
    return isObject(sent) ? sent[this.#field] : undefined;
  }

  /** The responses as clients get them. */
  wrap(responses: Responses): Responses {
    const successes = Object.entries(responses).filter(([status]) => status.startsWith('2'));
    // Failures that `default` covers have no envelope.
    if (successes.length === 0 && responses.default !== undefined) successes.push(['2XX', responses.default]);
    return {
      ...responses,
      ...Object.fromEntries(successes.map(([status, entry]) => [status, this.#wrapEntry(entry)])),
    };
  }

  #wrapEntry(entry: ResponseEntry): ResponseEntry {
    const { file, ...response } = responseOf(entry);
    if (!response.body || file || !isJson(response.contentType ?? 'application/json')) return entry;
    const examples = mapValues(response.examples ?? {}, (example) =>
      'value' in example ? { ...example, value: { [this.#field]: example.value } } : example,
    );
    return { ...response, body: this.#round(response.body), ...(response.examples && { examples }) };
  }

  #round(result: View): View {
    const field = this.#field;
    if (this.#body !== undefined) return this.#body.with({ [field]: result } as never); // `with` checks the name.
    return view({ type: 'object', properties: { [field]: () => result }, required: [field] });
  }
}
