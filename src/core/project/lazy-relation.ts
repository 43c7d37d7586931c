import { defineKey, descriptorOf, readKey, type Dictionary } from '../base/objects.js';
import { markHandled } from './promises.js';

/**
 * Reads a field that may be a lazy relation. TypeORM's getter starts a query, stores its promise on the entity, and
 * forks it with a `then` that has no handler. Nobody can reach that fork afterwards, so a failed query would end the
 * process however its caller catches. Here the promise is met as it is stored, in time to mark the fork as handled.
 */
export function readRelation(holder: object, key: string): unknown {
  const entity = holder as Dictionary; // Any object has string keys.
  // The usual field, in one look-up.
  if (Object.getOwnPropertyDescriptor(entity, key)?.enumerable) return entity[key];
  const descriptor = descriptorOf(entity, key);
  if (!descriptor?.set || descriptor.enumerable) return readKey(entity, key);

  const store = `__promise_${key}__`;
  if (store in entity || !Object.isExtensible(entity)) return readKey(entity, key);
  Object.defineProperty(entity, store, {
    configurable: true,
    set(promise: Promise<unknown>) {
      defineKey(entity, store, promise);
      handleNextFork(promise);
    },
  });
  try {
    return readKey(entity, key);
  } finally {
    if (entity[store] === undefined) delete entity[store];
  }
}

function handleNextFork(promise: Promise<unknown>): void {
  defineKey(promise, 'then', (...handlers: Parameters<typeof promise.then>) => {
    Reflect.deleteProperty(promise, 'then');
    const fork = promise.then(...handlers);
    markHandled(fork);
    return fork;
  });
}
