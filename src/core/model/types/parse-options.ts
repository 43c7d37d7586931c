import type { Container } from '../../base/container.js';
import type { Limits } from '../../base/limits.js';
import type { Catalog } from '../../messages/issue.js';

/** How one call reads its input. */
export interface ParseOptions {
  /** Handed to rules, sanitizers and `choose`. */
  context?: unknown;
  /** Supplies the instances of rule and sanitizer classes. */
  container?: Container;
  /** One locale's catalog. What it lacks is said in English. */
  messages?: Catalog;
  /** `'text'` decodes strings by the schema, as for a query or a form. Default `'json'`. */
  from?: 'json' | 'text';
  /** Return class instances instead of plain objects. */
  instance?: boolean;
  /** Laid over the view's limits. */
  limits?: Limits;
}

/** How one call projects its value. */
export interface ProjectOptions {
  /** Handed to `choose`. */
  context?: unknown;
}

/** How `apply` checks the merged value. */
export type ApplyOptions = Omit<ParseOptions, 'from'>;
