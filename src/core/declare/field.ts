import type { AnyClassDecorator, FieldDecorator } from '../typing/decorators.js';
import type { FieldSchema, ModelOptions } from '../typing/field-schema.js';
import { placementOf, propertyPlacementOf, recordFirst } from './registry.js';

/** Where a field appears, and how it is named and worded. With neither list it is required in `'default'` alone. */
export interface FieldOptions {
  /** The groups that require the field. `'*'` is every group. */
  requiredIn?: readonly string[];
  /** The groups that allow the field. `'*'` is every group. */
  optionalIn?: readonly string[];
  /** A template or catalog key for all of the field's issues, or one for each keyword. */
  message?: string | Readonly<Record<string, string>>;
  /** The key on the wire, where it differs from the property. */
  name?: string;
}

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
