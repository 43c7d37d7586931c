import { batched, type BatchCall, type BatchItem, type RuleFunction } from '../../../core/index.js';
import { findAmong, findRow, type NamedStore, type Supplier } from './store-source.js';
import type { Columns, ColumnValue, StoreQuery } from './store.js';

/** What one value needs to know from a store. */
export interface Question {
  readonly query: StoreQuery;
  /** Takes the row that matches, if any, and may ask something further. */
  settle(row: object | undefined): Question | void;
}

/** One query, with every question that it settles. */
interface Distinct {
  readonly query: StoreQuery;
  readonly questions: Question[];
}

/** With the other columns, below the 999 parameters of an old SQLite and Oracle's 1,000 in a list. */
const BATCH_SIZE = 500;

/** A rule that puts each distinct question of one input to its store once, and many in one query where the store can. */
export function asking(
  supply: Supplier,
  questionOf: (item: BatchItem) => Question | undefined,
): RuleFunction {
  return batched(async (items, container) => {
    const questions = items.flatMap((item) => questionOf(item) ?? []);
    return questions.length === 0 ? [] : callsFor(await supply(container), questions);
  });
}

function groupBy<T>(items: readonly T[], keyOf: (item: T) => unknown): [T, ...T[]][] {
  const groups = new Map<unknown, [T, ...T[]]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return [...groups.values()];
}

/** The same for a number and the text that a driver gives for it. */
const textOf = (value: unknown): string => (value instanceof Date ? `${value.getTime()}` : String(value));

const typed = (columns: Columns = {}): string[][] =>
  Object.entries(columns).map(([name, value]) => [name, typeof value, textOf(value)]);

const keyOf = ({ where, except, select }: StoreQuery): string =>
  JSON.stringify([typed(where), typed(except), select]);

function callsFor(source: NamedStore, questions: readonly Question[]): BatchCall[] {
  const all = groupBy(questions, ({ query }) => keyOf(query)).map((same) => ({
    query: same[0].query,
    questions: same,
  }));
  const column = all.length > 1 && source.store.findAmong ? mostVaried(all) : undefined;
  if (column === undefined) return all.map((one) => single(source, one));

  const alike = groupBy(all, (one) => {
    const { where, select } = one.query;
    const value = where[column];
    if (select.length > 0 || value === undefined || value === null || typeof value === 'boolean') return one;
    // Values of two types stay apart, since `textOf` could not tell them apart in the result.
    return keyOf({ ...one.query, where: { ...where, [column]: typeof value } });
  });
  return alike.flatMap((group) =>
    Array.from({ length: Math.ceil(group.length / BATCH_SIZE) }, (_, index) =>
      together(source, column, group.slice(index * BATCH_SIZE, (index + 1) * BATCH_SIZE), false),
    ).flat(),
  );
}

/** The column with the most distinct values, which leaves the fewest batches. */
function mostVaried(all: readonly Distinct[]): string | undefined {
  const columns = groupBy(
    all.flatMap(({ query }) => typed(query.where)),
    ([name]) => name,
  );
  const counted = columns.map((cells) => ({
    name: cells[0][0],
    count: new Set(cells.map(([, , text]) => text)).size,
  }));
  return counted.sort((a, b) => b.count - a.count)[0]?.name;
}

function settle(source: NamedStore, all: readonly Distinct[], row: object | undefined): BatchCall[] {
  const further = all.flatMap(({ questions }) => questions.flatMap((question) => question.settle(row) ?? []));
  return callsFor(source, further);
}

function single(source: NamedStore, one: Distinct): BatchCall {
  return async () => settle(source, [one], await findRow(source, one.query));
}

/**
 * The database decides what is equal, so it may give "ada" for "Ada". A value is therefore missing only when a query
 * that names it finds nothing at all. Those that do not come back are asked again together, and then one by one.
 */
function together(
  source: NamedStore,
  column: string,
  batch: readonly Distinct[],
  isRetry: boolean,
): BatchCall[] {
  const [first] = batch;
  if (!first || batch.length === 1) return batch.map((one) => single(source, one));
  const valueOf = ({ query }: Distinct): ColumnValue => query.where[column] ?? null;
  const { except } = first.query;
  const where = Object.fromEntries(Object.entries(first.query.where).filter(([name]) => name !== column));
  const call: BatchCall = async () => {
    const stored = await findAmong(source, {
      column,
      values: batch.map(valueOf),
      where,
      ...(except && { except }),
    });
    if (stored.length === 0) return settle(source, batch, undefined);
    // A document matches each item of a list that it holds.
    const texts = new Set(
      stored.flat().flatMap((value) => (value === null || value === undefined ? [] : textOf(value))),
    );
    const isFound = (one: Distinct): boolean => texts.has(textOf(valueOf(one)));
    const rest = batch.filter((one) => !isFound(one));
    const isLast = isRetry || rest.length === batch.length;
    return [
      ...settle(source, batch.filter(isFound), {}),
      ...(isLast ? rest.map((one) => single(source, one)) : together(source, column, rest, true)),
    ];
  };
  return [call];
}
