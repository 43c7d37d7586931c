import { isObject } from '../../core/faces/basics.js';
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

function tagsOf(branch: Schema, key: string): unknown[] {
  const parts = conjunctsOf(branch);
  const isSure =
    parts.some((part) => part.required?.includes(key)) &&
    parts.some((part) => part.type === 'object') &&
    !parts.some((part) => part.nullable);
  const lists = parts
    .flatMap(({ properties = {} }) =>
      Object.hasOwn(properties, key) ? conjunctsOf(properties[key] ?? true) : [],
    )
    .flatMap((tag) => (tag.nullable ? [[]] : 'const' in tag ? [[tag.const]] : tag.enum ? [tag.enum] : []));
  const values = (lists[0] ?? []).filter((value) => lists.every((list) => list.includes(value)));
  return isSure && values.every((value) => typeof value !== 'object') ? values : [];
}
