import { _, type Name } from 'ajv/dist/compile/codegen/index.js';
import type { CodeKeywordDefinition, KeywordCxt } from 'ajv/dist/core.js';
import { isInheritedName } from '../../base/objects.js';
import type { Dispatch } from '../../schema/dispatch.js';
import { trackEvaluated } from './evaluated.js';
import { NAMES, WITHOUT_ERRORS } from './generated-names.js';
import { LONGEST_CHAIN } from './values.js';

/** A union with one possible branch: only that branch is checked, so only its issues are reported. */
export const dispatched: CodeKeywordDefinition = {
  keyword: '$dispatch',
  trackErrors: true,
  error: { message: 'must match a branch', params: ({ params }) => _`{union: ${params.union}}` },
  code(context) {
    const { gen, schema, parentSchema, errsCount } = context;
    const union: DispatchedUnion = parentSchema.$union();
    const index = pickBranch(context, union.dispatch);
    trackEvaluated(context);
    gen.if(_`${index} < 0`);
    context.error(false, { union: gen.scopeValue('obj', { ref: union }) });
    for (let branch = 0; branch < schema.length; branch++) {
      gen.elseIf(_`${index} === ${branch}`);
      context.mergeEvaluated(
        context.subschema({ keyword: '$dispatch', schemaProp: branch }, gen.name('valid')),
      );
    }
    gen.endIf();
    context.ok(_`${errsCount} === ${NAMES.errors}`);
  },
};

/** Compares a tag in place, where the look-up has an inline cache of its own, and leaves the rest to `pick`. */
function pickBranch({ gen, data }: KeywordCxt, { key, tags = [], pick }: Dispatch): Name {
  const picked = _`${gen.scopeValue('func', { ref: pick })}(${data})`;
  if (key === undefined || isInheritedName(key) || tags.flat().length > LONGEST_CHAIN)
    return gen.const('branch', picked);
  const tag = gen.const(
    'tag',
    _`typeof ${data} == "object" && ${data} !== null ? ${data}[${key}] : undefined`,
  );
  // Ajv's template writes a scalar as a literal, with strings escaped.
  const cases = tags.flatMap((values, branch) =>
    values.map((value) => _`${tag} === ${value as string} ? ${branch}`),
  );
  return gen.const(
    'branch',
    cases.reduceRight((otherwise, when) => _`${when} : ${otherwise}`, picked),
  );
}

export interface DispatchedUnion {
  readonly dispatch: Dispatch;
  /** Whether the user asked for the discriminator. */
  readonly declared: boolean;
}

/** A union whose branches overlap. Each is tried without collecting errors, and a failure is one error. */
export const tried: CodeKeywordDefinition = {
  keyword: ['anyOf', 'oneOf'],
  trackErrors: true,
  error: { message: 'must match a branch', params: ({ params }) => _`{matches: ${params.matches}}` },
  code(context) {
    const { gen, keyword } = context;
    const matches = gen.let('matches', 0);
    countMatches(context, matches);
    context.setParams({ matches });
    context.pass(keyword === 'oneOf' ? _`${matches} === 1` : _`${matches} > 0`);
  },
};

function countMatches(context: KeywordCxt, matches: Name): void {
  const { gen, keyword, schema, it } = context;
  trackEvaluated(context);
  // `unevaluatedProperties` needs to hear from every branch that passes.
  const enough = it.opts.unevaluated ? schema.length : keyword === 'anyOf' ? 1 : 2;
  for (let branch = 0; branch < schema.length; branch++) {
    gen.if(_`${matches} < ${enough}`, () => {
      const valid = gen.name('valid');
      const result = context.subschema({ keyword, schemaProp: branch, ...WITHOUT_ERRORS }, valid);
      gen.if(valid, () => {
        gen.code(_`${matches}++`);
        context.mergeEvaluated(result);
      });
    });
  }
  context.reset();
}
