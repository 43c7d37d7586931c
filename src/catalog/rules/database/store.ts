import { DemarcError, type Container } from '../../../core/index.js';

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

/** One table or collection, as `Unique` and `Exists` see it. */
export interface Store {
  /** Any one row that matches the query, or null or undefined if there is none. */
  find(query: StoreQuery): PromiseLike<object | null | undefined>;
}

/** A store; a function that gives one when it is needed; or its token in the app's container. */
export type StoreSource = Store | (() => Store | PromiseLike<Store>) | { readonly token: unknown };

/** Asks a store. It gives the row, or undefined. */
export type Lookup = (query: StoreQuery, container: Container | undefined) => Promise<object | undefined>;

function isStore(value: unknown): value is Store {
  return typeof Reflect.get(Object(value), 'find') === 'function' && !Array.isArray(value);
}

/** An empty list, an empty cursor or a count of 0 means "none" to its author, and would mean "found" here. */
function isRow(value: unknown): value is object {
  return (
    typeof value === 'object' && value !== null && !Array.isArray(value) && !(Symbol.asyncIterator in value)
  );
}

function noStore(rule: string, reason: string): DemarcError {
  return new DemarcError('DEMARC_NO_STORE', `@${rule} has no store: ${reason}.`);
}

function supplierOf(rule: string, source: StoreSource): (container: Container | undefined) => unknown {
  if (typeof source === 'function') {
    if (isStore(source) || isStore(source.prototype))
      throw noStore(
        rule,
        `${source.name} is a class. To get it from the container, write { token: ${source.name} }`,
      );
    return () => source();
  }
  if (isStore(source)) return () => source;
  const token: unknown = source?.token;
  if (token === undefined)
    throw noStore(rule, 'give it a store, () => store or { token }. A circular import can cause this');
  return (container) => {
    if (!container) throw noStore(rule, 'it names a token, so pass the `container` option');
    return container.get(token);
  };
}

/** Rejects a bad source at once, and fetches the store anew for each query. */
export function lookupIn(rule: string, source: StoreSource): Lookup {
  const supply = supplierOf(rule, source);
  return async (query, container) => {
    const store = await supply(container);
    if (!isStore(store)) throw noStore(rule, 'its function or container gave nothing with a find method');
    // A TypeORM repository has a `find` too, which would take the query for its own options and ignore `except`.
    if ('createQueryBuilder' in store) throw noStore(rule, 'wrap the repository in typeormStore()');
    const row: unknown = (await store.find(query)) ?? undefined;
    if (row === undefined || isRow(row)) return row;
    throw new DemarcError(
      'DEMARC_BAD_RULE_RESULT',
      `@${rule}: the store's find must return one row or null, not a list, a cursor, a count or a boolean.`,
    );
  };
}
