import { _ } from 'ajv/dist/compile/codegen/index.js';
import type { CodeKeywordDefinition } from 'ajv/dist/core.js';
import { trackEvaluated } from './evaluated.js';
import { NAMES } from './generated-names.js';
import { exceeds } from './strings.js';

/**
 * Skips a keyword for a string that a `maxLength` rejects anyway, unless it is no longer than `cheapLength`.
 * `$longest` has that limit where another schema states it.
 */
export function unlessTooLong(
  definition: CodeKeywordDefinition,
  cheapLength: (schema: string) => number = () => 0,
): CodeKeywordDefinition {
  return {
    ...definition,
    trackErrors: true,
    code(context, type) {
      const { gen, data, schema, parentSchema, errsCount } = context;
      // Only `pattern` and `format` have a type. The others hold subschemas.
      const limit: unknown = parentSchema.$longest ?? (type ? parentSchema.maxLength : undefined);
      if (typeof limit !== 'number') return definition.code(context, type);
      const isCostly = _`typeof ${data} == "string" && ${data}.length > ${cheapLength(schema)}`;
      if (!type) trackEvaluated(context);
      // The block closes whatever the keyword leaves open.
      gen.block(() => {
        gen.if(_`!(${isCostly} && ${exceeds(context, limit)})`);
        definition.code(context, type);
      });
      context.ok(_`${errsCount} === ${NAMES.errors}`);
    },
  };
}
