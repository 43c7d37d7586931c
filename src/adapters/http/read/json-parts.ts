import { fieldsIn, holdsFile, textShapeOf, type Layout } from '../../../core/faces/schemas.js';
import type { Form } from './form.js';

export const JSON_PART = 'application/json';

/** The fields of a body that take JSON text and no file. */
export function jsonFieldsOf(layout: Layout): string[] {
  return fieldsIn(layout)
    .filter((field) => ['flat', 'nested'].includes(textShapeOf(field.layout)) && !holdsFile(field.layout))
    .map(({ key }) => key);
}

/** A browser can label a part as JSON only by sending a Blob, which parsers take for an upload. */
export async function readJsonParts(form: Form, keys: readonly string[]): Promise<Form> {
  const read = (part: unknown): unknown =>
    part instanceof File && part.type === JSON_PART ? part.text() : part;
  for (const key of keys) {
    if (!Object.hasOwn(form, key)) continue;
    const sent = form[key];
    form[key] = await (Array.isArray(sent) ? Promise.all(sent.map(read)) : read(sent));
  }
  return form;
}
