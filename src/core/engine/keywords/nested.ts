import { _, strConcat, nil } from 'ajv/dist/compile/codegen/index.js';
import { mergeEvaluated, toHash } from 'ajv/dist/compile/util.js';
import type { CodeKeywordDefinition } from 'ajv/dist/core.js';
import type { JsonSchema } from '../../base/json-schema.js';
import { passesOnce, withErrorsOnce } from '../remembered.js';
import type { Validators } from '../validate-function.js';
import { NAMES } from './generated-names.js';

export interface NestedClass {
  readonly validators: Validators;
  /** The keys that it evaluates, or true for all. */
  readonly evaluated: true | string[];
  /** Whether it has no other class inside it, so that checking it twice stays cheap. */
  readonly isLeaf: boolean;
  /** Whether it may meet the same object again, so that the call must remember its result. */
  readonly remembers: boolean;
  /** Its schema for a quick validator, if it is small enough to be written in place. */
  readonly inline: JsonSchema | undefined;
}

/** A nested class, in place of `$ref`: each is compiled once, however many views reach it. */
export const nestedClass: CodeKeywordDefinition = {
  keyword: '$class',
  type: 'object',
  error: { message: 'must be valid' },
  code(context) {
    const { gen, data, it } = context;
    const { validators, evaluated, inline, isLeaf, remembers }: NestedClass = context.schema();
    const holder = gen.scopeValue('obj', { ref: validators });
    if (it.opts.unevaluated && it.props !== true) {
      it.props = mergeEvaluated.props(gen, evaluated === true || toHash(evaluated), it.props);
    }
    if (inline && !it.allErrors && !it.compositeRule && !it.opts.unevaluated) {
      const place = {
        schemaPath: nil,
        errSchemaPath: '#',
        topSchemaRef: gen.scopeValue('schema', { ref: inline }),
      };
      context.subschema({ schema: inline, ...place }, gen.name('valid'));
      return;
    }
    const passes = remembers
      ? _`${gen.scopeValue('func', { ref: passesOnce })}(this, ${holder}, ${data})`
      : _`${holder}.quick.call(this, ${data}, this)`;
    if (!it.allErrors) return context.pass(passes);

    const { vErrors, errors, instancePath } = NAMES;
    const path = strConcat(instancePath, it.errorPath);
    if (remembers) {
      const check = gen.scopeValue('func', { ref: withErrorsOnce });
      gen.assign(vErrors, _`${check}(this, ${holder}, ${data}, ${path}, ${vErrors})`);
      gen.assign(errors, _`${vErrors} === null ? 0 : ${vErrors}.length`);
      return;
    }
    const place = _`{instancePath: ${path}}`;
    const fails = _`!${holder}.thorough.call(this, ${data}, ${place})`;
    // Most of an invalid input is valid, and needs neither the slow keywords nor a path.
    gen.if(isLeaf ? _`!${passes} && ${fails}` : fails, () => {
      const found = _`${holder}.thorough.errors`;
      gen.assign(vErrors, _`${vErrors} === null ? ${found} : ${vErrors}.concat(${found})`);
      gen.assign(errors, _`${vErrors}.length`);
    });
  },
};

/**
 * Stands round the subschema of a loop over items or keys, and leaves that loop once there are enough errors.
 * It leaves only after a failure, so the result is the same.
 */
export const bounded: CodeKeywordDefinition = {
  keyword: '$bounded',
  code(context) {
    const { gen, it } = context;
    const valid = gen.name('valid');
    context.subschema({ keyword: '$bounded' }, valid);
    if (it.allErrors) gen.if(_`!${valid} && ${NAMES.errors} >= this.maxIssues`, () => gen.break());
  },
};

/** The schema `false`, under the issue code that its value names. */
export const never: CodeKeywordDefinition = {
  keyword: '$never',
  error: { message: 'is not allowed', params: ({ schemaCode }) => _`{code: ${schemaCode}}` },
  code: (context) => context.fail(_`true`),
};
