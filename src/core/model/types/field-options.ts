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
