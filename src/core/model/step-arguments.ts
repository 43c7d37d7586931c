import type { Container } from '../base/container.js';
import { DemarcError } from '../base/demarc-error.js';
import { perObject } from '../base/memo.js';
import { isPlainObject } from '../base/objects.js';

/** `A` with options after it, or after any shorter list that its optional arguments allow. */
export type WithOptions<A extends unknown[], Options> = A | [...Prefixes<A>, Options];

type Prefixes<A extends unknown[]> = A extends []
  ? []
  : A extends [infer First, ...infer Rest]
    ? [First, ...Prefixes<Rest>]
    : number extends A['length']
      ? A
      : A extends [(infer First)?, ...infer Rest]
        ? [] | [First | undefined, ...Prefixes<Rest>]
        : never;

/** A last argument that holds nothing but the common options is the options. */
export function splitOptions<Options>(
  args: unknown[],
  names: readonly string[],
): [unknown[], Options | undefined] {
  const last = args.at(-1);
  if (!isPlainObject(last) || !Object.keys(last).every((name) => names.includes(name)))
    return [args, undefined];
  return [args.slice(0, -1), last as Options]; // Its keys are checked above.
}

type Service<Method extends string, Fn> = new () => Record<Method, Fn>;

export function isClassWith(target: object, method: string): boolean {
  const prototype: unknown = Reflect.get(target, 'prototype');
  return (
    Boolean(prototype) &&
    (method in Object(prototype) || /^class\b/.test(Function.prototype.toString.call(target)))
  );
}

const ownInstance = perObject((target: new () => object) => new target());

/** The container's instance of a rule or sanitizer class, or else a single one of our own. */
export function instanceOf<Method extends string, Fn>(
  target: Service<Method, Fn>,
  container: Container | undefined,
): Record<Method, Fn> {
  return (container ? container.get(target) : ownInstance(target)) as Record<Method, Fn>; // An instance of `target`.
}

export function checkCallable(decorator: string, step: unknown, method: string): void {
  if (typeof step === 'function') return;
  throw new DemarcError(
    'DEMARC_BAD_DECLARATION',
    `@${decorator} needs a function, or a class with a ${method} method, but got ${typeof step}. A circular import can cause this.`,
  );
}

export function isAsyncFunction(fn: unknown): boolean {
  return Object.prototype.toString.call(fn) === '[object AsyncFunction]';
}
