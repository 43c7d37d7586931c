import { layoutOfAll, type Layout, type ObjectLayout } from './layout.js';

/** The branches of a union at any depth, or the layout itself. */
export function alternativesOf(layout: Layout): Layout[] {
  return layout.union?.branches.flatMap(alternativesOf) ?? [layout];
}

/** Makes a cached test of whether a layout, or anything below it, has a quality. */
export function anywhere(has: (layout: Layout) => boolean): (layout: Layout) => boolean {
  const known = new WeakMap<Layout, boolean>();
  return (root) => {
    if (root.children.length === 0) return has(root);
    const parents = new Map<Layout, Layout | undefined>([[root, undefined]]);
    for (const layout of parents.keys()) {
      const cached = known.get(layout);
      if (cached === false) continue;
      if (cached ?? has(layout)) {
        for (let outer: Layout | undefined = layout; outer; outer = parents.get(outer))
          known.set(outer, true);
        return true;
      }
      for (const child of layout.children) if (!parents.has(child)) parents.set(child, layout);
    }
    for (const layout of parents.keys()) if (layout.children.length > 0) known.set(layout, false);
    return false;
  };
}

/** A layout and all those within it, each once. */
export function layoutsIn(root: Layout): Layout[] {
  const found = new Set([root]);
  // A Set's iterator also visits what is added on the way.
  for (const outer of found) for (const inner of outer.children) found.add(inner);
  return [...found];
}

const recursive = new WeakMap<Layout, boolean>();

/** Whether a layout contains itself. */
export function isRecursive(layout: Layout): boolean {
  if (!recursive.has(layout)) markCycles(layout);
  return recursive.get(layout) === true;
}

/** Tarjan's strongly connected components, which settle every layout below `root` in one pass. */
function markCycles(root: Layout): void {
  const unsettled: Layout[] = [];
  const positions = new Map<Layout, number>();
  const path: { layout: Layout; position: number; lowest: number; next: number }[] = [];
  const enter = (layout: Layout): void => {
    const position = unsettled.push(layout) - 1;
    positions.set(layout, position);
    path.push({ layout, position, lowest: Infinity, next: 0 });
  };
  enter(root);
  for (let top = path.at(-1); top; top = path.at(-1)) {
    const child = top.layout.children[top.next++];
    if (child) {
      if (recursive.has(child)) continue;
      const position = positions.get(child);
      if (position === undefined) enter(child);
      else top.lowest = Math.min(top.lowest, position);
      continue;
    }
    path.pop();
    const parent = path.at(-1);
    if (parent && top.lowest < top.position) parent.lowest = Math.min(parent.lowest, top.lowest);
    else
      for (const member of unsettled.splice(top.position)) recursive.set(member, top.lowest === top.position);
  }
}

/** Whether a file can stand anywhere in a value. */
export const holdsFile = anywhere(({ file }) => file !== undefined);

/** Whether a layout admits objects or lists whose contents it does not describe. */
export function isFreeForm({ types, union, object, array, file }: Layout): boolean {
  if (union || file) return false;
  const openObject = types?.has('object') !== false && !(object && (object.closed || object.rest));
  return openObject || (types?.has('array') !== false && !array?.rest);
}

/** The layout for a key that `properties` does not name. Every pattern that it matches applies. */
export function layoutOfExtra({ patterns, rest }: ObjectLayout, key: string): Layout | undefined {
  if (patterns.length === 0) return rest;
  const matching = patterns.filter(({ pattern }) => pattern.test(key));
  return layoutOfAll(matching.map(({ layout }) => layout.node)) ?? rest;
}
