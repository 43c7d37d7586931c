/** What a column is compared with. Never an object or a list, which a driver could read as an operator. */
export type ColumnValue = string | number | bigint | boolean | Date | null;

/** Values by column name. */
export type Columns = Readonly<Record<string, ColumnValue>>;

/** A question about one table. */
export interface StoreQuery {
  /** The row has all of these values; `null` asks for a null column. Never empty. */
  readonly where: Columns;
  /** A row that has all of these values does not count. Absent, or else never empty. */
  readonly except?: Columns;
  /** The columns that the response must hold. Usually none. */
  readonly select: readonly string[];
}

/** A question about many values of one column. */
export interface StoreBatchQuery {
  /** The column that holds the values. */
  readonly column: string;
  /** From 2 to 500 distinct values of one type, and never null. */
  readonly values: readonly ColumnValue[];
  /** The row has all of these values too; `null` asks for a null column. Often empty. */
  readonly where: Columns;
  /** A row that has all of these values does not count. Absent, or else never empty. */
  readonly except?: Columns;
}

/** One table or collection, as `Unique` and `Exists` see it. */
export interface Store {
  /** Any one row that matches the query, or null or undefined if there is none. */
  find(query: StoreQuery): PromiseLike<object | null | undefined>;
  /** What `column` holds in the rows that match. It may leave some out, but is empty only if no row matches. */
  findAmong?(query: StoreBatchQuery): PromiseLike<readonly unknown[]>;
}

/** A store; a function that gives one when it is needed; or its token in the app's container. */
export type StoreSource = Store | (() => Store | PromiseLike<Store>) | { readonly token: unknown };
