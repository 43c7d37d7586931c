// Drives Ajv's compiler without the Ajv class. The class keeps every schema that it has compiled, and with
// its URI library it would be a tenth of a browser's bundle.
import { compileSchema, SchemaEnv } from 'ajv/dist/compile/index.js';
import { getRules, type ValidationRules } from 'ajv/dist/compile/rules.js';
import { getJSONTypes } from 'ajv/dist/compile/validate/dataType.js';
import type Ajv from 'ajv/dist/core.js';
import type { KeywordDefinition, Options, ValidateFunction } from 'ajv/dist/core.js';
import type { JsonSchema } from '../base/json-schema.js';
import { LinearScope } from './value-scope.js';

// Nothing here makes Ajv strict or checks a schema. Declarations are checked earlier, with better messages.
const OPTIONS: Options = {
  strictNumbers: true,
  unicodeRegExp: true,
  inlineRefs: true,
  loopRequired: 200,
  schemaId: '$id',
  code: {
    optimize: 0,
    regExp: Object.assign((source: string, flags: string) => new RegExp(source, flags), {
      code: 'new RegExp',
    }),
  },
  // Our schemas have no `$id`, so a reference is only ever a fragment.
  uriResolver: {
    parse: (reference) => ({ fragment: reference.slice(1) }),
    resolve: (_base, reference) => reference,
    serialize: () => '',
  },
};

/** Sorts keywords by the type of value that they are about. Within a type they run in the given order. */
export function rulesOf(definitions: readonly KeywordDefinition[]): ValidationRules {
  const rules = getRules();
  for (const given of definitions) {
    const definition = {
      ...given,
      type: getJSONTypes(given.type),
      schemaType: getJSONTypes(given.schemaType),
    };
    const groups = rules.rules.filter(({ type }) =>
      type === undefined ? definition.type.length === 0 : definition.type.includes(type),
    );
    for (const keyword of [definition.keyword].flat()) {
      const rule = (rules.all[keyword] = { keyword, definition });
      for (const group of groups) group.rules.push(rule);
    }
  }
  return rules;
}

/** Only the result holds the schema and what its code refers to, so all of it can be collected. */
export function compile(schema: JsonSchema, rules: ValidationRules, options: Options): ValidateFunction {
  const host = {
    opts: { ...OPTIONS, ...options },
    RULES: rules,
    scope: new LinearScope({ scope: {} }),
    schemas: {},
    refs: {},
    logger: { error: () => undefined },
    _compilations: new Set(),
  };
  // These are the members of the class that its compiler reads. No schema is `$async`.
  const compiled = compileSchema.call(host as unknown as Ajv, new SchemaEnv({ schema, baseId: '#' }));
  return compiled.validate as ValidateFunction;
}
