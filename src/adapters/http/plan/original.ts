// Tracing tools and express-async-errors put a wrapper in the place of each middleware. They copy its enumerable
// string keys, since routers and apps are functions with members too. So ours have one that leads back to them.

const ORIGINAL = '~demarc';

/** Lets {@link originalOf} find a handler behind a wrapper that has its members. */
export function keepOriginal(handler: object): void {
  Reflect.set(handler, ORIGINAL, handler);
}

/** The handler that a wrapper stands for, as far as that shows. shimmer's wrappers have `__original`. */
export function originalOf(handler: object): object {
  const inner: unknown = Reflect.get(handler, ORIGINAL) ?? Reflect.get(handler, '__original');
  return typeof inner === 'function' && inner !== handler ? originalOf(inner) : handler;
}
