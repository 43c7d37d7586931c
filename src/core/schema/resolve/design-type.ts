import { DemarcError } from '../../base/demarc-error.js';
import type { ModelClass } from '../../base/model-class.js';
import { isPlainObject, type Dictionary } from '../../base/objects.js';
import { file } from '../../model/file.js';
import type { FieldDeclaration } from '../../model/registry.js';
import { modelOf } from './model.js';

const TYPING = ['type', 'enum', 'const', 'allOf', 'anyOf', 'oneOf', '$file', '$codec', '$ref'];
const OBJECT_KEYWORDS = ['properties', 'additionalProperties', 'patternProperties'];

const PRIMITIVES = new Map<unknown, string>([
  [String, 'string'],
  [Number, 'number'],
  [Boolean, 'boolean'],
  [Array, 'array'],
]);

/** Whether a schema says what type its values have. */
export const namesType = (schema: Dictionary): boolean =>
  TYPING.some((keyword) => schema[keyword] !== undefined);

/** A field's schema, with the type taken from `design:type` where the schema says nothing of it. */
export function typedSchemaOf({ schema = {}, designType }: FieldDeclaration, where: string): unknown {
  if (!isPlainObject(schema) || namesType(schema)) return schema;
  const inferred = infer(schema, designType);
  if (inferred) return { ...inferred, ...schema };
  // These check a value of any type by themselves, so they need no `design:type`.
  if (schema.not !== undefined || schema.if !== undefined) return schema;

  const misplaced = 'requiredIn' in schema || 'optionalIn' in schema;
  const cause =
    designType === undefined
      ? 'this compiler emits no design:type (esbuild, tsx and standard decorators never do)'
      : 'its TypeScript type does not show at run time';
  throw new DemarcError(
    'DEMARC_NO_TYPE',
    misplaced
      ? `${where}: the groups go in the second argument. Write @Field({ type: 'string' }, { requiredIn: […] }).`
      : `${where} has no type: its schema names none, and ${cause}. Write @Field({ type: 'string' }), @Field(() => SomeClass) or @Field(Date), or @Field(true) for any value.`,
  );
}

function infer(schema: Dictionary, designType: unknown): object | undefined {
  const type = PRIMITIVES.get(designType);
  if (type) return { type };
  if (designType === Object)
    return OBJECT_KEYWORDS.some((keyword) => keyword in schema) ? { type: 'object' } : undefined;
  if (designType === Date || designType === BigInt) return { allOf: [designType] };
  if (typeof designType !== 'function') return undefined;
  if (designType === globalThis.File) return file();
  // Any other function in `design:type` is a class.
  return modelOf(designType as ModelClass).fields.size > 0 ? { allOf: [() => designType] } : undefined;
}
