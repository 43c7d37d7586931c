import type { Columns, ColumnValue, Store } from '../store.js';
import { badStoreArgument, storeOver, unknownColumn } from './reader.js';

/** The part of a Mongoose model that {@link mongooseStore} uses. */
interface MongooseModel {
  readonly modelName: string;
  readonly schema: { path(name: string): unknown };
  readonly base: { trusted(filter: object): unknown };
  find(filter: never, projection?: never, options?: never): unknown;
}

/** A store over a Mongoose model. Columns go by the schema's paths, and `id` stands for `_id` unless it is one itself. */
export function mongooseStore(model: MongooseModel): Store {
  if (typeof model?.find !== 'function' || !model.schema)
    throw badStoreArgument('mongooseStore', 'a Mongoose model');

  return storeOver(async ({ where, except, among, select, limit }) => {
    const conditions = conditionsOf(model, where);
    if (!conditions) return [];
    const excepted = except && conditionsOf(model, except);
    if (excepted) conditions.push({ $nor: [{ $and: excepted }] });
    if (among) {
      const path = pathOf(model, among.column);
      const $in = among.values.filter((value) => canHold(model, path, value));
      // `sanitizeFilter` would otherwise take this operator for a client's.
      conditions.push({ [path]: model.base.trusted({ $in }) });
    }
    const paths = select.map((name) => pathOf(model, name));
    const projection = Object.fromEntries(['_id', ...paths].map((path) => [path, 1]));
    // Not `distinct`, which the hooks of soft-delete and tenant plugins often overlook. Mongoose types the
    // arguments by the app's own schema, which is unknown here.
    const query = model.find(
      { $and: conditions } as never,
      projection as never,
      { limit, lean: true } as never,
    );
    const documents = await (query as PromiseLike<object[]>);
    return documents.map((document) => paths.map((path) => valueAt(document, path)));
  });
}

/** Under `strictQuery`, Mongoose drops an unknown path from a filter, which then matches every document. */
function pathOf({ schema, modelName }: MongooseModel, name: string): string {
  if (schema.path(name)) return name;
  if (name === 'id') return '_id';
  throw unknownColumn(`The model ${modelName}`, name, "the schema's path");
}

/** Casts as a query does, setters included, and sends nothing. */
function canHold(model: MongooseModel, path: string, value: ColumnValue): boolean {
  try {
    (model.find({ [path]: value } as never) as { cast(): unknown }).cast();
    return true;
  } catch (error) {
    if (Reflect.get(Object(error), 'name') === 'CastError') return false;
    throw error;
  }
}

/** Undefined where no document can have these values, as with text that is no ObjectId. */
function conditionsOf(model: MongooseModel, columns: Columns): object[] | undefined {
  const entries = Object.entries(columns).map(([name, value]) => [pathOf(model, name), value] as const);
  if (!entries.every(([path, value]) => canHold(model, path, value))) return undefined;
  return entries.map(([path, value]) => ({ [path]: value }));
}

/** An ObjectId, a UUID or a Decimal128 becomes its text, which Mongoose casts back. */
function valueAt(document: object, path: string): unknown {
  const value = path.split('.').reduce<unknown>((holder, key) => Reflect.get(Object(holder), key), document);
  return Reflect.get(Object(value), '_bsontype') ? String(value) : (value ?? null);
}
