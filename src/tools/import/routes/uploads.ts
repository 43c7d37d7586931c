import { essenceOf } from '../../../core/faces/basics.js';
import {
  annotationsOf,
  conjunctsOf,
  keywordsOf,
  partsOf,
  type Keywords,
  type Schema,
} from '../definition.js';
import type { Operation } from './operation.js';

const holdsBytes = (schema: Schema): boolean =>
  conjunctsOf(schema).some(
    (part) =>
      part.format === 'binary' || (part.contentMediaType && !part.contentEncoding && !part.contentSchema),
  );

/** Makes uploads of the binary fields of the operations' multipart bodies. */
export function markUploads(operations: readonly Operation[]): void {
  for (const { body } of operations) {
    if (!body?.schema || !body.form || !body.types.some((type) => essenceOf(type).startsWith('multipart/')))
      continue;
    for (const { properties = {} } of partsOf(body.schema.schema)) {
      for (const [key, schema] of Object.entries(properties)) {
        const types = body.form.get(key) ?? [];
        const list = conjunctsOf(schema).find(({ items }) => items && holdsBytes(items));
        if (holdsBytes(schema)) properties[key] = upload(schema, types);
        else if (list?.items)
          properties[key] = {
            ...list,
            ...annotationsOf(keywordsOf(schema)),
            items: upload(list.items, types),
          };
      }
    }
  }
}

function upload(schema: Schema, encoded: readonly string[]): Keywords {
  const { contentMediaType, default: _, ...annotations } = annotationsOf(keywordsOf(schema));
  const types = encoded.length > 0 ? encoded : [contentMediaType ?? []].flat().map(String);
  return { ...annotations, $file: fileOptions(types) };
}

/** The argument of `file()`. `application/octet-stream` is how descriptions say "any file". */
export function fileOptions(listed: readonly string[]): { types?: string[] } {
  const types = listed.map(essenceOf).filter((type) => /^[^/\s]+\/[^/\s]+$/.test(type));
  return types.length === 0 || types.includes('application/octet-stream') ? {} : { types };
}
