import type { UnknownPolicy } from '../../base/json-schema.js';
import { NOTHING, type ModelBody, type SchemaNode } from '../node.js';

/** Completes a model's body with its object schema. */
export function withObjectNode(body: Omit<ModelBody, 'node'>, unknown: UnknownPolicy): ModelBody {
  const { required = [], additionalProperties, $strip, ...keywords } = body.keywords;
  const rest = additionalProperties ?? (unknown === 'allow' ? undefined : NOTHING);
  const closed = rest?.$always === false;
  const barred = closed && !keywords.patternProperties ? [] : body.foreignKeys;
  const requiredKeys = body.fields.filter((field) => field.required).map((field) => field.key);
  const $unlisted = body.fields.filter((field) => field.traits?.unlisted).map((field) => field.key);

  const node: SchemaNode = {
    type: 'object',
    properties: Object.fromEntries([
      ...body.fields.map((field) => [field.key, field.node]),
      ...barred.map((key) => [key, NOTHING]),
    ]),
    required: [...new Set([...requiredKeys, ...required])],
    ...(rest && { additionalProperties: rest }),
    ...(closed && unknown === 'strip' && { $strip: true }),
    ...($unlisted.length > 0 && { $unlisted }),
    ...keywords,
  };
  return { ...body, node };
}
