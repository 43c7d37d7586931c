import { listOf, WORD } from '../arguments.js';
import { escapePattern } from '../characters.js';
import { catalogRule } from './catalog-rule.js';

/** One of these fields followed by `:asc` or `:desc`, or a list of such terms. */
export const IsSort = catalogRule('isSort', [listOf(WORD)], (fields: readonly string[]) => {
  const terms = new Set<unknown>(fields.flatMap((field) => [`${field}:asc`, `${field}:desc`]));
  return {
    validate: (value, _info, { report }) => {
      if (!Array.isArray(value)) return terms.has(value);
      for (const [index, term] of value.entries()) if (!terms.has(term)) report({ path: [index] });
      return true;
    },
    params: { fields },
    schema: { pattern: `^(?:${fields.map(escapePattern).join('|')}):(?:asc|desc)$` },
  };
});
