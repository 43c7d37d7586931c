import type { Store } from '../store.js';
import { badStoreArgument, storeOver } from './reader.js';

interface Expressions {
  (column: string, operator: string, value: unknown): unknown;
  or(conditions: unknown[]): unknown;
  lit(value: number): { as(alias: string): unknown };
  ref(column: string): { as(alias: string): unknown };
}

interface QueryBuilder {
  select(selection: (expressions: Expressions) => unknown[]): this;
  where(column: string, operator: string, value: unknown): this;
  where(condition: (expressions: Expressions) => unknown): this;
  distinct(): this;
  limit(count: number): this;
  execute(): Promise<Record<string, unknown>[]>;
}

/** A store over one table of a Kysely instance or transaction. Columns go by the names that your queries use. */
export function kyselyStore(db: { selectFrom(table: never): unknown }, table: string): Store {
  if (typeof db?.selectFrom !== 'function' || typeof table !== 'string')
    throw badStoreArgument('kyselyStore', "a Kysely instance and a table's name");
  return storeOver(async ({ where, except, among, select, limit }) => {
    // Kysely types these by the app's own tables, which are unknown here.
    let query = (db.selectFrom(table as never) as QueryBuilder).select((sql) => [
      sql.lit(1).as('found'),
      ...select.map((name, index) => sql.ref(name).as(`c${index}`)),
    ]);
    for (const [name, value] of Object.entries(where))
      query = query.where(name, value === null ? 'is' : '=', value);
    if (except) {
      query = query.where((sql) =>
        sql.or(
          // `<>` alone is not true of a null column, and would hide that row.
          Object.entries(except).flatMap(([name, value]) =>
            value === null ? [sql(name, 'is not', null)] : [sql(name, '<>', value), sql(name, 'is', null)],
          ),
        ),
      );
    }
    const rows = await (
      among ? query.where(among.column, 'in', among.values).distinct() : query.limit(limit)
    ).execute();
    return rows.map((row) => select.map((_, index) => row[`c${index}`]));
  });
}
