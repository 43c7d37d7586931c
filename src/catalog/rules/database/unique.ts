import { defineRule, type RuleDecorator, type RuleInfo } from '../../../core/index.js';
import { RULE_MESSAGES } from '../messages.js';
import { checkedColumns, withinScope } from './columns.js';
import { badOption, commonOptions, isName, onlyOn, type UniqueOptions } from './options.js';
import { lookupIn, type Lookup, type StoreQuery, type StoreSource } from './store.js';

type Field = readonly [property: string, column: string];

const TAKEN = { message: RULE_MESSAGES.unique, status: 409 };

function exceptionOf({ except }: UniqueOptions, info: RuleInfo): Pick<StoreQuery, 'except'> {
  return except ? { except: checkedColumns('The except of @Unique', except(info)) } : {};
}

const uniqueValue = defineRule('unique', (find: Lookup, options: UniqueOptions) => ({
  ...TAKEN,
  async validate(value: unknown, info, { property, container, report }): Promise<boolean> {
    const where = withinScope('Unique', { [options.column ?? String(property)]: value }, options.scope, info);
    if (await find({ where, ...exceptionOf(options, info), select: [] }, container))
      report({ params: { fields: [property] } });
    return true;
  },
}));

const uniqueTogether = defineRule(
  'unique',
  (find: Lookup, fields: readonly Field[], options: UniqueOptions) => ({
    ...TAKEN,
    params: { fields: fields.map(([property]) => property) },
    reads: fields.map(([property]) => property),
    async validate(object: Record<string, unknown>, info, { container, report }): Promise<boolean> {
      const sent = fields.filter(([property]) => object[property] !== undefined);
      const lastSent = sent.at(-1);
      if (!lastSent) return true;
      const values = Object.fromEntries(sent.map(([property, column]) => [column, object[property]]));
      const exception = exceptionOf(options, info);

      // An edit leaves the other columns as they are, so their stored values complete the key.
      const select = fields.filter((field) => !sent.includes(field)).map(([, column]) => column);
      if (select.length > 0) {
        const edited = exception.except && (await find({ where: exception.except, select }, container));
        if (!edited) return true;
        for (const column of select) values[column] = Reflect.get(edited, column);
      }
      // As in a unique index, a key with a null in it equals no other.
      if (Object.values(values).includes(null)) return true;

      const where = withinScope('Unique', values, options.scope, info);
      if (await find({ where, ...exception, select: [] }, container))
        report(options.path === undefined ? { path: [lastSent[0]] } : {});
      return true;
    },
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
  const find = lookupIn('Unique', store);
  if (options.fields === undefined) {
    const misplaced = "@Unique on a class needs fields, such as { fields: ['ownerId', 'title'] }.";
    return onlyOn('property', uniqueValue(find, options, common), misplaced);
  }
  const misplaced = '@Unique with fields stands on the class, not on a property.';
  return onlyOn('class', uniqueTogether(find, fieldsOf(options), options, common), misplaced);
}
