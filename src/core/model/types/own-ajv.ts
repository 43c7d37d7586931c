/** An Ajv 8 instance of any dialect, from any copy of Ajv. */
export interface OwnAjv {
  readonly opts: { removeAdditional?: unknown; useDefaults?: unknown; coerceTypes?: unknown };
  readonly RULES: { keywords: Record<string, boolean | undefined> };
  compile(schema: never): unknown;
  getKeyword(keyword: string): unknown;
}
