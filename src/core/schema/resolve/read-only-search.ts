import type { ModelBody, ResolvedModel, SchemaNode } from '../node.js';
import { nodesWithin } from '../subschemas.js';

const resolving = new WeakSet<ResolvedModel>();
const withoutReadOnly = new WeakSet<ResolvedModel>();

/** Keeps the search out of a model while its body is being resolved. */
export function whileResolving(model: ResolvedModel, resolve: () => ModelBody): ModelBody {
  resolving.add(model);
  try {
    return resolve();
  } finally {
    resolving.delete(model);
  }
}

/** False where nothing that a node reaches is `readOnly`, so that `writable()` can leave it as it is. */
export function mayHoldReadOnly(root: SchemaNode): boolean {
  const found = nodesWithin(root);
  const seen = new Set<ResolvedModel>();
  for (const { readOnly, $model } of found) {
    if (readOnly === true) return true;
    // An intersection's body is made of its classes', so they come first.
    for (const model of $model ? [...($model.members ?? []), $model] : []) {
      if (resolving.has(model)) return true;
      if (seen.has(model) || withoutReadOnly.has(model)) continue;
      seen.add(model);
      nodesWithin(model.body.node, found);
    }
  }
  for (const model of seen) withoutReadOnly.add(model);
  return false;
}
