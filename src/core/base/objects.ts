export type Dictionary = Record<string, unknown>;

/** What JSON Schema calls an object. */
export function isObject(value: unknown): value is Dictionary {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** An object literal from any realm, or a parser's prototype-free dictionary. */
export function isPlainObject(value: unknown): value is Dictionary {
  if (!isObject(value)) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

/** Unlike `instanceof`, this knows the dates of other realms, such as Jest's. */
export function isDate(value: unknown): value is Date {
  return (
    value instanceof Date ||
    (isObject(value) && typeof value.getTime === 'function' && toTag(value) === '[object Date]')
  );
}

export function isFile(value: unknown): value is File {
  return isObject(value) && Reflect.get(value, Symbol.toStringTag) === 'File';
}

/** A promise of any library or realm: whatever `await` would wait for. */
export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return isObject(value) && typeof value.then === 'function';
}

function toTag(value: object): string {
  return Object.prototype.toString.call(value);
}

/** Whether every object seems to have this key: `constructor`, `valueOf`, `__proto__` and the like. */
export function isInheritedName(key: string): boolean {
  return key in Object.prototype;
}

/** Reads a key without mistaking a member of `Object.prototype` for data. */
export function readKey(object: Dictionary, key: string): unknown {
  return isInheritedName(key) && !Object.hasOwn(object, key) ? undefined : object[key];
}

/** Writes an own key, even `__proto__`. */
export function writeKey(object: Dictionary, key: string, value: unknown): void {
  if (key === '__proto__') defineKey(object, key, value);
  else object[key] = value;
}

/** Writes an own key past any accessor of the prototype. */
export function defineKey(object: object, key: string, value: unknown): void {
  Object.defineProperty(object, key, { value, writable: true, enumerable: true, configurable: true });
}

export function mapValues<T, U>(
  object: Readonly<Record<string, T>>,
  map: (value: T, key: string) => U,
): Record<string, U> {
  return Object.fromEntries(Object.entries(object).map(([key, value]) => [key, map(value, key)]));
}

/** Copies arrays and plain objects at every depth, and shares everything else. */
export function copyDeep<T>(value: T): T {
  // Both branches keep the shape of `value`.
  if (Array.isArray(value)) return value.map(copyDeep) as T;
  return isPlainObject(value) ? (mapValues(value, copyDeep) as T) : value;
}

/** How an object has a key, itself or through a prototype. It runs no getter. */
export function descriptorOf(object: object, key: string): PropertyDescriptor | undefined {
  if (!(key in object)) return undefined;
  for (let owner: object | null = object; owner !== null; owner = Object.getPrototypeOf(owner)) {
    const descriptor = Object.getOwnPropertyDescriptor(owner, key);
    if (descriptor) return descriptor;
  }
  return undefined;
}
