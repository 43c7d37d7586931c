import { projectorOf, type Projector } from '../../../core/faces/runtime.js';
import type { View } from '../../../core/index.js';
import { fileTypesOf, type DeclaredResponse } from '../../../openapi/declared-response.js';
import type { StreamTerms } from '../../../openapi/item-stream.js';
import { Offer } from '../media/offer.js';
import { kindOf } from '../read/media-type.js';

export function isJson(contentType: string): boolean {
  return kindOf(contentType) === 'json';
}

/** A stream, ready to be sent. */
export interface StreamPlan extends StreamTerms {
  readonly contentType: string;
  /** By the name of the event. */
  readonly filters: ReadonlyMap<string, ResponseFilter>;
}

/** What may be sent with one status. */
export class ResponseFilter {
  /** `null`: no body. `undefined`: any body. A stream has that of an item here. */
  readonly view: View | null | undefined;
  /** Only where the body is one value. */
  readonly projector: Projector | undefined;
  readonly needsContext: boolean;
  /** Whether the document promises JSON of a view. */
  readonly promisesJson: boolean;
  /** The declared JSON media type, if it is not the usual one. */
  readonly contentType: string | undefined;
  readonly stream: StreamPlan | undefined;
  /** Where the body is a file, the media types that it may have. */
  readonly fileTypes: readonly string[] | undefined;
  /** Where the body has alternatives. */
  readonly offer: Offer | undefined;

  constructor(declared: DeclaredResponse) {
    const { body, stream, file, alternatives, contentType = 'application/json' } = declared;
    const items = [...(stream?.views ?? [])].map(
      ([name, view]) => [name, new ResponseFilter({ body: view })] as const,
    );
    this.view = items[0]?.[1].view ?? body;
    this.projector = body && !file ? projectorOf(body) : undefined;
    this.needsContext = this.projector?.needsContext ?? items.some(([, item]) => item.needsContext);
    this.promisesJson = this.projector !== undefined && isJson(contentType);
    this.contentType = this.projector && contentType.includes('+json') ? contentType : undefined;
    this.stream = stream && { ...stream, contentType, filters: new Map(items) };
    this.fileTypes = file && fileTypesOf(declared);
    this.offer = alternatives && new Offer(contentType, alternatives);
  }
}
