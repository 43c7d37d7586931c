import { isObject, type Dictionary } from '../../core/faces/basics.js';
import { modelOf } from '../../core/faces/models.js';
import type { ModelClass } from '../../core/index.js';

// @nestjs/swagger records under plain strings, so reading them needs no import.
const NAMES = 'swagger/apiModelPropertiesArray';
const OPTIONS = 'swagger/apiModelProperties';
const WRITTEN = 'swagger/apiModelPropertyExplicitOptions';
const HIDDEN = 'swagger/apiModelPropertyHidden';
const SCHEMA = 'swagger/apiSchema';
/** The static method that its compiler plugin adds. */
const PLUGIN = '_OPENAPI_METADATA_FACTORY';

/** A class and its parents, the nearest first. */
export function ancestryOf(target: ModelClass): ModelClass[] {
  const parent: ModelClass = Object.getPrototypeOf(target);
  return parent.prototype ? [target, ...ancestryOf(parent)] : [target];
}

function fromPlugin(target: ModelClass): Record<string, Dictionary | undefined> {
  const factories = ancestryOf(target).filter((owner) => Object.hasOwn(owner, PLUGIN));
  return Object.assign(
    Object.create(null),
    ...factories.reverse().map((owner) => Reflect.get(owner, PLUGIN)()),
  );
}

/**
 * The properties that `@ApiProperty` or the compiler plugin describes. The plugin describes all that a class has, so in
 * one with a `@Field`, where an undecorated property is private, it adds none.
 */
export function apiPropertiesOf(target: ModelClass): string[] {
  const marked: string[] = Reflect.getMetadata(NAMES, target.prototype) ?? [];
  const found = fromPlugin(target);
  const all = [...new Set([...marked.map((name) => name.slice(1)), ...Object.keys(found)])];
  if (modelOf(target).fields.size === 0) return all;
  // Making a document marks what the plugin found too.
  return all.filter((name) => !found[name] || Reflect.hasMetadata(WRITTEN, target.prototype, name));
}

/** The options of a property's `@ApiProperty`, over what the compiler plugin found. */
export function apiOptionsOf(target: ModelClass, property: string): Dictionary {
  const { type, ...written } = Reflect.getMetadata(OPTIONS, target.prototype, property) ?? {};
  return { ...fromPlugin(target)[property], ...written, ...(type !== undefined && { type }) };
}

/** Whether `@ApiHideProperty` stands on it. A subclass's `@ApiProperty` shows it again. */
export function isApiHidden(target: ModelClass, property: string): boolean {
  const nearest = ancestryOf(target).find(({ prototype }) =>
    [HIDDEN, OPTIONS].some((key) => Reflect.hasOwnMetadata(key, prototype, property)),
  );
  return nearest !== undefined && Reflect.hasOwnMetadata(HIDDEN, nearest.prototype, property);
}

/** The name and description of a class's own `@ApiSchema`. */
export function apiSchemaOf(target: ModelClass): { name?: string; description?: string } {
  return Reflect.getOwnMetadata(SCHEMA, target)?.at(-1) ?? {};
}

/** What `@ApiProperty` gives as the type of the innermost items, and how many lists stand round them. */
export function apiTypeOf({ type: given, isArray }: Dictionary): { type: unknown; lists: number } {
  // As in @nestjs/swagger, a thunk is known by the name that it gets from its key.
  let type: unknown =
    typeof given === 'function' && (given.name === 'type' || !given.prototype) ? given() : given;
  let lists = 0;
  for (; Array.isArray(type); type = type[0]) lists++;
  const isList = isArray === true && type !== 'array' && type !== Array;
  return { type: isObject(type) ? 'object' : type, lists: Math.max(lists, isList ? 1 : 0) };
}
