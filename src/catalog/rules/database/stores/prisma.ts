import type { Columns, ColumnValue, Store } from '../store.js';
import { badStoreArgument, storeOver, unknownColumn } from './reader.js';

type Row = Record<string, unknown>;

/** The part of a Prisma model, such as `prisma.user`, that {@link prismaStore} uses. */
interface PrismaModel {
  readonly fields: object;
  findMany(args: never): PromiseLike<unknown>;
}

/** A store over a model of a Prisma client, such as `prisma.user`. Columns go by the model's field names. */
export function prismaStore(model: PrismaModel): Store {
  if (typeof model?.findMany !== 'function' || !model.fields)
    throw badStoreArgument('prismaStore', 'a model of the client, such as prisma.user');
  const filterOf = (columns: Columns): object[] =>
    Object.entries(columns).map(([name, value]) => ({ [name]: { equals: asTypeOf(model, name, value) } }));

  return storeOver(async ({ where, except, among, select, limit }) => {
    const AND = filterOf(where);
    if (among)
      AND.push({ [among.column]: { in: among.values.map((value) => asTypeOf(model, among.column, value)) } });
    // Prisma needs at least one field.
    const names = [...select, ...Object.keys(except ?? where)];
    for (const name of names) typeOf(model, name);
    const fields = Object.fromEntries(names.map((name) => [name, true]));
    // Prisma types these by the app's own models, which are unknown here.
    const findMany = (args: object): PromiseLike<Row[]> =>
      model.findMany({ ...args, select: fields } as never) as PromiseLike<Row[]>;

    let rows = await findMany({
      where: { AND, ...(except && { NOT: { AND: filterOf(except) } }) },
      take: limit,
    });
    if (except && rows.length === 0) {
      // NOT hides a row with a null in one of those columns too. A filter cannot ask for it: Prisma rejects null for a
      // required field, and does not say which fields are. Only such rows and the excepted one are left to read.
      const differsByNull = (row: Row): boolean =>
        Object.entries(except).some(([name, value]) => value !== null && row[name] === null);
      rows = (await findMany({ where: { AND } })).filter(differsByNull);
    }
    const isDecimal = (row: Row, name: string): boolean =>
      row[name] !== null && typeOf(model, name) === 'Decimal';
    return rows.map((row) => select.map((name) => (isDecimal(row, name) ? String(row[name]) : row[name])));
  });
}

/** Also keeps out `OR`, `NOT` and relations, which stand beside the fields in a filter. */
function typeOf({ fields }: PrismaModel, name: string): string {
  const type = Reflect.get(fields, name)?.typeName;
  if (typeof type === 'string') return type;
  throw unknownColumn(`The model ${Object.values(fields)[0]?.modelName}`, name, "the model's field");
}

/** Prisma rejects a day as text, even for a date column. */
function asTypeOf(model: PrismaModel, name: string, value: ColumnValue): ColumnValue {
  return typeOf(model, name) === 'DateTime' && typeof value === 'string' ? new Date(value) : value;
}
