import { placementOf, propertyPlacementOf, recordFirst } from './registry.js';
import type { AnyClassDecorator, FieldDecorator } from './types/decorators.js';
import type { FieldOptions } from './types/field-options.js';
import type { FieldSchema, ModelOptions } from './types/view.js';

/** Declares a property as a field, with its JSON Schema and its groups. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type -- no schema is an empty schema
export function Field<const S extends FieldSchema = {}>(
  schema?: S,
  options?: FieldOptions,
): FieldDecorator<S> {
  return (target: unknown, key: unknown): void => {
    const { own, property, designType } = propertyPlacementOf('Field', target, key);
    recordFirst(own.fields, property, { schema, options: options ?? {}, designType });
  };
}

/** Gives a class its name in documents, and keywords for the root of its schema. */
export function Model(options?: ModelOptions): AnyClassDecorator {
  return (target: unknown, context?: unknown): void => {
    const { own } = placementOf('Model', target, context);
    own.model = { ...own.model, ...options };
  };
}
