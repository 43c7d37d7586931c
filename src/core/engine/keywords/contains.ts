import { _, Name, str } from 'ajv/dist/compile/codegen/index.js';
import { Type } from 'ajv/dist/compile/util.js';
import type { CodeKeywordDefinition } from 'ajv/dist/core.js';
import { trackEvaluated } from './evaluated.js';
import { WITHOUT_ERRORS } from './generated-names.js';

/** Ajv's keeps an error for every item that does not match, and lets an empty list inherit its neighbour's result. */
export const contains: CodeKeywordDefinition = {
  keyword: 'contains',
  type: 'array',
  trackErrors: true,
  error: {
    message: ({ params: { min, max } }) =>
      max === undefined
        ? str`must contain at least ${min} valid item(s)`
        : str`must contain at least ${min} and no more than ${max} valid item(s)`,
    params: ({ params: { min, max } }) =>
      max === undefined ? _`{minContains: ${min}}` : _`{minContains: ${min}, maxContains: ${max}}`,
  },
  code(context) {
    const { gen, data, parentSchema, it } = context;
    const min: number = parentSchema.minContains ?? 1;
    const max: number | undefined = parentSchema.maxContains;
    const count = gen.let('count', 0);
    const decided = max === undefined ? _`${count} >= ${min}` : _`${count} > ${max}`;
    trackEvaluated(context);
    const matched = it.props instanceof Name ? it.props : undefined;
    gen.forRange('i', 0, _`${data}.length`, (index) => {
      if (!matched) gen.if(decided, () => gen.break());
      const matches = gen.name('valid');
      context.subschema(
        { keyword: 'contains', dataProp: index, dataPropType: Type.Num, ...WITHOUT_ERRORS },
        matches,
      );
      gen.if(
        matches,
        () =>
          gen.code(
            matched ? _`${count}++; if (${matched} !== true) ${matched}[${index}] = true` : _`${count}++`,
          ),
        () => context.reset(),
      );
    });
    if (!matched) it.items = true;
    context.setParams({ min, max });
    context.pass(max === undefined ? decided : _`${count} >= ${min} && ${count} <= ${max}`);
  },
};
