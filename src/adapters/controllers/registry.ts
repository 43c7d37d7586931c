import { isObject, remember } from '../../core/faces/basics.js';
import type { ControllerRouteSpec } from '../http/handle/handler-spec.js';
import type { ControllerOptions } from './options.js';

/** One `@Get` or sibling, as written. Nothing is checked until `mount`, which knows the class in both decorator modes. */
export interface RouteDeclaration {
  readonly method: 'GET' | 'POST' | 'PUT' | 'PATCH' | 'DELETE';
  readonly path: string;
  readonly spec: ControllerRouteSpec;
  /** False on anything but a public instance method with a string name. */
  readonly wellPlaced: boolean;
}

/** What the decorators of one class have recorded, without its parents'. */
export interface Declarations {
  controller?: { readonly path: string; readonly options: ControllerOptions };
  /** By the name of the method. */
  readonly routes: Map<string, RouteDeclaration[]>;
}

/** Keyed by the class or, for a standard method decorator, by the class's metadata object. */
const declared = new WeakMap<object, Declarations>();

export function declarationsAt(key: object): Declarations {
  return remember(declared, key, () => ({ routes: new Map() }));
}

/** The declarations of a class and its parents, the oldest parent first. */
export function lineageOf(target: unknown): Declarations[] {
  if (typeof target !== 'function') return [];
  // The core defines the symbol where Node lacks it.
  const metadata: unknown = Object.getOwnPropertyDescriptor(target, Symbol.metadata)?.value;
  const keys = isObject(metadata) ? [target, metadata] : [target];
  const own = keys.flatMap((key) => declared.get(key) ?? []);
  return [...lineageOf(Object.getPrototypeOf(target)), ...own];
}
