/** What a {@link DemarcError} is about. docs/reference/errors.md explains each code. */
export type ErrorCode =
  | 'DEMARC_ASYNC_RULE'
  | 'DEMARC_BAD_CHOICE'
  | 'DEMARC_BAD_DISCRIMINATOR'
  | 'DEMARC_BAD_DECLARATION'
  | 'DEMARC_BAD_KEYWORD'
  | 'DEMARC_BAD_OPTION'
  | 'DEMARC_BAD_PATTERN'
  | 'DEMARC_BAD_QUERY'
  | 'DEMARC_BAD_RESPONSE'
  | 'DEMARC_BAD_RULE_RESULT'
  | 'DEMARC_CANNOT_EXPRESS'
  | 'DEMARC_CANNOT_PROJECT'
  | 'DEMARC_DUPLICATE_OPERATION'
  | 'DEMARC_FRAMEWORK_CHANGED'
  | 'DEMARC_GUARD_ORDER'
  | 'DEMARC_GUARD_THREW'
  | 'DEMARC_IGNORED_HEADER'
  | 'DEMARC_MAX_DEPTH'
  | 'DEMARC_NAME_CLASH'
  | 'DEMARC_MINIFIED_NAMES'
  | 'DEMARC_NO_ASSETS'
  | 'DEMARC_NO_FIELDS'
  | 'DEMARC_NO_PARSER'
  | 'DEMARC_NO_STORE'
  | 'DEMARC_NO_TYPE'
  | 'DEMARC_OWN_AJV'
  | 'DEMARC_TOO_MANY_UNIONS'
  | 'DEMARC_UNDOCUMENTED_ROUTE'
  | 'DEMARC_UNKNOWN_DOCUMENT'
  | 'DEMARC_RULE_THREW'
  | 'DEMARC_UNKNOWN_FIELD'
  | 'DEMARC_UNKNOWN_FORMAT'
  | 'DEMARC_UNKNOWN_GROUP'
  | 'DEMARC_UNKNOWN_KEYWORD'
  | 'DEMARC_UNMATCHED_PARAMS';

/** A mistake in the program, as opposed to bad input. The message says what, where and what to do. */
export class DemarcError extends Error {
  override readonly name = 'DemarcError';
  /** Which mistake it is. Unlike the message, it does not change between versions. */
  readonly code: ErrorCode;

  constructor(code: ErrorCode, message: string, options?: { cause?: unknown }) {
    super(`${code}: ${message}`, options);
    this.code = code;
  }
}
