/** What `@Field` takes. */
export type FieldSchema = object | boolean;

/** What `@Model` takes. */
export type ModelOptions = { name?: string; [keyword: string]: unknown };

/** Keywords for the list that `view.array()` makes. */
export type ArrayKeywords = Record<string, unknown>;
