import { alternativesOf, type Layout } from '../core/faces/schemas.js';

/**
 * How much structure a value has, which decides how it travels as text. OpenAPI's styles stop
 * at a `list` or an object (`flat`) of scalars. What is `nested` further travels as JSON text.
 */
export type TextShape = 'scalar' | 'list' | 'flat' | 'nested';

export function textShapeOf(layout: Layout): TextShape {
  const [list, object] = [allows(layout, 'array'), allows(layout, 'object')];
  if (!list && !object) return 'scalar';
  const children = alternativesOf(layout).flatMap((alternative) => alternative.children);
  if ((list && object) || children.some((child) => allows(child, 'array') || allows(child, 'object')))
    return 'nested';
  return list ? 'list' : 'flat';
}

function allows(layout: Layout, type: 'array' | 'object'): boolean {
  return layout.file === undefined && layout.types?.has(type) === true;
}
