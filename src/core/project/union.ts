import { remember } from '../base/memo.js';
import { isDate, isObject, readKey } from '../base/objects.js';
import { accepts, validatorsOf } from '../engine/validator.js';
import { jsonTypeOf } from '../schema/json-types.js';
import type { Layout, UnionLayout } from '../schema/layout.js';
import { isChoiceOfContainers, type Project } from './pick.js';
import { CannotProject } from './scalars.js';

/** Projects through the branch that a value belongs to: by its tag, its type or its class, or else the best match. */
export function unionProjector(
  layout: Layout,
  union: UnionLayout,
  projectorFor: (layout: Layout) => Project,
): Project {
  const branches = union.branches.map((branch, index) => ({
    project: projectorFor(branch),
    test: validatorsOf(union.tests[index] ?? layout.node, 'output'),
    target: branch.object?.models[0]?.target,
    tag:
      branch.object?.slots.find((slot) => slot.key === union.dispatch?.key)?.property ?? union.dispatch?.key,
    tags: union.dispatch?.tags?.[index] ?? [],
  }));

  const takesScalars = !isChoiceOfContainers(layout);

  function certain(value: unknown): (typeof branches)[number] | undefined {
    const { dispatch } = union;
    if (dispatch && (dispatch.key === undefined || jsonTypeOf(value) !== 'object'))
      return branches[dispatch.pick(value)];
    if (!isObject(value)) return undefined;
    if (dispatch)
      return branches.find(({ tag, tags }) => tag !== undefined && tags.includes(readKey(value, tag)));
    const own = branches.filter(({ target }) => target && Object.getPrototypeOf(value) === target.prototype);
    return own.length === 1 ? own[0] : undefined;
  }

  function bestMatch(value: unknown, room: number): unknown {
    let best: { result: unknown; size: number } | undefined;
    for (const { project, test } of branches) {
      try {
        const result = project(value, room);
        if (!accepts(test, result)) continue;
        const size = sizeOf(result);
        if (!best || size > best.size) best = { result, size };
      } catch (error) {
        if (!(error instanceof CannotProject)) throw error;
      }
    }
    return best ? best.result : NO_MATCH;
  }

  // Every branch may descend into the same value, which would double the work at each level.
  let tried: Map<unknown, unknown> | undefined;

  return (value, room) => {
    const type = typeof value;
    if (value === null || value === undefined || type === 'function' || type === 'symbol')
      return value === null ? null : undefined;
    // A scalar has no keys to leak, unless it is an object's JSON text.
    if (type !== 'object' && type !== 'bigint' && takesScalars) return value;
    const branch = certain(value);
    if (branch) return branch.project(value, room);

    const isOutermost = tried === undefined;
    try {
      const result = remember((tried ??= new Map()), value, () => bestMatch(value, room));
      if (result !== NO_MATCH) return result;
    } finally {
      if (isOutermost) tried = undefined;
    }
    throw new CannotProject(`is ${isDate(value) ? 'a Date' : 'a value'} that fits no branch of its union`);
  };
}

const NO_MATCH = Symbol('no fit');

function sizeOf(value: unknown): number {
  if (typeof value !== 'object' || value === null) return 1;
  return Object.values(value).reduce((size: number, child) => size + sizeOf(child), 1);
}
