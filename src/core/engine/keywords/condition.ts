import { _ } from 'ajv/dist/compile/codegen/index.js';
import type { CodeKeywordDefinition } from 'ajv/dist/core.js';
import { trackEvaluated } from './evaluated.js';
import { NAMES, WITHOUT_ERRORS } from './generated-names.js';

/** Ajv's counts the keys of a failed `if` as evaluated, and adds an error that only repeats the clause's. */
export const condition: CodeKeywordDefinition = {
  keyword: 'if',
  trackErrors: true,
  code(context) {
    const { gen, parentSchema, errsCount } = context;
    const apply = (keyword: 'then' | 'else'): void => {
      if (parentSchema[keyword] !== undefined)
        context.mergeEvaluated(context.subschema({ keyword }, gen.name('valid')));
    };
    trackEvaluated(context);
    const met = gen.name('valid');
    const result = context.subschema({ keyword: 'if', ...WITHOUT_ERRORS }, met);
    context.reset();
    gen.if(met);
    context.mergeEvaluated(result);
    apply('then');
    gen.else();
    apply('else');
    gen.endIf();
    context.ok(_`${errsCount} === ${NAMES.errors}`);
  },
};
