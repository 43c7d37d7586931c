import { DemarcError } from '../../../../core/index.js';
import type { ColumnValue, Store } from '../store.js';
import { dayOf } from './day.js';
import { storeOver, unknownColumn, type Reading } from './reader.js';

interface Transformer {
  to(value: unknown): unknown;
  from(value: unknown): unknown;
}

interface Column {
  readonly propertyPath: string;
  readonly type?: unknown;
  readonly transformer?: Transformer | Transformer[];
}

interface QueryBuilder {
  select(selection: string, alias: string): this;
  addSelect(selection: string, alias: string): this;
  andWhere(condition: string): this;
  setParameter(name: string, value: unknown): this;
  withDeleted(): this;
  distinct(distinct: boolean): this;
  cache(enabled: boolean): this;
  limit(count: number): this;
  getRawOne(): Promise<Record<string, unknown> | undefined>;
  getRawMany(): Promise<Record<string, unknown>[]>;
}

interface DataSource {
  readonly driver: { preparePersistentValue(value: unknown, column: Column): unknown };
}

/** The part of a TypeORM `Repository` that {@link typeormStore} uses. */
interface TypeormRepository {
  readonly metadata: {
    readonly name: string;
    findColumnWithPropertyPath(path: string): Column | undefined;
  };
  /** TypeORM 0.3 calls its data source `connection`. */
  readonly manager: { readonly dataSource: DataSource } | { readonly connection: DataSource };
  createQueryBuilder(alias: string): QueryBuilder;
}

/** The options of {@link typeormStore}. */
export interface TypeormStoreOptions {
  /** Counts soft-deleted rows too, as an ordinary unique index does. */
  withDeleted?: boolean;
}

const ALIAS = 'candidate';

/** A store over a TypeORM repository. Columns go by their entity's property names, and values are parameters. */
export function typeormStore(repository: TypeormRepository, options: TypeormStoreOptions = {}): Store {
  const { withDeleted, ...others } = options;
  const [stray] = Object.keys(others);
  if (stray !== undefined) {
    throw new DemarcError(
      'DEMARC_BAD_OPTION',
      `typeormStore(): there is no option "${stray}". The options are withDeleted.`,
    );
  }
  return storeOver(async (reading) => {
    const builder = builderOf(repository, reading);
    if (withDeleted) builder.withDeleted();
    const rows = reading.among ? await builder.getRawMany() : [(await builder.getRawOne()) ?? []].flat();
    const columns = reading.select.map((name) => columnOf(repository, name));
    return rows.map((row) => columns.map((column, index) => fromStored(column, row[`c${index}`])));
  });
}

/** Only a name that the entity itself has is ever written into SQL. */
function columnOf({ metadata }: TypeormRepository, name: string): Column {
  const column = metadata.findColumnWithPropertyPath(name);
  if (column) return column;
  throw unknownColumn(`The entity ${metadata.name}`, name, "the entity's property");
}

function transformersOf({ transformer = [] }: Column): Transformer[] {
  return [transformer].flat();
}

/** A `Date` becomes what saving it would store: for a date column, a day, which the column's `utc` option decides. */
function toStored({ manager }: TypeormRepository, column: Column, value: ColumnValue): unknown {
  const stored = transformersOf(column).reduce<unknown>((result, step) => step.to(result), value);
  if (!(stored instanceof Date)) return stored;
  const { driver } = 'dataSource' in manager ? manager.dataSource : manager.connection;
  return driver.preparePersistentValue(value, column);
}

/** A day stays text, as in an entity, so that no time zone moves it when it goes back into a query. */
function fromStored(column: Column, raw: unknown): unknown {
  const stored = column.type === 'date' && raw instanceof Date ? dayOf(raw) : raw;
  return transformersOf(column).reduceRight((value, step) => step.from(value), stored);
}

function builderOf(
  repository: TypeormRepository,
  { where, except, among, select, limit }: Reading,
): QueryBuilder {
  // Under `cache.alwaysEnabled`, an earlier "no such row" would outlive the row's insert.
  const builder = repository.createQueryBuilder(ALIAS).select('1', 'found').cache(false);
  const sqlOf = (column: Column): string => `${ALIAS}.${column.propertyPath}`;

  const compare = (name: string, value: ColumnValue, parameter: string, equal: boolean): string => {
    const column = columnOf(repository, name);
    const sql = sqlOf(column);
    const stored = toStored(repository, column, value);
    if (stored === null) return equal ? `${sql} IS NULL` : `${sql} IS NOT NULL`;
    builder.setParameter(parameter, stored);
    // `<>` alone is not true of a null column, and would hide that row.
    return equal ? `${sql} = :${parameter}` : `${sql} <> :${parameter} OR ${sql} IS NULL`;
  };

  select.forEach((name, index) => builder.addSelect(sqlOf(columnOf(repository, name)), `c${index}`));
  Object.entries(where).forEach(([name, value], index) => {
    builder.andWhere(compare(name, value, `where${index}`, true));
  });
  if (among) {
    const column = columnOf(repository, among.column);
    const values = among.values.map((value) => toStored(repository, column, value));
    builder
      .distinct(true)
      .andWhere(`${sqlOf(column)} IN (:...among)`)
      .setParameter('among', values);
  } else builder.limit(limit);
  if (!except) return builder;
  const differences = Object.entries(except).map(([name, value], index) =>
    compare(name, value, `except${index}`, false),
  );
  return builder.andWhere(`(${differences.join(' OR ')})`);
}
