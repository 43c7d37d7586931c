import { DemarcError } from '../base/demarc-error.js';
import { DEFAULT_LIMITS } from '../base/limits.js';
import { copyDeep } from '../base/objects.js';
import { accepts, validatorsOf } from '../engine/validator.js';
import { layoutOf } from '../schema/layout.js';
import type { SchemaNode } from '../schema/node.js';
import { nodesReached, nodesWithin } from '../schema/subschemas.js';
import { TOO_DEEP, type Preparing } from './preparation.js';
import { preparerOf } from './prepare.js';
import { revivers, type Reviving } from './revive.js';

/** A bad default would fail the requests that leave its field out, which is no mistake of theirs. */
export function checkDefaults(root: SchemaNode): void {
  checkWithin(root, (key) => key);
  for (const model of new Set(nodesReached(root).flatMap(({ $model }) => $model ?? []))) {
    const { node, fields } = model.body;
    checkWithin(node, (key, holder) => {
      const field = holder === node ? fields.find((candidate) => candidate.key === key) : undefined;
      return field ? `${field.owner}.${field.property}` : `${key} in ${model.name}`;
    });
  }
}

function checkWithin(outer: SchemaNode, nameOf: (key: string, holder: SchemaNode) => string): void {
  for (const holder of nodesWithin(outer).filter((node) => !node.$noDefaults)) {
    for (const [key, node] of Object.entries(holder.properties ?? {})) {
      if (hasValidDefault(node)) continue;
      throw new DemarcError(
        'DEMARC_BAD_KEYWORD',
        `${nameOf(key, holder)}: the default does not satisfy the schema. Mend it or remove it.`,
      );
    }
  }
}

/** Whether what becomes of a value depends on the request: on a sanitizer's context, or on a choice. */
const dependsOnRequest = (node: SchemaNode): boolean =>
  nodesReached(node).some(
    ({ $model, $choice }) => $choice ?? $model?.body.fields.some(({ sanitizers }) => sanitizers.length > 0),
  );

function hasValidDefault(node: SchemaNode): boolean {
  const layout = layoutOf(node);
  if (!layout.default) return true;
  let value = copyDeep(layout.default.value);
  if (typeof value === 'object' && value !== null) {
    if (dependsOnRequest(node)) return true;
    const run: Preparing = {
      settings: { limits: DEFAULT_LIMITS },
      depth: 0,
      sanitizerError: undefined,
      choices: undefined,
    };
    try {
      value = preparerOf(false)(layout)?.(value, run) ?? value;
    } catch (thrown) {
      // A class's default holds that class, and so never ends.
      if (thrown === TOO_DEEP) return false;
      throw thrown;
    }
  }
  if (!accepts(validatorsOf(node), value)) return false;
  const run: Reviving = { path: [], targets: [], issues: undefined, maxIssues: 1 };
  revivers.plain(layout)?.(value, run);
  return run.issues === undefined;
}
