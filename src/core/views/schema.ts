import type { ValidateFunction } from 'ajv/dist/core.js';
import type { ModelClass } from '../declare/registry.js';
import { nativeValidatorOf } from '../engine/validator.js';
import { checkChoice, checkOptionNames } from '../errors/options.js';
import { resolveView } from '../resolve/resolve-view.js';
import { specOf, type ViewSpec } from '../resolve/view-spec.js';
import type { JsonSchema } from '../schema/node.js';
import type { GroupsOf, Shape } from '../typing/shape.js';
import type { View } from '../typing/view.js';
import type { Wire } from '../typing/wire.js';
import type { SchemaTarget } from '../write/dialects.js';
import { writeStandalone } from '../write/standalone.js';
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
