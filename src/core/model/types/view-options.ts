import type { UnknownPolicy } from '../../base/json-schema.js';
import type { Limits } from '../../base/limits.js';

/** How a view treats its input. Nested classes inherit these. */
export interface ViewOptions {
  /** What becomes of undeclared keys. Default `'reject'`. */
  unknown?: UnknownPolicy;
  /** `'annotate'` documents formats without checking them. Default `'assert'`. */
  formats?: 'assert' | 'annotate';
  /** Bounds on the work that one input can cause. */
  limits?: Limits;
}

/** The options of `union`. */
export interface UnionOptions extends ViewOptions {
  /** The field whose value says which view reads the input. */
  discriminator?: string;
}
