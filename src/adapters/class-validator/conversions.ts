import type { ModelClass } from '../../core/index.js';

/** What `@Type` does with a value, where it names one of these. */
export const CONVERSIONS = new Map<unknown, (value: never) => unknown>([
  [String, String],
  [Number, Number],
  [Boolean, Boolean],
  [Date, (value) => new Date(value)],
  [Buffer, (value) => Buffer.from(value)],
]);

const BUILT_IN = new Set<unknown>([Object, Array, Map, Set, Promise, BigInt, Function, Symbol]);

/** Whether a type is a class of the user's. */
export const isNestable = (type: unknown): type is ModelClass =>
  typeof type === 'function' && !CONVERSIONS.has(type) && !BUILT_IN.has(type);
