// @nestjs/swagger's document does not say which method an operation came from. So each route puts an extension on its own.

import type { Enhancer } from './enhancer.js';
import { KEYS } from './nest.js';
import type { NestRoute } from './route.js';

export const MARK = 'x-demarc';

const marked = new Map<unknown, { readonly route: NestRoute; readonly enhancer: Enhancer }>();

/** Does what `@ApiExtension` does, without @nestjs/swagger. */
export function swaggerMark(route: NestRoute, enhancer: Enhancer): MethodDecorator {
  let id = route.label;
  for (let number = 2; marked.has(id); number++) id = `${route.label} ${number}`;
  marked.set(id, { route, enhancer });
  return (_prototype, _key, { value }) =>
    Reflect.defineMetadata(
      KEYS.extensions,
      { ...route.read<object>(KEYS.extensions), [MARK]: id },
      Object(value),
    );
}

/** The route that an operation's mark stands for. */
export function markedBy(
  id: unknown,
): { readonly route: NestRoute; readonly enhancer: Enhancer } | undefined {
  return marked.get(id);
}
