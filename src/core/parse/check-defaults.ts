import { DemarcError } from '../base/demarc-error.js';
import { DEFAULT_LIMITS } from '../base/limits.js';
import { remember } from '../base/memo.js';
import { copyDeep } from '../base/objects.js';
import { accepts, validatorsOf, type Direction } from '../engine/validator.js';
import { layoutOf, type Layout, type Slot } from '../schema/layout.js';
import type { SchemaNode } from '../schema/node.js';
import { signatureOf } from '../schema/signature.js';
import { nodesReached, nodesWithin } from '../schema/subschemas.js';
import { NEEDS_REQUEST, TOO_DEEP, type Preparing } from './preparation.js';
import { preparerOf } from './prepare.js';
import { revivers, type Reviving } from './revive.js';

/** A bad default would fail the requests that leave its field out. A response gets only those of required fields. */
export function checkDefaults(root: SchemaNode, direction: Direction = 'input'): void {
  // Each check compiles a validator, and the classes of a large model repeat the same few fields.
  const results = new Map<string, boolean>();
  const isSound = (layout: Layout): boolean =>
    /string|number|boolean/.test(typeof layout.default?.value)
      ? remember(results, signatureOf(layout.node), () => hasValidDefault(layout))
      : hasValidDefault(layout);
  checkWithin(root, direction, isSound, (key) => key);
  for (const model of new Set(nodesReached(root).flatMap(({ $model }) => $model ?? []))) {
    const { node, fields } = model.body;
    checkWithin(node, direction, isSound, (key, holder) => {
      const field = holder === node ? fields.find((candidate) => candidate.key === key) : undefined;
      return field ? `${field.owner}.${field.property}` : `${key} in ${model.name}`;
    });
  }
}

function checkWithin(
  outer: SchemaNode,
  direction: Direction,
  isSound: (layout: Layout) => boolean,
  nameOf: (key: string, holder: SchemaNode) => string,
): void {
  for (const holder of nodesWithin(outer).filter((node) => !node.$noDefaults)) {
    for (const { key, required, layout } of membersOf(holder)) {
      const isUnused = direction === 'output' && (!required || layout.writeOnly);
      if (isUnused || isSound(layout)) continue;
      throw new DemarcError(
        'DEMARC_BAD_KEYWORD',
        `${nameOf(key, holder)}: the default does not satisfy the schema. Fix it or remove it.`,
      );
    }
  }
}

/** An object's keys, each with all that the object says of it. What only a branch says, another may not. */
function membersOf(holder: SchemaNode): readonly Pick<Slot, 'key' | 'required' | 'layout'>[] {
  const own = Object.entries(holder.properties ?? {}).map(([key, node]) => ({
    key,
    required: holder.required?.includes(key) ?? false,
    layout: layoutOf(node),
  }));
  const object = (holder.allOf ?? holder.patternProperties) && layoutOf(holder).object;
  return object?.defaults ? object.slots : own;
}

function hasValidDefault(layout: Layout): boolean {
  if (!layout.default) return true;
  const { node } = layout;
  let value = copyDeep(layout.default.value);
  if (typeof value === 'object' && value !== null) {
    // It is checked with each branch in the choice's place.
    if (nodesReached(node).some(({ $choice }) => $choice)) return true;
    const run: Preparing = {
      settings: { limits: DEFAULT_LIMITS },
      depth: 0,
      sanitizerError: undefined,
      choices: undefined,
      isRehearsal: true,
    };
    try {
      value = preparerOf(false)(layout)?.(value, run) ?? value;
    } catch (thrown) {
      if (thrown === NEEDS_REQUEST) return true;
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
