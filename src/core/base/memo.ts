interface Store<K, V> {
  has(key: K): boolean;
  get(key: K): V | undefined;
  set(key: K, value: V): unknown;
}

/** The stored value, made on first use. */
export function remember<K, V>(store: Store<K, V>, key: K, make: () => V): V {
  if (store.has(key)) return store.get(key) as V; // `has` vouches for it.
  const value = make();
  store.set(key, value);
  return value;
}

/** Caches a function of one object, for as long as that object lives. */
export function perObject<K extends object, V>(make: (key: K) => V): (key: K) => V {
  const store = new WeakMap<K, V>();
  return (key) => store.get(key) ?? remember(store, key, () => make(key));
}

/** Defers `make` until first use. A failure is not cached. */
export function once<V>(make: () => V): () => V {
  let made: { value: V } | undefined;
  return () => (made ??= { value: make() }).value;
}

let lastId = 0;

/** A number that stands for an object in cache keys. */
export const idOf: (object: object) => number = perObject(() => ++lastId);

/** A cache that keeps each value only for as long as something else holds it. */
export function whileHeld<V extends object>(): (key: string, make: () => V) => V {
  const store = new Map<string, WeakRef<V>>();
  const collected = new FinalizationRegistry((key: string) => {
    // The key may have a new value by now.
    if (!store.get(key)?.deref()) store.delete(key);
  });
  return (key, make) => {
    const known = store.get(key)?.deref();
    if (known) return known;
    const value = make();
    store.set(key, new WeakRef(value));
    collected.register(value, key);
    return value;
  };
}
