import { _ } from 'ajv/dist/compile/codegen/index.js';
import type { CodeKeywordDefinition } from 'ajv/dist/core.js';
import { NAMES, WITHOUT_ERRORS } from './generated-names.js';

/** One error for each bad key, where Ajv's gives two or more. */
export const propertyNames: CodeKeywordDefinition = {
  keyword: 'propertyNames',
  type: 'object',
  trackErrors: true,
  error: { message: 'property name must be valid', params: ({ params }) => _`{propertyName: ${params.key}}` },
  code(context) {
    const { gen, data, errsCount, it } = context;
    gen.forIn('key', data, (key) => {
      const before = gen.const('before', NAMES.errors);
      const valid = gen.name('valid');
      context.subschema({ keyword: 'propertyNames', data: key, ...WITHOUT_ERRORS }, valid);
      gen.if(_`!${valid}`, () => {
        gen.assign(NAMES.errors, before).assign(_`${NAMES.vErrors}.length`, before);
        context.error(false, { key });
        if (!it.allErrors) gen.break();
        else if (it.opts.passContext) gen.if(_`${NAMES.errors} >= this.maxIssues`, () => gen.break());
      });
    });
    context.ok(_`${errsCount} === ${NAMES.errors}`);
  },
};
