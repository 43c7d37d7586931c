import { defineRule, type RuleDecorator } from '../../../core/index.js';
import { RULE_MESSAGES } from '../messages.js';
import { withinScope } from './columns.js';
import { commonOptions, onlyOn, type ExistsOptions } from './options.js';
import { asking } from './questions.js';
import { supplierOf, type Supplier } from './store-source.js';
import type { StoreSource } from './store.js';

const exists = defineRule('exists', (supply: Supplier, { column, scope }: ExistsOptions) => ({
  message: RULE_MESSAGES.exists,
  validate: asking(supply, ({ value, info, property, report }) => ({
    query: { where: withinScope('Exists', { [column ?? String(property)]: value }, scope, info), select: [] },
    settle(row) {
      if (!row) report();
    },
  })),
}));

/**
 * The store must have a row with this value. For a path parameter, add `status: 404`.
 */
export function Exists(store: StoreSource, options: ExistsOptions = {}): RuleDecorator {
  const common = commonOptions('Exists', options, ['column', 'scope']);
  return onlyOn(
    'property',
    exists(supplierOf('Exists', store), options, common),
    '@Exists stands on a property. To compare other fields too, read them in its scope.',
  );
}
