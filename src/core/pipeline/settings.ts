import { DemarcError } from '../errors/demarc-error.js';
import type { Catalog } from '../issues/issue.js';

/** Bounds on the work that one input can cause. */
export interface Limits {
  /** How deep recursive and free-form values may nest. Default 64. */
  maxDepth?: number;
  /** How many issues to find before giving up. Default 100. */
  maxIssues?: number;
  /** How many async rules may be pending at once. Default 10. */
  concurrency?: number;
}

/** A dependency-injection container, such as typedi's. */
export interface Container {
  /** The instance of a class, or the value of a token. */
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- containers overload `get` in many ways
  get(token: any): unknown;
}

/** How one call reads its input. */
export interface ParseOptions {
  /** Handed to rules and sanitizers. */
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

/** What the stages need to know about one run, with every default filled in. */
export interface Settings {
  readonly limits: Required<Limits>;
  readonly context?: unknown;
  readonly container?: Container | undefined;
}

export const DEFAULT_LIMITS: Required<Limits> = { maxDepth: 64, maxIssues: 100, concurrency: 10 };

/** Deeper than this, the recursion of a validator could exhaust the stack. */
const DEEPEST = 500;

/** Lays `limits` over `base`, refusing values that would switch a guard off. */
export function withLimits(base: Required<Limits>, limits: Limits | undefined): Required<Limits> {
  if (limits === undefined) return base;
  const merged = { ...base };
  for (const [name, value] of Object.entries(limits)) {
    if (value === undefined) continue;
    if (!Object.hasOwn(base, name)) {
      throw new DemarcError(
        'DEMARC_BAD_OPTION',
        `There is no limit "${name}". The limits are maxDepth, maxIssues and concurrency.`,
      );
    }
    if (!Number.isInteger(value) || value < 1 || (name === 'maxDepth' && value > DEEPEST)) {
      const range = name === 'maxDepth' ? `from 1 to ${DEEPEST}` : 'of 1 or more';
      throw new DemarcError('DEMARC_BAD_OPTION', `limits.${name} must be a whole number ${range}.`);
    }
    merged[name as keyof Limits] = value; // Checked against `base` above.
  }
  return merged;
}
