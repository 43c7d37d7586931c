/** A JSON Schema, as plain data. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- callers index freely into schemas
export type JsonSchema = Record<string, any>;

/** What becomes of a key that the view does not declare. */
export type UnknownPolicy = 'reject' | 'strip' | 'allow';
