import { DemarcError, type RuleInfo } from '../../../core/index.js';
import type { Columns, ColumnValue } from './store.js';

/** Gives values by column name, such as `({ context }) => ({ id: context.params.id })`. */
export type ColumnsFrom = (info: RuleInfo) => Columns;

function isColumnValue(value: unknown): value is ColumnValue {
  if (typeof value === 'number') return Number.isFinite(value);
  if (value instanceof Date) return !Number.isNaN(value.getTime());
  return value === null || ['string', 'bigint', 'boolean'].includes(typeof value);
}

/** Drivers drop an undefined value from a query, and read an object as an operator. Neither may reach one. */
export function checkedColumns(source: string, columns: unknown): Columns {
  const entries = typeof columns === 'object' && columns !== null ? Object.entries(columns) : [];
  if (entries.length === 0 || Array.isArray(columns)) {
    throw new DemarcError(
      'DEMARC_BAD_QUERY',
      `${source} gave no columns. Return an object such as { id: 1 } at once, or limit the rule with groups.`,
    );
  }
  for (const [column, value] of entries) {
    if (isColumnValue(value)) continue;
    throw new DemarcError(
      'DEMARC_BAD_QUERY',
      value === undefined
        ? `${source} has no value for "${column}". Check its name, or limit the rule to the groups that have it.`
        : `${source} cannot compare "${column}": its value must be a string, a finite number, a boolean, a valid Date or null.`,
    );
  }
  return Object.fromEntries(entries);
}

/** The checked values, narrowed by the rule's scope. */
export function withinScope(
  rule: string,
  values: object,
  scope: ColumnsFrom | undefined,
  info: RuleInfo,
): Columns {
  const checked = checkedColumns(`@${rule}`, values);
  if (!scope) return checked;
  const narrowing = checkedColumns(`The scope of @${rule}`, scope(info));
  const shared = Object.keys(narrowing).find((column) => Object.hasOwn(checked, column));
  if (shared === undefined) return { ...checked, ...narrowing };
  throw new DemarcError(
    'DEMARC_BAD_QUERY',
    `The scope of @${rule} names "${shared}", which the rule itself compares. Take it out of the scope.`,
  );
}
