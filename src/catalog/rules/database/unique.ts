import { defineRule, type RuleDecorator, type RuleInfo } from '../../../core/index.js';
import { RULE_MESSAGES } from '../messages.js';
import { checkedColumns, withinScope } from './columns.js';
import { badOption, commonOptions, isName, onlyOn, type UniqueOptions } from './options.js';
import { asking, type Question } from './questions.js';
import { supplierOf, type Supplier } from './store-source.js';
import type { StoreQuery, StoreSource } from './store.js';

type Field = readonly [property: string, column: string];

const TAKEN = { message: RULE_MESSAGES.unique, status: 409 };

function exceptionOf({ except }: UniqueOptions, info: RuleInfo): Pick<StoreQuery, 'except'> {
  return except ? { except: checkedColumns('The except of @Unique', except(info)) } : {};
}

const uniqueValue = defineRule('unique', (supply: Supplier, options: UniqueOptions) => ({
  ...TAKEN,
  validate: asking(supply, ({ value, info, property, report }) => {
    const where = withinScope('Unique', { [options.column ?? String(property)]: value }, options.scope, info);
    return {
      query: { where, ...exceptionOf(options, info), select: [] },
      settle(row) {
        if (row) report({ params: { fields: [property] } });
      },
    };
  }),
}));

const uniqueTogether = defineRule(
  'unique',
  (supply: Supplier, fields: readonly Field[], options: UniqueOptions) => ({
    ...TAKEN,
    params: { fields: fields.map(([property]) => property) },
    reads: fields.map(([property]) => property),
    validate: asking(supply, ({ value: object, info, report }) => {
      const sent = fields.filter(([property]) => object[property] !== undefined);
      const lastSent = sent.at(-1);
      if (!lastSent) return undefined;
      const values = Object.fromEntries(sent.map(([property, column]) => [column, object[property]]));
      const exception = exceptionOf(options, info);
      const isTaken = (): Question | undefined => {
        // As in a unique index, a key with a null in it equals no other.
        if (Object.values(values).includes(null)) return undefined;
        return {
          query: { where: withinScope('Unique', values, options.scope, info), ...exception, select: [] },
          settle(row) {
            if (row) report(options.path === undefined ? { path: [lastSent[0]] } : {});
          },
        };
      };

      // An edit leaves the other columns as they are, so their stored values complete the key.
      const select = fields.filter((field) => !sent.includes(field)).map(([, column]) => column);
      if (select.length === 0) return isTaken();
      if (!exception.except) return undefined;
      return {
        query: { where: exception.except, select },
        settle(edited) {
          if (!edited) return undefined;
          for (const column of select) values[column] = Reflect.get(edited, column);
          return isTaken();
        },
      };
    }),
  }),
);

function fieldsOf({ fields, column, each }: UniqueOptions): Field[] {
  if (column !== undefined || each)
    throw badOption('Unique', 'fields cannot be combined with column or each');
  const pairs: Field[] = Array.isArray(fields)
    ? fields.map((name) => [name, name])
    : Object.entries(typeof fields === 'object' ? (fields ?? {}) : {});
  if (pairs.length > 0 && pairs.flat().every(isName)) return pairs;
  throw badOption(
    'Unique',
    "fields must be a list such as ['ownerId', 'title'], or map properties to columns",
  );
}

/**
 * No row of the store may have this value or, on a class, these `fields` together. The status is 409.
 * Two racing requests can both pass, so the table needs its unique index too.
 */
export function Unique(store: StoreSource, options: UniqueOptions = {}): RuleDecorator {
  const common = commonOptions('Unique', options, ['column', 'fields', 'scope', 'except']);
  const supply = supplierOf('Unique', store);
  if (options.fields === undefined) {
    const misplaced = "@Unique on a class needs fields, such as { fields: ['ownerId', 'title'] }.";
    return onlyOn('property', uniqueValue(supply, options, common), misplaced);
  }
  const misplaced = '@Unique with fields stands on the class, not on a property.';
  return onlyOn('class', uniqueTogether(supply, fieldsOf(options), options, common), misplaced);
}
