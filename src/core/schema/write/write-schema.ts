import type { JsonSchema } from '../../base/json-schema.js';
import { copyDeep, isObject } from '../../base/objects.js';
import type { FileOptions } from '../../model/file.js';
import { dispatchOf } from '../dispatch.js';
import { isAnnotation } from '../keywords.js';
import { layoutOf } from '../layout.js';
import { loosened, type Side } from '../loosening.js';
import { PRIVATE_KEY, type SchemaNode } from '../node.js';
import { placeUnder, ROOT, withNode, type Place } from '../place.js';
import { APPLICATORS, mapSubschemas } from '../subschemas.js';
import { isBeyondOpenApi30, toDraft07, toOpenApi30, type Dialect } from './dialects.js';
import { acceptingDropped } from './dropped-keys.js';

export interface WriteOptions {
  readonly dialect: Dialect;
  /** The `$ref` for a nested class or, in the OpenAPI dialects, for an enum with a title. Undefined writes it in place. */
  refer(node: SchemaNode): string | undefined;
  /** Set when the user's own Ajv will compile the result: which keywords it has. */
  readonly knows?: (keyword: string) => boolean;
  /** Set for a schema of what travels one way, which then demands no key that this side may lack. */
  readonly side?: Side | undefined;
}

const OF_ONE_USE = /^(description|default|examples|deprecated|readOnly|writeOnly|\$comment|\$notes)$/;

/** Writes a node as JSON Schema, in a dialect's own keywords. The result shares nothing with the node. */
export function writeSchema(node: SchemaNode, options: WriteOptions): JsonSchema {
  const open = new Set<unknown>();
  const { dialect, knows, side } = options;
  const omits = dialect === 'openapi-3.0' ? isBeyondOpenApi30 : undefined;
  const isOpenApi = dialect.startsWith('openapi');

  function subschema(child: SchemaNode, keyword: string, place: Place): JsonSchema | boolean {
    if (
      child.$always !== undefined &&
      !child.$notes &&
      (dialect !== 'openapi-3.0' || keyword === 'additionalProperties')
    ) {
      return child.$always;
    }
    if (!isOpenApi || !child.enum || !child.title) return write(child, place);
    // What one field says of a named enum stands beside the reference, so that all its uses share one component.
    const keywords = Object.entries(child);
    const $ref = options.refer(Object.fromEntries(keywords.filter(([keyword]) => !OF_ONE_USE.test(keyword))));
    if ($ref === undefined) return write(child, place);
    return write({ $ref, ...Object.fromEntries(keywords.filter(([keyword]) => OF_ONE_USE.test(keyword))) });
  }

  function reference(child: SchemaNode): JsonSchema {
    const { $model } = child;
    if (!$model) return {};
    // An intersection is written in place, unless it contains itself.
    const $ref = $model.anonymous && !open.has($model) ? undefined : options.refer(child);
    if ($ref !== undefined) return { $ref };
    open.add($model);
    const inline = write($model.body.node);
    open.delete($model);
    return inline;
  }

  function write(given: SchemaNode, at = ROOT): JsonSchema {
    const place = withNode(at, given);
    // A schema that Ajv will compile needs every field.
    const current = loosened(knows ? given : acceptingDropped(listed(given), dialect), place, {
      side,
      omits,
    });
    let out: JsonSchema = current.$always === false ? { not: {} } : {};
    if (current.$file && !knows) Object.assign(out, fileSchema(current.$file, dialect));
    for (const [keyword, value] of Object.entries(current)) {
      if (PRIVATE_KEY.test(keyword) || isLeftOut(current, keyword, knows)) continue;
      const written = APPLICATORS.has(keyword)
        ? mapSubschemas(keyword, value, (child, key) =>
            subschema(child, keyword, placeUnder(place, current, keyword, key)),
          )
        : copyDeep(value);
      out[keyword === 'oneOf' && !knows && overlapsOnceOpen(current) ? 'anyOf' : keyword] = written;
    }
    // A document must not promise a default that the server leaves out.
    if (isOpenApi && current.$noDefaults) {
      for (const property of Object.values(out.properties ?? {}))
        if (isObject(property)) delete property.default;
    }
    if (isOpenApi) Object.assign(out, openApiKeywords(current, options));
    if (current.$model) out = beside(reference(current), out);
    if (!knows) for (const note of current.$notes ?? []) out = withNote(out, noteIn(dialect, note));

    if (dialect === 'draft-07') return toDraft07(out, knows);
    return dialect === 'openapi-3.0' ? toOpenApi30(out) : out;
  }

  return write(node);
}

/** An object without the fields that are kept out of schemas and documents. */
function listed(node: SchemaNode): SchemaNode {
  const { $unlisted, properties = {}, required = [] } = node;
  if (!$unlisted) return node;
  return {
    ...node,
    properties: Object.fromEntries(Object.entries(properties).filter(([key]) => !$unlisted.includes(key))),
    required: required.filter((key) => !$unlisted.includes(key)),
  };
}

function isLeftOut(node: SchemaNode, keyword: string, knows: WriteOptions['knows']): boolean {
  // A strict Ajv throws on annotations that it does not have.
  if (knows)
    return (isAnnotation(keyword) && !knows(keyword)) || (keyword === 'format' && node.$annotated === true);
  // Keys that are dropped are accepted, so the schema must not reject them.
  return (
    keyword === 'additionalProperties' && node.$strip === true && node.additionalProperties?.$always === false
  );
}

/** Branches that only their closedness told apart overlap once unknown keys are accepted. */
function overlapsOnceOpen(node: SchemaNode): boolean {
  if (!node.$strip || node.anyOf || dispatchOf(node)) return false;
  return (node.oneOf ?? []).filter((branch) => layoutOf(branch).object?.strip).length > 1;
}

function fileSchema({ maxBytes, types, description }: FileOptions, dialect: Dialect): JsonSchema {
  return {
    type: 'string',
    format: 'binary',
    ...(description !== undefined && { description }),
    ...(dialect !== 'openapi-3.0' && {
      contentMediaType: types?.length === 1 ? types[0] : 'application/octet-stream',
    }),
    ...(dialect.startsWith('openapi') && maxBytes !== undefined && { 'x-max-bytes': maxBytes }),
    ...(dialect.startsWith('openapi') && types && { 'x-media-types': [...types] }),
  };
}

function openApiKeywords(node: SchemaNode, { refer }: WriteOptions): JsonSchema {
  const out: JsonSchema = node.$enumNames ? { 'x-enum-varnames': [...node.$enumNames] } : {};
  const dispatch = node.$discriminator && dispatchOf(node);
  if (!dispatch?.tags) return out;
  const pairs = dispatch.tags.flatMap((tags, index) => {
    const branch = node[dispatch.keyword]?.[index];
    const $ref = branch?.$model && !branch.$model.anonymous ? refer(branch) : undefined;
    return $ref === undefined ? [] : tags.map((tag) => [String(tag), $ref]);
  });
  out.discriminator = {
    propertyName: dispatch.key,
    ...(pairs.length > 0 && { mapping: Object.fromEntries(pairs) }),
  };
  return out;
}

/** Two schemas for one value, as one where their keywords do not meet. */
function beside(first: JsonSchema, second: JsonSchema): JsonSchema {
  const meets = Object.keys(second).some((keyword) => keyword in first && !isAnnotation(keyword));
  return meets ? { ...second, allOf: [first, ...(second.allOf ?? [])] } : { ...first, ...second };
}

/** A copy of a note. Its top level is respelled with the schema that takes it, and its subschemas here. */
function noteIn(dialect: Dialect, note: JsonSchema): JsonSchema {
  const respelled = (child: unknown): unknown =>
    dialect === 'openapi-3.0' && isObject(child) ? toOpenApi30(noteIn(dialect, child)) : copyDeep(child);
  return Object.fromEntries(
    Object.entries(note).map(([keyword, value]) => [
      keyword,
      APPLICATORS.has(keyword) ? mapSubschemas<unknown>(keyword, value, respelled) : copyDeep(value),
    ]),
  );
}

/** Adds a rule's documentation without weakening anything that the schema says. */
function withNote(schema: JsonSchema, note: JsonSchema): JsonSchema {
  const out = { ...schema };
  for (const [keyword, value] of Object.entries(note)) {
    const current: unknown = out[keyword];
    if (current === undefined || current === value) out[keyword] = value;
    else if (keyword === 'description') out.description = `${String(current)}\n\n${String(value)}`;
    else if (APPLICATORS.get(keyword) === 'one' && keyword !== 'not' && isObject(current) && !current.$ref)
      out[keyword] = withNote(current, value);
    else if (!isAnnotation(keyword)) out.allOf = [...(out.allOf ?? []), { [keyword]: value }];
  }
  return out;
}
