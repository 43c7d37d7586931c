import {
  copyDeep,
  isObject,
  isPlainObject,
  mapValues,
  perObject,
  readKey,
  type Dictionary,
} from '../../core/faces/basics.js';
import type { Sanitizer } from '../../core/faces/models.js';
import type { ModelClass } from '../../core/index.js';
import { CONVERSIONS, isNestable } from './conversions.js';
import { perProperty } from './per-property.js';
import { isTransformed, transformationOf, type Transformation } from './transformer.js';

const needingArguments = new WeakSet<ModelClass>();

/** class-transformer constructs a class with no arguments, so its initialisers run. One that needs arguments has none that count. */
export function construct(target: ModelClass): Dictionary {
  try {
    if (!needingArguments.has(target)) return Reflect.construct(target, []);
  } catch {
    needingArguments.add(target);
  }
  return Object.create(target.prototype);
}

const transformationsOf = perProperty(transformationOf);

const transformedIn = perObject((target: ModelClass): string[] =>
  Object.entries(construct(target)).flatMap(([property, initial]) =>
    initial !== undefined && isTransformed(target, property) ? [property] : [],
  ),
);

/** The instance that `plainToInstance` would have made, from data that is converted already. */
export function instanceOf(target: ModelClass, data: Dictionary, droppedTag?: string): Dictionary {
  const instance = construct(target);
  // Where a `@Transform` has returned undefined, the data lacks the key, and the initialiser's value is gone.
  for (const property of transformedIn(target))
    if (!Object.hasOwn(data, property)) instance[property] = undefined;
  for (const property of Object.keys(data)) {
    if (property === droppedTag || property === '__proto__' || property === 'constructor') continue;
    const value = data[property];
    const isCompound = typeof value === 'object' && value !== null;
    const transformation = isCompound ? transformationsOf(target, property) : undefined;
    Reflect.set(instance, property, transformation?.type ? nestedIn(value, transformation) : value);
  }
  return instance;
}

/** Stands in for `instanceOf` until it is read. Making the instance costs more than checking it, and many conditions never look. */
export function lazyInstanceOf(target: ModelClass, data: Dictionary, droppedTag?: string): Dictionary {
  let made: Dictionary | undefined;
  const real = (): Dictionary => (made ??= instanceOf(target, data, droppedTag));
  return new Proxy<Dictionary>(
    {},
    {
      get(_, key) {
        const value: unknown = Reflect.get(real(), key);
        // A method may use #private members, which a proxy lacks.
        return typeof value === 'function' && key !== 'constructor' ? value.bind(real()) : value;
      },
      has: (_, key) => key in real(),
      ownKeys: () => Reflect.ownKeys(real()),
      getOwnPropertyDescriptor: (_, key) => Reflect.getOwnPropertyDescriptor(real(), key),
      getPrototypeOf: () => target.prototype,
    },
  );
}

function nestedIn(value: unknown, { type, collection, discriminator, keepsTag }: Transformation): unknown {
  const convert = (member: unknown): unknown => {
    if (Array.isArray(member)) return member.map(convert);
    if (!isPlainObject(member)) return member;
    const tag = discriminator?.property;
    const target = discriminator?.subTypes.find(({ name }) => name === member[String(tag)])?.value ?? type;
    return isNestable(target) ? instanceOf(target, member, keepsTag ? undefined : tag) : member;
  };
  if (collection === Set && Array.isArray(value)) return new Set(value.map(convert));
  if (collection !== Map || !isPlainObject(value)) return convert(value);
  return new Map(Object.entries(value).map(([key, member]) => [key, convert(member)]));
}

/**
 * What `plainToInstance` does to a property: its initialiser, `@Type` and `@Transform`. Undefined where it does nothing.
 * With `readsInput`, `@Transform` gets a query's text as it was sent, since that is what it was written for.
 */
export function conversionOf(
  target: ModelClass,
  property: string,
  { key, type, collection, transforms, exposed, ignored }: Transformation,
  { initialised, readsInput }: { initialised: boolean; readsInput: boolean },
): Sanitizer | undefined {
  const conversion = CONVERSIONS.get(type);
  if (!conversion && transforms.length === 0 && !ignored && !initialised) return undefined;
  const convert = (value: unknown): unknown => {
    if (Array.isArray(value)) return value.map(convert);
    // Each conversion takes any value, or throws.
    return conversion && value !== null && value !== undefined ? conversion(value as never) : value;
  };
  const convertAll = (value: unknown): unknown =>
    collection !== Map || Array.isArray(value)
      ? convert(value)
      : isPlainObject(value)
        ? mapValues(value, convert)
        : value;
  const run: Sanitizer['run'] = (decoded, { object }) => {
    const isRaw = readsInput && transforms.length > 0 && isObject(object);
    const given = isRaw ? readKey(object, key) : decoded;
    if (ignored || (given === undefined && !exposed))
      return initialised ? construct(target)[property] : undefined;
    if (transforms.length === 0) return convertAll(given);
    return transforms.reduce((value, transform) => transform(value, object), convertAll(copyDeep(given)));
  };
  return { run, runsOnAbsent: true };
}
