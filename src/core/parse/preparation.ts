import type { Settings } from './settings.js';
import type { Plan } from './stage.js';

/** The state of one preparation. */
export interface Preparing {
  readonly settings: Settings;
  /** How many recursive layouts are open. */
  depth: number;
  /** The first error that a sanitizer threw. It counts only if the input turns out valid. */
  sanitizerError: { readonly error: unknown } | undefined;
  /** What recursive unions have already made of a value. */
  choices: Map<object, Map<unknown, unknown>> | undefined;
  /** Set where a default is tried ahead of any request. */
  readonly isRehearsal?: true;
}

export interface Preparation {
  /** Decode text by the schema. */
  readonly text: boolean;
  /** Run sanitizers, fill defaults and drop unknown keys. */
  readonly clean: boolean;
  /** The plan of a preparation that differs from this one. */
  planWith(change: { text?: boolean; clean?: boolean }): Plan<Preparing>;
}

/** Thrown where decoding or a sanitizer has made a value deeper than the limit. */
export const TOO_DEEP = Symbol('too deep');

/** Thrown where a rehearsal meets a sanitizer, whose result may depend on the request. */
export const NEEDS_REQUEST = Symbol('needs a request');
