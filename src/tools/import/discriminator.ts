import { isObject } from '../../core/faces/basics.js';
import { valuesOf } from '../../core/faces/schemas.js';
import { conjunctsOf, type Keywords, type Schema } from './definition.js';

/** The tag of a union's discriminator, if every branch requires it with values of its own. */
export function workingTag({ discriminator, oneOf, anyOf }: Keywords): string | undefined {
  const key = isObject(discriminator) ? discriminator.propertyName : discriminator;
  const branches = oneOf ?? anyOf;
  if (typeof key !== 'string' || !branches) return undefined;
  const tags = branches.map((branch) => tagsOf(branch, key));
  return tags.every((list) => list.length > 0) && new Set(tags.flat()).size === tags.flat().length
    ? key
    : undefined;
}

function tagsOf(branch: Schema, key: string): readonly unknown[] {
  const parts = conjunctsOf(branch);
  const isSure =
    parts.some((part) => part.required?.includes(key)) &&
    parts.some((part) => part.type === 'object') &&
    !parts.some((part) => part.nullable);
  const tags = parts.flatMap(({ properties = {} }) =>
    Object.hasOwn(properties, key) ? conjunctsOf(properties[key] ?? true) : [],
  );
  const values = tags.some((tag) => tag.nullable) ? [] : (valuesOf(tags) ?? []);
  return isSure && values.every((value) => typeof value !== 'object') ? values : [];
}
