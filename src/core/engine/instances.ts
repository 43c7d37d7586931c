import type { KeywordDefinition, ValidateFunction } from 'ajv/dist/core.js';
import additionalProperties from 'ajv/dist/vocabularies/applicator/additionalProperties.js';
import anyOf from 'ajv/dist/vocabularies/applicator/anyOf.js';
import dependentSchemas from 'ajv/dist/vocabularies/applicator/dependentSchemas.js';
import items from 'ajv/dist/vocabularies/applicator/items2020.js';
import not from 'ajv/dist/vocabularies/applicator/not.js';
import oneOf from 'ajv/dist/vocabularies/applicator/oneOf.js';
import patternProperties from 'ajv/dist/vocabularies/applicator/patternProperties.js';
import prefixItems from 'ajv/dist/vocabularies/applicator/prefixItems.js';
import properties from 'ajv/dist/vocabularies/applicator/properties.js';
import reference from 'ajv/dist/vocabularies/core/ref.js';
import dependentRequired from 'ajv/dist/vocabularies/validation/dependentRequired.js';
import limitItems from 'ajv/dist/vocabularies/validation/limitItems.js';
import limitNumber from 'ajv/dist/vocabularies/validation/limitNumber.js';
import limitProperties from 'ajv/dist/vocabularies/validation/limitProperties.js';
import pattern from 'ajv/dist/vocabularies/validation/pattern.js';
import required from 'ajv/dist/vocabularies/validation/required.js';
import type { JsonSchema } from '../base/json-schema.js';
import { isInheritedName } from '../base/objects.js';
import type { SchemaNode } from '../schema/node.js';
import { keysNamedBy } from '../schema/subschemas.js';
import { compile, rulesOf } from './compiler.js';
import { allOf } from './keywords/all-of.js';
import { condition } from './keywords/condition.js';
import { contains } from './keywords/contains.js';
import { unevaluatedItems, unevaluatedProperties } from './keywords/evaluated.js';
import { fields } from './keywords/fields.js';
import { fileKeywords, unlessDate } from './keywords/instances.js';
import { integer } from './keywords/integer.js';
import { multipleOf } from './keywords/multiple-of.js';
import { bounded, nestedClass, never } from './keywords/nested.js';
import { propertyNames } from './keywords/property-names.js';
import { format, length } from './keywords/strings.js';
import { unlessTooLong } from './keywords/too-long.js';
import { dispatched, tried } from './keywords/unions.js';
import { constant, enumeration, uniqueItems } from './keywords/values.js';
import { cheapLengthOf } from './pattern-cost.js';

/** `quick` stops at the first issue, `thorough` finds them all, and `native` is what `getAJValidator` hands out. */
export type Mode = 'quick' | 'thorough' | 'native';

/** JSON Schema 2020-12, in the order of validation. Tuples come late: Ajv skips what follows them on a short list. */
const dialect = (unions: KeywordDefinition[], classes: KeywordDefinition[]): KeywordDefinition[] => [
  ...[
    { keyword: 'type' },
    constant,
    enumeration,
    unlessTooLong(not),
    ...unions,
    allOf,
    unlessTooLong(condition),
  ],
  ...[limitNumber, multipleOf, length, unlessTooLong(pattern, cheapLengthOf), unlessTooLong(format)],
  ...[limitItems, uniqueItems, contains, prefixItems, items, unevaluatedItems],
  ...[
    ...classes,
    limitProperties,
    required,
    propertyNames,
    additionalProperties,
    properties,
    patternProperties,
  ],
  ...[dependentRequired, dependentSchemas, unevaluatedProperties],
];

const STANDARD = rulesOf(dialect([reference, anyOf, oneOf], []));
const OURS = rulesOf([
  ...dialect([dispatched, unlessTooLong(tried)], [nestedClass, fields]),
  integer,
  bounded,
  never,
  unlessDate,
  ...fileKeywords,
]);

/** Tracking evaluated keys and testing own keys are costly, so only schemas that need them pay. */
export interface Needs {
  readonly unevaluated: boolean;
  readonly ownProperties: boolean;
}

export function needsOf(nodes: readonly SchemaNode[]): Needs {
  return {
    unevaluated: nodes.some((node) => node.unevaluatedProperties ?? node.unevaluatedItems),
    ownProperties: nodes.some((node) => keysNamedBy(node).some(isInheritedName)),
  };
}

export function compileSchema(schema: JsonSchema, mode: Mode, needs: Needs): ValidateFunction {
  return compile(schema, mode === 'native' ? STANDARD : OURS, {
    allErrors: mode !== 'quick',
    messages: mode === 'native',
    passContext: mode !== 'native',
    ...needs,
  });
}
