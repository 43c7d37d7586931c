import { defineRule, type RuleDecorator } from '../../../core/index.js';
import { RULE_MESSAGES } from '../messages.js';
import { withinScope } from './columns.js';
import { commonOptions, onlyOn, type ExistsOptions } from './options.js';
import { lookupIn, type Lookup, type StoreSource } from './store.js';

const exists = defineRule('exists', (find: Lookup, { column, scope }: ExistsOptions) => ({
  message: RULE_MESSAGES.exists,
  async validate(value: unknown, info, { property, container }): Promise<boolean> {
    const where = withinScope('Exists', { [column ?? String(property)]: value }, scope, info);
    return (await find({ where, select: [] }, container)) !== undefined;
  },
}));

/**
 * The store must have a row with this value. For a path parameter, add `status: 404`.
 */
export function Exists(store: StoreSource, options: ExistsOptions = {}): RuleDecorator {
  const common = commonOptions('Exists', options, ['column', 'scope']);
  return onlyOn(
    'property',
    exists(lookupIn('Exists', store), options, common),
    '@Exists stands on a property. To compare other fields too, read them in its scope.',
  );
}
