import { projectorOf, type Projector } from '../../../core/faces/runtime.js';
import type { View } from '../../../core/index.js';
import { kindOf } from '../read/media-type.js';

export function isJson(contentType: string): boolean {
  return kindOf(contentType) === 'json';
}

/** What may be sent with one status. */
export class ResponseFilter {
  /** `null`: no body. `undefined`: any body. */
  readonly view: View | null | undefined;
  readonly projector: Projector | undefined;
  readonly needsContext: boolean;
  /** Whether the document promises JSON of a view. */
  readonly promisesJson: boolean;
  /** The declared JSON media type, if it is not the usual one. */
  readonly contentType: string | undefined;

  constructor(view: View | null | undefined, contentType?: string) {
    this.view = view;
    this.projector = view ? projectorOf(view) : undefined;
    this.needsContext = this.projector?.needsContext === true;
    this.promisesJson = Boolean(view) && isJson(contentType ?? 'application/json');
    this.contentType = view && contentType?.includes('+json') ? contentType : undefined;
  }
}
