import { layoutOf, type Layout, type Slot } from './layout.js';
import { alternativesOf } from './layout-graph.js';
import type { Side } from './loosening.js';

/** One field of a view whose fields travel one by one. */
export interface TextField {
  readonly key: string;
  readonly required: boolean;
  readonly layout: Layout;
  /** The sides on which the document shows it. */
  readonly shownIn: readonly Side[];
}

/** The fields of an object. Of a union, those of every branch, required if all branches require them. */
export function fieldsIn(layout: Layout): TextField[] {
  const branches = alternativesOf(layout);
  const slots = branches.flatMap(({ object }) => object?.slots ?? []);
  return [...new Set(slots.map(({ key }) => key))].map((key) => {
    const own = slots.filter((slot) => slot.key === key);
    const anyOf = [...new Set(own.map((slot) => slot.layout.node))];
    const needed = own.filter((slot) => slot.required && slot.layout.default === undefined);
    const node = (anyOf.length === 1 && anyOf[0]) || { anyOf };
    const shownIn = own.flatMap(sidesOf);
    return { key, layout: layoutOf(node), required: needed.length === branches.length, shownIn };
  });
}

function sidesOf({ field }: Slot): Side[] {
  if (field?.traits?.unlisted) return [];
  return field?.traits?.outputOnly ? ['response'] : ['request', 'response'];
}

/**
 * How much structure a value has, which decides how it travels as text, for documents and the server alike. OpenAPI's
 * styles stop at a `list` or an object (`flat`) of scalars. The rest is `nested`, and travels as JSON text. So does a
 * union of an object and a scalar, since no one style encodes both.
 */
export type TextShape = 'scalar' | 'list' | 'flat' | 'nested';

export function textShapeOf(layout: Layout): TextShape {
  const types = typesAsText(layout);
  const [list, object] = [types.includes('array'), types.includes('object')];
  if (!list && !object) return 'scalar';
  if (object && types.some((type) => type !== 'object' && type !== 'null')) return 'nested';
  const inner = alternativesOf(layout).flatMap(({ children }) => children.flatMap(typesAsText));
  if (inner.includes('array') || inner.includes('object')) return 'nested';
  return list ? 'list' : 'flat';
}

/** A file is no text. */
function typesAsText(layout: Layout): string[] {
  if (!layout.types) return [];
  return alternativesOf(layout).flatMap(({ file, types = [] }) => (file ? [] : [...types]));
}
