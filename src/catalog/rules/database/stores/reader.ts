import { DemarcError } from '../../../../core/index.js';
import type { Store, StoreBatchQuery, StoreQuery } from '../store.js';

/** Both kinds of query in one form, so that a driver's store writes its conditions once. */
export interface Reading extends StoreQuery {
  readonly among?: Pick<StoreBatchQuery, 'column' | 'values'>;
  /** How many rows are enough. */
  readonly limit: number;
}

/** Gives each matching row as the values of `select`, in that order. */
export type Reader = (reading: Reading) => Promise<unknown[][]>;

export function storeOver(read: Reader): Store {
  const store: Required<Store> = {
    async find(query) {
      const [row] = await read({ ...query, limit: 1 });
      return row && Object.fromEntries(query.select.map((name, index) => [name, row[index]]));
    },
    async findAmong({ column, values, where, except }) {
      const rows = await read({
        where,
        except,
        among: { column, values },
        select: [column],
        limit: values.length,
      });
      return rows.map(([value]) => value);
    },
  };
  // `{ ...store, find }` must not get a `findAmong` that goes round its own `find`.
  return Object.defineProperty(store, 'findAmong', { enumerable: false });
}

/** `owner` is such as "The entity User". */
export function unknownColumn(owner: string, name: string, spelling: string): DemarcError {
  return new DemarcError(
    'DEMARC_BAD_QUERY',
    `${owner} has no column ${JSON.stringify(name)}. Use the name of ${spelling}, through the rule's column option if the field's differs.`,
  );
}

export function badStoreArgument(store: string, expected: string): DemarcError {
  return new DemarcError(
    'DEMARC_BAD_OPTION',
    `${store}() takes ${expected}. If that does not exist yet, give the rule () => ${store}(…).`,
  );
}
