import { responseOf } from '../../../openapi/declared-response.js';
import type { Responses } from '../../../openapi/route.js';
import { badOption } from '../plan/bad-option.js';
import { ResponseFilter } from './response-filter.js';

const STATUS = /^(?:[1-5](?:\d\d|XX)|default)$/;

/** A route's responses, by status. */
export class ResponseTable {
  /** Whether a `choose` is in any of its views. */
  readonly needsContext: boolean;
  readonly #declared: ReadonlyMap<string, ResponseFilter>;
  readonly #byStatus = new Map<number, ResponseFilter | null>();
  readonly #overlaid = new WeakMap<ResponseTable, ResponseTable>();

  private constructor(declared: ReadonlyMap<string, ResponseFilter>) {
    this.#declared = declared;
    this.needsContext = [...declared.values()].some((filter) => filter.needsContext);
  }

  /** Checks a `responses` option. */
  static from(responses: Responses): ResponseTable {
    const entries = Object.entries(responses).map(([status, entry]) => {
      if (!STATUS.test(status)) {
        throw badOption(
          `responses has the key "${status}". Its keys are statuses, such as 200, '4XX' or 'default'.`,
        );
      }
      return [status, new ResponseFilter(responseOf(entry))] as const;
    });
    return new ResponseTable(new Map(entries));
  }

  /** Both tables as one, in which `upper` decides a status that both declare. */
  static overlay(
    upper: ResponseTable | undefined,
    lower: ResponseTable | undefined,
  ): ResponseTable | undefined {
    if (upper === undefined || lower === undefined) return upper ?? lower;
    let table = upper.#overlaid.get(lower);
    if (table === undefined) {
      table = new ResponseTable(new Map([...lower.#declared, ...upper.#declared]));
      upper.#overlaid.set(lower, table);
    }
    return table;
  }

  /** Whether an entry covers a status, by itself, in a range or as the default. */
  declares(status: number): boolean {
    return [String(status), `${String(status)[0]}XX`, 'default'].some((key) => this.#declared.has(key));
  }

  /** The filter of a status, or null if its responses pass untouched. */
  filterFor(status: number): ResponseFilter | null {
    let filter = this.#byStatus.get(status);
    if (filter === undefined) this.#byStatus.set(status, (filter = this.#find(String(status)) ?? null));
    return filter;
  }

  #find(status: string): ResponseFilter | undefined {
    const declared = this.#declared.get(status) ?? this.#declared.get(`${status[0]}XX`);
    return declared ?? (status < '400' ? this.#lowestSuccess() : undefined) ?? this.#declared.get('default');
  }

  #lowestSuccess(): ResponseFilter | undefined {
    const successes = [...this.#declared.keys()]
      .filter((status) => status.startsWith('2'))
      .sort()
      .map((status) => this.#declared.get(status));
    return successes.find((filter) => filter?.view) ?? successes.find((filter) => filter?.view === null);
  }
}
