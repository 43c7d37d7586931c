import { isObject, type Dictionary } from '../../core/faces/basics.js';
import type { ModelClass } from '../../core/index.js';

const KEPT = ['title', 'description', 'example', 'examples', 'deprecated'];

/** The descriptions and examples of class-validator-jsonschema's `@JSONSchema`, on a property or else on the class. */
export function annotationsOf(target: ModelClass, property = target.name): Dictionary {
  // The key is a private symbol. Finding it by its description spares a dependency.
  const key: unknown = Reflect.getMetadataKeys(target, property).find(
    (one) => typeof one === 'symbol' && one.description === 'class-validator-jsonschema:JSONSchema',
  );
  const given: unknown = key && Reflect.getMetadata(key, target, property);
  const schema: unknown = typeof given === 'function' ? given({ properties: {} }, {}) : given;
  if (!isObject(schema)) return {};
  const kept = Object.entries(schema).filter(
    ([keyword, value]) => KEPT.includes(keyword) && (keyword !== 'examples' || Array.isArray(value)),
  );
  return JSON.parse(JSON.stringify(Object.fromEntries(kept)));
}
