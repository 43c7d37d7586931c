import { isObject, type Dictionary } from '../../core/faces/basics.js';
import type { ModelClass } from '../../core/index.js';
import { apiOptionsOf, apiSchemaOf } from './swagger.js';

const KEPT = new Map([
  ['title', 'string'],
  ['description', 'string'],
  ['deprecated', 'boolean'],
]);

/** The descriptions and examples of `@ApiProperty` and `@JSONSchema` on a property, or else of the class. */
export function annotationsOf(target: ModelClass, property?: string): Dictionary {
  const swagger = property === undefined ? apiSchemaOf(target) : apiOptionsOf(target, property);
  return { ...keptOf(swagger), ...keptOf(jsonSchemaOf(target, property ?? target.name)) };
}

function jsonSchemaOf(target: ModelClass, property: string): unknown {
  // The key is a private symbol. Finding it by its description spares a dependency.
  const key: unknown = Reflect.getMetadataKeys(target, property).find(
    (one) => typeof one === 'symbol' && one.description === 'class-validator-jsonschema:JSONSchema',
  );
  const given: unknown = key && Reflect.getMetadata(key, target, property);
  return typeof given === 'function' ? given({ properties: {} }, {}) : given;
}

function keptOf(schema: unknown): Dictionary {
  if (!isObject(schema)) return {};
  const kept = Object.entries(schema).filter(([keyword, value]) => KEPT.get(keyword) === typeof value);
  // OpenAPI's own form is a map of `{ summary, value }`.
  const listed: unknown[] = Array.isArray(schema.examples)
    ? schema.examples
    : Object.values(Object(schema.examples)).map((one) =>
        isObject(one) && 'value' in one ? one.value : one,
      );
  const examples = [schema.example, ...listed].filter((one) => one !== undefined);
  const annotations = { ...Object.fromEntries(kept), ...(examples.length > 0 && { examples }) };
  return JSON.parse(
    JSON.stringify(annotations, (_, value) => (typeof value === 'bigint' ? String(value) : value)),
  );
}
