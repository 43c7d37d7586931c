import type { Container } from '../base/container.js';
import type { Limits } from '../base/limits.js';

/** What the stages need to know about one run, with every default filled in. */
export interface Settings {
  readonly limits: Required<Limits>;
  readonly context?: unknown;
  readonly container?: Container | undefined;
}
