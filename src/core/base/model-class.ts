/** A class whose instances are `T`. */
export type ModelClass<T = object> = abstract new (...args: never) => T;
