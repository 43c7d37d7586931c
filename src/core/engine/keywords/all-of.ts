import { _ } from 'ajv/dist/compile/codegen/index.js';
import type { CodeKeywordDefinition } from 'ajv/dist/core.js';
import stockAllOf from 'ajv/dist/vocabularies/applicator/allOf.js';
import { NAMES } from './generated-names.js';

/** Ajv nests each member in the block of the one before, and V8 takes quadratic time to compile such code. */
export const allOf: CodeKeywordDefinition = {
  ...stockAllOf,
  trackErrors: true,
  code(context) {
    const { gen, schema, errsCount, it } = context;
    if (it.allErrors || it.opts.unevaluated) return stockAllOf.code(context);
    const isValid = _`${errsCount} === ${NAMES.errors}`;
    for (let member = 0; member < schema.length; member++)
      gen.if(isValid, () => context.subschema({ keyword: 'allOf', schemaProp: member }, gen.name('valid')));
    context.ok(isValid);
  },
};
