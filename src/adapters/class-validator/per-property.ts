import { perObject } from '../../core/faces/basics.js';
import type { ModelClass } from '../../core/index.js';

/** Enough for any class. An object's keys may come from input, and must not fill the cache. */
const MOST_KEYS = 1000;

/** Remembers what is read of a class's property, since the other libraries search all their classes each time. */
export function perProperty<Result extends object>(
  read: (target: ModelClass, property: string) => Result,
): (target: ModelClass, property: string) => Result {
  const resultsOf = perObject<ModelClass, Map<string, Result>>(() => new Map());
  return (target, property) => {
    const results = resultsOf(target);
    const known = results.get(property);
    if (known) return known;
    const result = read(target, property);
    if (results.size < MOST_KEYS) results.set(property, result);
    return result;
  };
}
