import { DemarcError } from '../../../core/index.js';
import type { ColumnValue, Store, StoreQuery } from './store.js';

interface Transformer {
  to(value: unknown): unknown;
  from(value: unknown): unknown;
}

interface Column {
  readonly propertyPath: string;
  readonly transformer?: Transformer | Transformer[];
}

interface QueryBuilder {
  select(selection: string, alias: string): this;
  addSelect(selection: string, alias: string): this;
  andWhere(condition: string): this;
  setParameter(name: string, value: unknown): this;
  withDeleted(): this;
  limit(count: number): this;
  getRawOne(): Promise<Record<string, unknown> | undefined>;
}

/** The part of a TypeORM `Repository` that {@link typeormStore} uses. */
interface TypeormRepository {
  readonly metadata: {
    readonly name: string;
    findColumnWithPropertyPath(path: string): Column | undefined;
  };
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
  return {
    async find(query) {
      const builder = builderOf(repository, query);
      const row = await (withDeleted ? builder.withDeleted() : builder).getRawOne();
      if (!row) return undefined;
      const read = (name: string, index: number): unknown =>
        transformersOf(columnOf(repository, name)).reduceRight(
          (value, step) => step.from(value),
          row[`c${index}`],
        );
      return Object.fromEntries(query.select.map((name, index) => [name, read(name, index)]));
    },
  };
}

/** Only a name that the entity itself has is ever written into SQL. */
function columnOf({ metadata }: TypeormRepository, name: string): Column {
  const column = metadata.findColumnWithPropertyPath(name);
  if (column) return column;
  throw new DemarcError(
    'DEMARC_BAD_QUERY',
    `The entity ${metadata.name} has no column ${JSON.stringify(name)}. Use the name of the entity's property, through the rule's column option if the field's differs.`,
  );
}

function transformersOf({ transformer = [] }: Column): Transformer[] {
  return [transformer].flat();
}

function builderOf(repository: TypeormRepository, { where, except, select }: StoreQuery): QueryBuilder {
  const builder = repository.createQueryBuilder(ALIAS).select('1', 'found').limit(1);
  const sqlOf = (column: Column): string => `${ALIAS}.${column.propertyPath}`;

  const compare = (name: string, value: ColumnValue, parameter: string, equal: boolean): string => {
    const column = columnOf(repository, name);
    const sql = sqlOf(column);
    const stored = transformersOf(column).reduce<unknown>((result, step) => step.to(result), value);
    if (stored === null) return equal ? `${sql} IS NULL` : `${sql} IS NOT NULL`;
    builder.setParameter(parameter, stored);
    // `<>` alone is not true of a null column, and would hide that row.
    return equal ? `${sql} = :${parameter}` : `${sql} <> :${parameter} OR ${sql} IS NULL`;
  };

  select.forEach((name, index) => builder.addSelect(sqlOf(columnOf(repository, name)), `c${index}`));
  Object.entries(where).forEach(([name, value], index) => {
    builder.andWhere(compare(name, value, `where${index}`, true));
  });
  if (!except) return builder;
  const differences = Object.entries(except).map(([name, value], index) =>
    compare(name, value, `except${index}`, false),
  );
  return builder.andWhere(`(${differences.join(' OR ')})`);
}
