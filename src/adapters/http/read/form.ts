import { isObject } from '../../../core/faces/basics.js';

/** Fields under their names as sent (`a[]`, `filter[status]`). A name that came twice holds a list. */
export type Form = Record<string, unknown>;

// Unlike Object.create(null), this keeps V8's fast properties while inheriting nothing.
const NOTHING_INHERITED: object = Object.create(null);

/** A form in which any name is safe, `__proto__` included. */
export function emptyForm(): Form {
  return Object.create(NOTHING_INHERITED);
}

/** Adds a value, beside any that the name already has. */
export function addField(form: Form, name: string, value: unknown): void {
  const earlier = form[name];
  if (earlier === undefined) form[name] = value;
  else if (Array.isArray(earlier)) earlier.push(value);
  else form[name] = [earlier, value];
}

/** Whether a value has named members. Bound once, since a re-export is read through a getter on every call. */
export const isForm: (value: unknown) => value is Form = isObject;

/** The first key of an object, without listing the others. */
export function firstKey(value: object): string | undefined {
  for (const key in value) return key;
  return undefined;
}

/** Whether a value is an object with no members. */
export function isEmptyForm(value: unknown): boolean {
  return isForm(value) && firstKey(value) === undefined;
}
