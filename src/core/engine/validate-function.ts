import type { ErrorObject } from 'ajv/dist/core.js';

/** The state of one call, which generated code reads as `this`. */
export interface CallState {
  readonly maxIssues: number;
  /** Whether the value is a copy that a user's own Ajv may write to. */
  readonly mayChange: boolean;
  /** What recursive unions have already decided. */
  matches: Map<object, Map<unknown, number>> | undefined;
}

/** Ajv's second argument. Any object spares it allocating an empty one, so the state itself is passed. */
type Place = Partial<CallState> & { readonly instancePath?: string };

export interface Validate {
  (this: CallState, value: unknown, place?: Place): boolean;
  errors?: ErrorObject[] | null | undefined;
}

/** Valid input meets only `quick`. `thorough` is compiled when the first bad input arrives. */
export interface Validators {
  quick: Validate;
  thorough: Validate;
  /** Compiles `quick` now. */
  compile(): void;
}
