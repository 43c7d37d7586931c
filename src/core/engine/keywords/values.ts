import { _, str, type Code } from 'ajv/dist/compile/codegen/index.js';
import type { CodeKeywordDefinition, KeywordCxt } from 'ajv/dist/core.js';
import { findDuplicate, isEqual } from '../../base/equality.js';

// Ajv's own equality calls `valueOf` on the data, and compares every pair of items.

/** Up to this many values, comparing them in turn is faster than a Set. */
export const LONGEST_CHAIN = 12;

function isOneOf({ gen, data }: KeywordCxt, values: readonly unknown[]): Code {
  const scalars = values.filter((value) => typeof value !== 'object' || value === null);
  if (scalars.length === values.length && values.length <= LONGEST_CHAIN) {
    // Ajv's template writes a scalar as a literal, with strings escaped.
    return values.reduce<Code>((code, value) => _`${code} || ${data} === ${value as string}`, _`false`);
  }
  const set = new Set(scalars);
  const others = values.filter((value) => !set.has(value));
  const test = (value: unknown): boolean => set.has(value) || others.some((other) => isEqual(other, value));
  return _`${gen.scopeValue('func', { ref: test })}(${data})`;
}

export const constant: CodeKeywordDefinition = {
  keyword: 'const',
  error: {
    message: 'must be equal to constant',
    params: ({ schemaCode }) => _`{allowedValue: ${schemaCode}}`,
  },
  code: (context) => context.pass(isOneOf(context, [context.schema])),
};

export const enumeration: CodeKeywordDefinition = {
  keyword: 'enum',
  error: {
    message: 'must be equal to one of the allowed values',
    params: ({ schemaCode }) => _`{allowedValues: ${schemaCode}}`,
  },
  code: (context) => context.pass(isOneOf(context, context.schema)),
};

export const uniqueItems: CodeKeywordDefinition = {
  keyword: 'uniqueItems',
  type: 'array',
  error: {
    message: ({ params: { pair } }) =>
      str`must NOT have duplicate items (items ## ${_`${pair}[1]`} and ${_`${pair}[0]`} are identical)`,
    params: ({ params: { pair } }) => _`{i: ${pair}[0], j: ${pair}[1]}`,
  },
  code(context) {
    if (!context.schema) return;
    const { gen, data } = context;
    const pair = gen.const('pair', _`${gen.scopeValue('func', { ref: findDuplicate })}(${data})`);
    context.setParams({ pair });
    context.fail(_`${pair} !== undefined`);
  },
};
