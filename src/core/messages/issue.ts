/** The keys and indices that lead from the root of the input to a value. */
export type Path = readonly (string | number)[];

/** One thing that is wrong with the input. */
export interface Issue {
  /** Ends at the offending key, a missing or unknown one included. Keys are wire names. */
  readonly path: (string | number)[];
  /** The keyword or the rule's name. */
  readonly code: string;
  /** What is wrong, in the reader's language. */
  readonly message: string;
  /** The constraint, such as `{ limit: 8 }`. Never the submitted value. */
  readonly params: Record<string, unknown>;
}

/** What a message can mention: the field's name and the issue's params. */
export interface MessageValues {
  readonly property: string;
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- each code has its own params
  readonly [param: string]: any;
}

/** A template such as `'{property} needs {limit} items'`, or a function of the same values. */
export type Message = string | ((values: MessageValues) => string);

/** One language's messages, by issue code or message key. `'field.email'` names a field. */
export type Catalog = Readonly<Record<string, Message>>;

/** An issue before it has a message, which waits until the reader's language is known. */
export interface RawIssue {
  readonly path: (string | number)[];
  readonly code: string;
  readonly params: Record<string, unknown>;
  /** A catalog key that is more specific than the code, such as `type.repeated`. */
  readonly variant?: string | undefined;
  /** The user's own wording, which wins over the catalog's entry for the code. It may be a catalog key. */
  readonly custom?: Message | undefined;
  /** The wording to use when no catalog has the code. */
  readonly fallback?: Message | undefined;
  /** Values that only a user's own wording may mention. */
  readonly details?: Record<string, unknown> | undefined;
  /** The model that declares the field, for `field.User.email` keys. */
  readonly owner?: string | undefined;
  readonly status?: number | undefined;
}
