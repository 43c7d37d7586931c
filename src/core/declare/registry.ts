export type ModelClass<T = object> = abstract new (...args: never) => T;
