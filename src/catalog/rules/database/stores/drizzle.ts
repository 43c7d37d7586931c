import type { ColumnValue, Store } from '../store.js';
import { dayOf } from './day.js';
import { badStoreArgument, storeOver, unknownColumn } from './reader.js';

interface Column {
  readonly dataType: string;
  getSQLType(): string;
}

interface QueryBuilder extends PromiseLike<Record<string, unknown>[]> {
  where(condition: unknown): this;
  limit(count: number): this;
  $withCache?(enabled: false): this;
}

/** The part of a Drizzle database or transaction that {@link drizzleStore} uses. */
interface DrizzleDatabase {
  select(fields: never): unknown;
  selectDistinct(fields: never): unknown;
}

/** Drizzle's `sql` tag. */
interface SqlTag {
  (strings: TemplateStringsArray, ...parts: unknown[]): unknown;
  param(value: unknown, column: unknown): unknown;
  join(parts: unknown[], separator: unknown): unknown;
}

/**
 * A store over a Drizzle table. Columns go by the table's property names. `sql` is the export of `drizzle-orm`,
 * which demarc does not load itself.
 */
export function drizzleStore(db: DrizzleDatabase, table: { getSQL(): unknown }, sql: SqlTag): Store {
  if (
    typeof db?.select !== 'function' ||
    typeof table?.getSQL !== 'function' ||
    typeof sql?.param !== 'function'
  )
    throw badStoreArgument('drizzleStore', "a database, a table, and the sql that 'drizzle-orm' exports");
  const parameter = (column: Column, value: ColumnValue): unknown =>
    sql.param(inModeOf(column, value), column);
  const equals = ([name, value]: [string, ColumnValue]): unknown => {
    const column = columnOf(table, name);
    return value === null ? sql`${column} is null` : sql`${column} = ${parameter(column, value)}`;
  };
  const differs = ([name, value]: [string, ColumnValue]): unknown => {
    const column = columnOf(table, name);
    // `<>` alone is not true of a null column, and would hide that row.
    return value === null
      ? sql`${column} is not null`
      : sql`${column} <> ${parameter(column, value)} or ${column} is null`;
  };

  return storeOver(async ({ where, except, among, select, limit }) => {
    const conditions = Object.entries(where).map(equals);
    if (except) conditions.push(sql`(${sql.join(Object.entries(except).map(differs), sql` or `)})`);
    if (among) {
      const column = columnOf(table, among.column);
      conditions.push(sql`${column} in ${among.values.map((value) => parameter(column, value))}`);
    }
    const columns = select.map((name, index) => [`c${index}`, columnOf(table, name)]);
    // Drizzle types these by the app's own tables, which are unknown here.
    const fields = Object.fromEntries([['found', sql`1`], ...columns]) as never;
    const selection = (among ? db.selectDistinct(fields) : db.select(fields)) as {
      from(table: object): QueryBuilder;
    };
    const query = selection
      .from(table)
      .where(sql.join(conditions, sql` and `))
      .limit(limit);
    // Under a global cache, an earlier "no such row" could outlive the row's insert.
    const rows = await (query.$withCache?.(false) ?? query);
    return rows.map((row) => select.map((_, index) => row[`c${index}`]));
  });
}

function columnOf(table: object, name: string): Column {
  const column = Reflect.get(table, name);
  if (typeof column?.getSQLType === 'function') return column;
  const owner = `The table ${Reflect.get(table, Symbol.for('drizzle:Name'))}`;
  throw unknownColumn(owner, name, "the table's property");
}

/** A date or timestamp column takes either a `Date` or text, by its `mode`, and a field may have the other. */
function inModeOf(column: Column, value: ColumnValue): ColumnValue {
  if (column.dataType === 'date') return typeof value === 'string' ? new Date(value) : value;
  if (!(value instanceof Date)) return value;
  return column.getSQLType() === 'date' ? dayOf(value) : value.toISOString();
}
