import type { ErrorObject } from 'ajv/dist/core.js';

/** What a class has said of one object so far. */
export interface ClassResult {
  valid: boolean | undefined;
  /** By the object's path. */
  errors: Map<string, ErrorObject[]> | undefined;
}

/** The results of each class that may meet an object twice. */
export type Matches = Map<Validators, Map<unknown, ClassResult>>;

/** The state of one call, which generated code reads as `this`. */
export interface CallState {
  readonly maxIssues: number;
  /** Whether the value is a copy that a user's own Ajv may write to. */
  readonly mayChange: boolean;
  matches: Matches | undefined;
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
