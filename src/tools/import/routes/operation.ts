import type { Dictionary } from '../../../core/faces/basics.js';
import type { Definition, Schema } from '../definition.js';
import type { Reader } from '../normalize.js';
import type { Place } from '../place.js';
import type { References } from '../references.js';

/** What reading operations needs from the whole import. */
export interface Reading {
  readonly references: References;
  /** The definition for the schema of a request's or a response's body. */
  bodyAt(schema: Place): Definition;
  /** A definition for a schema that the source does not write out. `place` serves only to tell it from others. */
  compose(place: Place, name: string, read: (reader: Reader) => Schema): Definition;
  warn(place: Place, message: string): void;
}

/** A request's or a response's body. */
export interface Content {
  readonly types: readonly string[];
  readonly isFile: boolean;
  /** Absent for a file, and where the source gives none. */
  readonly schema: Definition | undefined;
  readonly examples: Dictionary | undefined;
}

export interface RequestBody extends Content {
  readonly required: boolean;
  /** For a form: the media types that `encoding` gives for its fields. */
  readonly form: ReadonlyMap<string, string[]> | undefined;
  /** By media type, what a spec has no key for. */
  readonly notes: Dictionary | undefined;
}

export interface Response {
  readonly description: string | undefined;
  readonly content: Content | undefined;
  readonly headers: Definition | undefined;
}

/** An operation of any dialect, in the terms of a route's spec. */
export interface Operation {
  readonly place: Place;
  /** The words to name it by. */
  readonly name: string;
  readonly method: string;
  /** Its path, or the name of its webhook. */
  readonly path: string;
  readonly isWebhook: boolean;
  /** The keys of the spec that are plain data, such as `summary`. */
  readonly notes: Dictionary;
  /** The classes for `params`, `query`, `headers` and `cookies`. */
  readonly parts: ReadonlyMap<string, Definition>;
  readonly body: RequestBody | undefined;
  readonly responses: ReadonlyMap<string, Response>;
  /** What a spec has no key for. */
  readonly openapi: Dictionary;
}
