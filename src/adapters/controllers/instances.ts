import { once } from '../../core/faces/basics.js';
import type { Container } from '../../core/index.js';
import { badDeclaration } from './routes.js';

/** Gives a controller's instance, or a promise of it. */
export type Supplier = (container: Container | undefined) => unknown;

/** A container is asked on each request, so it decides how long an instance lives. Without one, there is one instance. */
export function supplierOf(controller: object): Supplier {
  if (typeof controller !== 'function') return () => controller;
  const own = once((): unknown => {
    if (controller.length === 0) return Reflect.construct(controller, []);
    throw badDeclaration(
      `The constructor of ${controller.name} takes arguments. Give demarc() or mount() a container, or mount an instance.`,
    );
  });
  return (container) => (container === undefined ? own() : container.get(controller));
}
