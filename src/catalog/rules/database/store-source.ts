import { DemarcError, type Container } from '../../../core/index.js';
import type { Store, StoreBatchQuery, StoreQuery, StoreSource } from './store.js';

/** A store, with the rule to name in errors. */
export interface NamedStore {
  readonly rule: string;
  readonly store: Store;
}

export type Supplier = (container: Container | undefined) => Promise<NamedStore>;

const has = (value: unknown, ...keys: PropertyKey[]): boolean =>
  keys.every((key) => Reflect.get(Object(value), key) !== undefined);

function isStore(value: unknown): value is Store {
  return typeof Reflect.get(Object(value), 'find') === 'function' && !Array.isArray(value);
}

/** What to do with an ORM's own object. Two of them have a `find`, which would take our query for a filter of its own. */
function remedyFor(value: unknown): string | undefined {
  if (has(value, 'find', 'createQueryBuilder')) return 'wrap the repository in typeormStore()';
  if (typeof value === 'function' && has(value, 'modelName', 'schema'))
    return 'wrap the model in mongooseStore()';
  if (isStore(value)) return undefined;
  if (has(value, 'findFirst', 'fields')) return 'wrap the model in prismaStore()';
  if (has(value, '$transaction'))
    return 'wrap one of the models in prismaStore(), as in prismaStore(prisma.user)';
  if (
    has(value, Symbol.for('drizzle:Name')) ||
    has(value, 'selectDistinct') ||
    has(value, 'findFirst', 'tableConfig')
  )
    return 'wrap the table in drizzleStore(db, table, sql)';
  if (has(value, 'selectFrom') || has(value, 'executeTakeFirst'))
    return "name the table in kyselyStore(db, 'table')";
  return undefined;
}

const STORES =
  'For a table or model, use typeormStore, prismaStore, drizzleStore, kyselyStore or mongooseStore';

function noStore(rule: string, reason: string): DemarcError {
  return new DemarcError('DEMARC_NO_STORE', `@${rule} has no store: ${reason}.`);
}

function fetcherOf(rule: string, source: StoreSource): (container: Container | undefined) => unknown {
  if (typeof source !== 'function' && isStore(source)) return () => source;
  // Before `token`, which may be the name of a table's column.
  const remedy = remedyFor(source);
  if (remedy) throw noStore(rule, remedy);
  if (typeof source === 'function') {
    const { name } = source;
    if (isStore(source) || isStore(source.prototype) || /^class\b/.test(String(source))) {
      throw noStore(
        rule,
        `${name} is a class. To get it from the container, write { token: ${name} }. For an entity, wrap its repository in typeormStore()`,
      );
    }
    return () => source();
  }
  const token: unknown = source?.token;
  if (token === undefined)
    throw noStore(
      rule,
      `give it a store, () => store or { token }. A circular import can cause this. ${STORES}`,
    );
  return (container) => {
    if (!container) throw noStore(rule, 'it names a token, so pass the `container` option');
    return container.get(token);
  };
}

/** Rejects a bad source at once, and fetches the store anew for each input. */
export function supplierOf(rule: string, source: StoreSource): Supplier {
  const fetchStore = fetcherOf(rule, source);
  return async (container) => {
    const store = await fetchStore(container);
    const remedy = remedyFor(store);
    if (isStore(store) && !remedy) return { rule, store };
    throw noStore(rule, remedy ?? `its function or container gave nothing with a find method. ${STORES}`);
  };
}

/** An empty list, an empty cursor or a count of 0 means "none" to its author, and would mean "found" here. */
function isRow(value: unknown): value is object {
  return (
    typeof value === 'object' && value !== null && !Array.isArray(value) && !(Symbol.asyncIterator in value)
  );
}

export async function findRow({ rule, store }: NamedStore, query: StoreQuery): Promise<object | undefined> {
  const row: unknown = (await store.find(query)) ?? undefined;
  if (row === undefined || isRow(row)) return row;
  throw new DemarcError(
    'DEMARC_BAD_RULE_RESULT',
    `@${rule}: the store's find must return one row or null, not a list, a cursor, a count or a boolean.`,
  );
}

export async function findAmong(
  { rule, store }: NamedStore,
  query: StoreBatchQuery,
): Promise<readonly unknown[]> {
  const values: unknown = await store.findAmong?.(query);
  if (Array.isArray(values)) return values;
  throw new DemarcError(
    'DEMARC_BAD_RULE_RESULT',
    `@${rule}: the store's findAmong must return a list of the column's values.`,
  );
}
