import Negotiator from 'negotiator';
import { DemarcError } from '../../../core/index.js';
import type { Alternatives } from '../../../openapi/route.js';
import { inUtf8 } from '../read/media-type.js';

/** A body in another media type than its JSON. */
export interface Written {
  readonly contentType: string;
  readonly body: string | Buffer;
}

/** Makes one alternative from the projected body. */
export type Write = (projected: unknown) => Promise<Written>;

/** The media types of one response, and the choice among them (RFC 9110, section 12.5.1). */
export class Offer {
  /** Each has a charset, so that it also matches a range which names one. The first is the JSON. */
  readonly #types: string[];
  readonly #writers: ReadonlyMap<string | undefined, Write>;

  constructor(jsonType: string, alternatives: Alternatives) {
    const writers = Object.entries(alternatives).map(
      ([type, write]) => [inUtf8(type), writerOf(type, write)] as const,
    );
    this.#writers = new Map(writers);
    this.#types = [inUtf8(jsonType), ...writers.map(([type]) => type)];
  }

  /** The writer that an `Accept` header prefers to JSON, if any. */
  choose(accept: string | undefined): Write | undefined {
    return this.#writers.get(new Negotiator({ headers: { accept } }).mediaType(this.#types));
  }
}

function writerOf(type: string, write: Alternatives[string]): Write {
  return async (projected) => {
    const body: unknown = await write(projected);
    if (typeof body === 'string') return { contentType: inUtf8(type), body };
    if (ArrayBuffer.isView(body))
      return { contentType: type, body: Buffer.from(body.buffer, body.byteOffset, body.byteLength) };
    throw new DemarcError(
      'DEMARC_BAD_RESPONSE',
      `The alternative for ${type} must return a string or bytes.`,
    );
  };
}
