import type { ValidateFunction } from 'ajv/dist/core.js';
import { checkChoice, checkOptionNames } from '../base/check-options.js';
import type { JsonSchema } from '../base/json-schema.js';
import type { ModelClass } from '../base/model-class.js';
import { nativeValidatorOf } from '../engine/validator.js';
import type { GroupsOf, Shape } from '../model/types/shape.js';
import type { View } from '../model/types/view.js';
import type { Wire } from '../model/types/wire.js';
import { resolveView } from '../schema/resolve/resolve-view.js';
import { specOf, type ViewSpec } from '../schema/resolve/view-spec.js';
import type { SchemaTarget } from '../schema/write/dialects.js';
import { writeStandalone } from '../schema/write/standalone.js';
import { classSpec } from './derive.js';
import { nodeOfSpec } from './plans.js';

/** The options of {@link getSchema}. */
export interface SchemaOptions {
  /** Default `'draft-2020-12'`. */
  target?: SchemaTarget;
}

export function schemaOfSpec(spec: ViewSpec, target = 'draft-2020-12'): JsonSchema {
  checkChoice('The schema target', target, ['draft-2020-12', 'draft-07', 'openapi-3.0']);
  return writeStandalone(nodeOfSpec(spec), { dialect: target as SchemaTarget }); // Checked above.
}

/** A fresh copy of a class's JSON Schema in one group. */
export function getSchema<T>(target: ModelClass<T>, group?: GroupsOf<T>, options?: SchemaOptions): JsonSchema;
/** A fresh copy of a view's JSON Schema. */
export function getSchema(view: View, options?: SchemaOptions): JsonSchema;
export function getSchema(target: unknown, second?: unknown, third?: SchemaOptions): JsonSchema {
  const spec = specOf(target);
  const options = spec ? ((second as SchemaOptions | undefined) ?? third) : third; // A view has no group argument.
  checkOptionNames('getSchema', options, ['target']);
  return schemaOfSpec(spec ?? classSpec(target, second), options?.target);
}

/** Ajv's own validate function for a class in one group, with Ajv's own `errors`. It runs no sanitizer and no rule. */
export function getAJValidator<T, const G extends GroupsOf<T> = 'default'>(
  target: ModelClass<T>,
  group?: G,
): ValidateFunction<Wire<Shape<T, G>>> {
  // Types exist only here.
  return nativeValidatorOf(resolveView(classSpec(target, group))) as ValidateFunction<Wire<Shape<T, G>>>;
}
