import type { Finding } from '../../../core/faces/messages.js';
import type { Part } from '../../../openapi/route.js';

/** A finding, and the part of the request that it is in. */
export interface Fault {
  readonly part: Part;
  readonly finding: Finding;
}

/** Why a request is turned away, before it is put into words. */
export class Refusal {
  readonly faults: readonly Fault[];
  /** Set when the request could not be read at all. Otherwise the rules or the app choose the status. */
  readonly status: number | undefined;

  constructor(faults: readonly Fault[], status?: number) {
    this.faults = faults;
    this.status = status;
  }

  /** For a body that could not be read. */
  static ofBody(status: number | undefined, code: string, more: Partial<Finding> = {}): Refusal {
    return new Refusal([{ part: 'body', finding: { path: [], code, params: {}, ...more } }], status);
  }
}
