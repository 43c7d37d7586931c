import { _, Name, str } from 'ajv/dist/compile/codegen/index.js';
import { evaluatedPropsToName, Type } from 'ajv/dist/compile/util.js';
import type { CodeKeywordDefinition, KeywordCxt } from 'ajv/dist/core.js';
import stockUnevaluated from 'ajv/dist/vocabularies/unevaluated/unevaluatedProperties.js';
import { NAMES } from './generated-names.js';

/**
 * Gives the evaluated keys and items their variables before the code branches. Ajv would declare them inside the first
 * branch, where they lose what was known before and, in a loop, keep what an earlier item left.
 */
export function trackEvaluated({ gen, it }: KeywordCxt): void {
  if (!it.opts.unevaluated) return;
  if (it.props instanceof Name) it.props = gen.var('props', _`${it.props} ?? {}`);
  else if (it.props !== true) it.props = evaluatedPropsToName(gen, it.props);
  if (it.items !== true && !(it.items instanceof Name)) it.items = gen.var('items', it.items ?? 0);
}

const withoutPrototype = (keys: unknown): unknown =>
  keys === true ? keys : Object.assign(Object.create(null), keys);

/** Ajv keeps the evaluated keys in a plain object, where `constructor` always seems to be one. */
export const unevaluatedProperties: CodeKeywordDefinition = {
  ...stockUnevaluated,
  code(context) {
    const { gen, it } = context;
    if (it.props instanceof Name)
      it.props = gen.var('props', _`${gen.scopeValue('func', { ref: withoutPrototype })}(${it.props})`);
    stockUnevaluated.code(context);
  },
};

/** Ajv knows only how many leading items were evaluated. `contains` records its matches among the evaluated keys. */
export const unevaluatedItems: CodeKeywordDefinition = {
  keyword: 'unevaluatedItems',
  type: 'array',
  trackErrors: true,
  error: {
    message: ({ params }) => str`must NOT have more than ${params.limit} items`,
    params: ({ params }) => _`{limit: ${params.limit}}`,
  },
  code(context) {
    const { gen, data, schema, errsCount, it } = context;
    const { items = 0, props } = it;
    if (items === true) return;
    gen.forRange('i', _`${items} === true ? ${data}.length : ${items} ?? 0`, _`${data}.length`, (index) => {
      gen.if(props instanceof Name ? _`!${props}?.[${index}]` : _`true`, () => {
        if (schema === false) {
          context.error(false, { limit: index });
          gen.break();
          return;
        }
        const valid = gen.name('valid');
        context.subschema({ keyword: 'unevaluatedItems', dataProp: index, dataPropType: Type.Num }, valid);
        if (!it.allErrors) gen.if(_`!${valid}`, () => gen.break());
      });
    });
    it.items = true;
    context.ok(_`${errsCount} === ${NAMES.errors}`);
  },
};
