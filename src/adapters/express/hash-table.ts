/**
 * Express swaps the prototype of every request and response, after which V8 gives each a hidden class of its own: every
 * read misses its inline cache, and every new property copies the class. Removing an early property turns the object
 * into a hash table, whose class is shared. The property is put back, so only the speed changes.
 */
export function makeHashTable<T extends object>(object: T, earlyKey: keyof T): void {
  if (!Object.hasOwn(object, earlyKey)) return;
  const value = object[earlyKey];
  if (Reflect.deleteProperty(object, earlyKey)) object[earlyKey] = value;
}
