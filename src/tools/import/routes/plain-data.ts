// The parts of an API description that only document, copied as data.

import { isObject, type Dictionary } from '../../../core/faces/basics.js';
import { extensionValue } from '../extensions.js';
import { childrenOf, inside, keyOf, type Place } from '../place.js';
import type { Reading } from './operation.js';

const LARGEST = 10_000;
/** The maps whose keys the author chooses, so that `default` or `x-id` there is only a name. */
const NAMED =
  /^(properties|examples|responses|headers|links|callbacks|variables|scopes|securitySchemes|securityDefinitions)$/;

const isData = (place: Place): boolean =>
  /^(example|value|default|const|enum)$/.test(keyOf(place)) ||
  (keyOf(place) === 'examples' && Array.isArray(place.value));

export const isSwagger = ({ source }: Place): boolean => isObject(source.root) && 'swagger' in source.root;

export function textIn(place: Place, key: string): string | undefined {
  const { value } = inside(place, key);
  return typeof value === 'string' ? value : undefined;
}

export const textsIn = (place: Place): string[] => childrenOf(place).map(({ value }) => String(value));

/** The members that have a value, or undefined if none has. */
export function present(members: Dictionary): Dictionary | undefined {
  const entries = Object.entries(members).filter(([, value]) => value !== undefined);
  return entries.length > 0 ? Object.fromEntries(entries) : undefined;
}

/** The `x-*` keys of an object, and those of `keys` that it has. */
export function notesOf(place: Place, keys: readonly string[], reading: Reading): Dictionary {
  return Object.fromEntries(
    childrenOf(place).flatMap((child) => {
      const key = keyOf(child);
      if (key.startsWith('x-')) return [[key, extensionValue(child, reading.warn)]];
      const value = keys.includes(key) ? expanded(child, reading) : undefined;
      return value === undefined ? [] : [[key, value]];
    }),
  );
}

/** A copy with its references written out, since our documents have other components. */
export function expanded(place: Place, { references, warn }: Reading, largest = LARGEST): unknown {
  let size = 0;
  const copy = (start: Place, entered: readonly unknown[]): unknown => {
    if (++size > largest) return undefined;
    const isName = NAMED.test(start.path.at(-2) ?? '');
    if (!isName && keyOf(start).startsWith('x-')) return extensionValue(start, warn);
    if (!isName && isData(start)) return start.value;
    if (Array.isArray(start.value)) return childrenOf(start).map((item) => copy(item, entered));
    if (!isObject(start.value)) return start.value;
    const at = typeof start.value.$ref === 'string' ? references.follow(start) : start;
    if (entered.includes(at.value)) {
      warn(start, 'a schema that recurs here is documented as any value.');
      return {};
    }
    if (!isObject(at.value)) return at.value;
    const members = childrenOf(at).filter(
      (child) => !(keyOf(at) === 'discriminator' && keyOf(child) === 'mapping'),
    );
    const copied = Object.fromEntries(
      members.map((child) => [keyOf(child), copy(child, [...entered, at.value])]),
    );
    return isSwagger(at) && keyOf(at) !== 'properties' ? respelt(copied) : copied;
  };
  const value = copy(place, []);
  if (size <= largest) return value;
  warn(place, `"${keyOf(place)}" is left out: its references expand to too much.`);
  return undefined;
}

/** What a schema of Swagger 2 writes differently from one of OpenAPI 3.0. */
function respelt({ 'x-nullable': nullable, ...schema }: Dictionary): Dictionary {
  return {
    ...schema,
    ...(nullable === true && schema.type !== undefined && { nullable }),
    ...(schema.type === 'file' && { type: 'string', format: 'binary' }),
    ...(typeof schema.discriminator === 'string' && {
      discriminator: { propertyName: schema.discriminator },
    }),
  };
}
