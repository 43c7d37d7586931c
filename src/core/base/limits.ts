import { DemarcError } from './demarc-error.js';

/** Bounds on the work that one input can cause. */
export interface Limits {
  /** How deep recursive and free-form values may nest. Default 64. */
  maxDepth?: number;
  /** How many issues to find before giving up. Default 100. */
  maxIssues?: number;
  /** How many async rules may be pending at once. Default 10. */
  concurrency?: number;
  /** How many calls of async rules, or queries of database rules, one input may cause. Default 10,000. */
  maxAsyncCalls?: number;
}

export const DEFAULT_LIMITS: Required<Limits> = {
  maxDepth: 64,
  maxIssues: 100,
  concurrency: 10,
  maxAsyncCalls: 10_000,
};

/** Deeper than this, the recursion of a validator could exhaust the stack. */
const DEEPEST = 500;

/** Lays `limits` over `base`, rejecting values that would switch a guard off. */
export function withLimits(base: Required<Limits>, limits: Limits | undefined): Required<Limits> {
  if (limits === undefined) return base;
  const merged = { ...base };
  for (const [name, value] of Object.entries(limits)) {
    if (value === undefined) continue;
    if (!Object.hasOwn(base, name)) {
      throw new DemarcError(
        'DEMARC_BAD_OPTION',
        `There is no limit "${name}". The limits are maxDepth, maxIssues, concurrency and maxAsyncCalls.`,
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
