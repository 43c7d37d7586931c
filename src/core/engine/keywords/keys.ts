import { _, Name, type CodeKeywordDefinition } from 'ajv/dist/core.js';
import stockUnevaluated from 'ajv/dist/vocabularies/unevaluated/unevaluatedProperties.js';
import { NAMES, VERDICT_ONLY } from './generated-names.js';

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
      context.subschema({ keyword: 'propertyNames', data: key, ...VERDICT_ONLY }, valid);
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

const withoutPrototype = (keys: unknown): unknown =>
  keys === true ? keys : Object.assign(Object.create(null), keys);

/** Ajv keeps the evaluated keys in a plain object, where `constructor` always seems to be one. */
export const unevaluatedProperties: CodeKeywordDefinition = {
  ...stockUnevaluated,
  code(context) {
    const { gen, it } = context;
    if (it.props instanceof Name)
      it.props = gen.const('props', _`${gen.scopeValue('func', { ref: withoutPrototype })}(${it.props})`);
    stockUnevaluated.code(context);
  },
};
