import type { MediaTypeObject } from 'openapi3-ts/oas31';
import { nodeOf, toView } from '../core/faces/schemas.js';
import type { JsonSchema, ViewLike } from '../core/index.js';
import { schemaOf, type Writer } from './component.js';
import type { SharedFailures } from './failures.js';
import { ERROR_EVENT, type StreamTerms } from './item-stream.js';

/** A stream may end with any problem, so this states what they all have. */
const ANY_PROBLEM: JsonSchema = {
  type: 'object',
  description: 'Why the stream ended early, in the form of RFC 9457.',
  properties: {
    type: { type: 'string', format: 'uri-reference' },
    title: { type: 'string' },
    status: { type: 'integer' },
    code: { type: 'string' },
    detail: { type: 'string' },
  },
  required: ['type', 'title', 'status'],
  additionalProperties: true,
};

const WORDS = {
  events: 'Server-sent events. The data of each is JSON.',
  lines: 'JSON Lines: one JSON value on each line.',
};

/** A stream's media type object. Before 3.2 the body can only be called text, and an extension keeps the items. */
export function streamContentOf(
  stream: StreamTerms,
  shared: SharedFailures,
  writer: Writer,
): MediaTypeObject {
  const itemSchema = itemSchemaOf(stream, shared, writer);
  // The types of 3.1 lack the keyword.
  if (writer.version === '3.2') return { itemSchema } as MediaTypeObject;
  // A linter takes a `$ref` right under an extension for a misplaced reference to the extension itself.
  const kept = itemSchema?.$ref === undefined ? itemSchema : { allOf: [itemSchema] };
  return { schema: { type: 'string', description: WORDS[stream.format] }, 'x-itemSchema': kept };
}

function itemSchemaOf(
  { format, views, isNamed }: StreamTerms,
  { errorFormat }: SharedFailures,
  writer: Writer,
): JsonSchema | undefined {
  const dataOf = (view: ViewLike): JsonSchema => schemaOf(nodeOf(toView(view)), 'response', writer);
  if (format === 'lines') return [...views.values()].map(dataOf)[0];

  const prefix = writer.version === '3.0' ? 'x-' : '';
  const eventOf = (name: string, data: JsonSchema, isStated: boolean): JsonSchema => ({
    type: 'object',
    properties: {
      event: { type: 'string', ...(writer.version === '3.0' ? { enum: [name] } : { const: name }) },
      data: {
        type: 'string',
        [`${prefix}contentMediaType`]: 'application/json',
        [`${prefix}contentSchema`]: data,
      },
      ...(isNamed && { id: { type: 'string' } }),
    },
    required: isStated ? ['event', 'data'] : ['data'],
  });
  return {
    oneOf: [
      ...[...views].map(([name, view]) => eventOf(name, dataOf(view), isNamed)),
      eventOf(ERROR_EVENT, errorFormat ? dataOf(errorFormat.body) : ANY_PROBLEM, true),
    ],
  };
}
