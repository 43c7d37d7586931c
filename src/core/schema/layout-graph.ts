import { perObject } from '../base/memo.js';
import type { Layout, ObjectLayout } from './layout.js';

/** The branches of a union at any depth, or the layout itself. */
export function alternativesOf(layout: Layout): Layout[] {
  return layout.union?.branches.flatMap(alternativesOf) ?? [layout];
}

/** Makes a cached test of whether a layout, or anything below it, has a quality. */
export function anywhere(has: (layout: Layout) => boolean): (layout: Layout) => boolean {
  const known = new WeakMap<Layout, boolean>();
  return (root) => {
    if (root.children.length === 0) return has(root);
    const seen = new Set([root]);
    for (const layout of seen) {
      const cached = known.get(layout);
      if (cached === false) continue;
      if (cached ?? has(layout)) {
        known.set(root, true);
        return true;
      }
      for (const child of layout.children) seen.add(child);
    }
    for (const layout of seen) if (layout.children.length > 0) known.set(layout, false);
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

/** Whether a layout contains itself. */
export const isRecursive = perObject((root: Layout): boolean =>
  layoutsIn(root).some(({ children }) => children.includes(root)),
);

/** Whether a file can stand anywhere in a value. */
export const holdsFile = anywhere(({ file }) => file !== undefined);

/** Whether a layout admits objects or lists whose contents it does not describe. */
export function isFreeForm({ types, union, object, array, file }: Layout): boolean {
  if (union || file) return false;
  const openObject = types?.has('object') !== false && !(object && (object.closed || object.rest));
  return openObject || (types?.has('array') !== false && !array?.rest);
}

/** The layout for a key that `properties` does not name. */
export function layoutOfExtra({ patterns, rest }: ObjectLayout, key: string): Layout | undefined {
  return patterns.find(({ pattern }) => pattern.test(key))?.layout ?? rest;
}
