import { _ } from 'ajv/dist/compile/codegen/index.js';
import type { CodeKeywordDefinition } from 'ajv/dist/core.js';

/** `type: 'integer'` for the quick validator. Ajv's own test is `% 1`, which stays slow once it has met a fraction. */
export const integer: CodeKeywordDefinition = {
  keyword: '$integer',
  type: 'number',
  code: (context) => context.pass(_`Number.isInteger(${context.data})`),
};
