import { toIssue } from '../../../core/faces/messages.js';
import { projectorOf, type Projector, type Settings } from '../../../core/faces/runtime.js';
import { nameOf } from '../../../core/faces/schemas.js';
import { DemarcError, type View } from '../../../core/index.js';
import { responseOf, type Responses } from '../../../openapi/route.js';
import { badOption } from '../plan/bad-option.js';
import { pointerOf } from '../problem/pointer.js';

const STATUS = /^(?:[1-5](?:\d\d|XX)|default)$/;

/** What a filter reads of the app's settings. */
interface FilterSettings {
  readonly checkResponses: boolean;
  readonly parse: Settings;
}

/** What may be sent with one status. */
export class ResponseFilter {
  /** `null`: no body. `undefined`: any body. */
  readonly view: View | null | undefined;
  /** The declared JSON media type, if it is not the usual one. */
  readonly contentType: string | undefined;
  readonly #projector: Projector | undefined;

  constructor(view: View | null | undefined, contentType?: string) {
    this.#projector = view ? projectorOf(view) : undefined;
    this.view = view;
    this.contentType = view && contentType?.includes('+json') ? contentType : undefined;
  }

  /** What goes on the wire in place of `value`: undefined for no body. Throws if nothing safely can. */
  apply(value: unknown, { checkResponses, parse: { limits } }: FilterSettings): unknown {
    if (this.view === undefined) return value;
    const projector = this.#projector;
    if (this.view === null || projector === undefined) {
      if (checkResponses && value !== null) throw mismatch('it is declared to have no body');
      return undefined;
    }
    const projected = projector.project(value, { limits });
    if (!checkResponses) return projected;
    const issues = projector.check(projected, limits).map((issue) => {
      return `${toIssue(issue, undefined, 'response').message} (at "${pointerOf(issue.path)}")`;
    });
    if (issues.length > 0) throw mismatch(`as ${nameOf(this.view)}, ${issues.join('; ')}`);
    return projected;
  }
}

function mismatch(reason: string): DemarcError {
  return new DemarcError(
    'DEMARC_BAD_RESPONSE',
    `The response does not match its declaration: ${reason}. Mend the handler, or the route's responses.`,
  );
}

/** A route's responses, by status. */
export class ResponseTable {
  readonly #declared: ReadonlyMap<string, ResponseFilter>;
  readonly #byStatus = new Map<number, ResponseFilter | null>();
  readonly #overlaid = new WeakMap<ResponseTable, ResponseTable>();

  private constructor(declared: ReadonlyMap<string, ResponseFilter>) {
    this.#declared = declared;
  }

  /** Checks a `responses` option. */
  static from(responses: Responses): ResponseTable {
    const entries = Object.entries(responses).map(([status, entry]) => {
      if (!STATUS.test(status)) {
        throw badOption(
          `responses has the key "${status}". Its keys are statuses, such as 200, '4XX' or 'default'.`,
        );
      }
      const { body, contentType } = responseOf(entry);
      return [status, new ResponseFilter(body, contentType)] as const;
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
