import { perObject, remember } from '../base/memo.js';
import { isObject } from '../base/objects.js';
import { validatorsOf } from '../engine/validator.js';
import { jsonTypeOf } from '../schema/json-types.js';
import type { Layout, UnionLayout } from '../schema/layout.js';
import { alternativesOf } from '../schema/layout-graph.js';
import { bestBranch, type Branch } from './best-branch.js';
import { isScalar, standsForScalar } from './boxed.js';
import { distanceTo } from './classes.js';
import { conditionsProjector } from './conditions.js';
import { noMatch } from './notes.js';
import { readField } from './origins.js';
import { asksApp } from './pick.js';
import { markHandled } from './promises.js';
import type { ProjectUnwrapped } from './run.js';
import { hasType, writePrimitive, wrongType } from './scalars.js';

const isNull = ({ types }: Layout): boolean => types?.size === 1 && types.has('null');

/** A union of several kinds of object or list, which no string, number or boolean matches. */
function isChoiceOfContainers({ union, types }: Layout): boolean {
  const kinds = union?.branches.filter((branch) => !branch.types?.has('null')) ?? [];
  return (
    (kinds.length > 1 || kinds.some(isChoiceOfContainers)) &&
    types !== undefined &&
    [...types].every((type) => /object|array|null/.test(type))
  );
}

interface KnownBranch extends Branch {
  readonly tags: readonly unknown[];
  /** The property behind the tag's wire name. */
  readonly tag: string | undefined;
}

/** Projects through the branch that a value belongs to: by the app's choice, its class, its tag or its type, or else the best match. */
export function unionProjector(
  layout: Layout,
  union: UnionLayout,
  projectorFor: (layout: Layout) => ProjectUnwrapped,
): ProjectUnwrapped {
  const { choice, conditions, dispatch } = union;
  if (conditions) return conditionsProjector(conditions, projectorFor);
  const branches = union.branches.map((branch, index): KnownBranch => {
    const test = union.tests[index] ?? layout.node;
    const slots = alternativesOf(branch).flatMap(({ object }) => object?.slots ?? []);
    return {
      layout: branch,
      project: projectorFor(branch),
      output: validatorsOf(test, 'output'),
      input: validatorsOf(test),
      tags: dispatch?.tags?.[index] ?? [],
      tag: slots.find((slot) => slot.key === dispatch?.key)?.property ?? dispatch?.key,
    };
  });
  const kinds = branches.filter((branch) => !isNull(branch.layout));
  const project: ProjectUnwrapped = choice
    ? (value, room, run, origin) =>
        branches[choice.pick(run.context, origin)]?.project(value, room, run, origin)
    : (kinds.length === 1 && kinds[0]?.project) || byValue(layout, union, branches);

  return (value, room, run, origin) => {
    const type = typeof origin;
    const isNothing = origin === null || type === 'undefined' || type === 'function' || type === 'symbol';
    return isNothing ? writePrimitive(origin, layout, run) : project(value, room, run, origin);
  };
}

function byValue(
  layout: Layout,
  { dispatch }: UnionLayout,
  branches: readonly KnownBranch[],
): ProjectUnwrapped {
  const isPlain = !asksApp(layout);
  const hasCodec = alternativesOf(layout).some(({ codec }) => codec);
  const takesScalars = !isChoiceOfContainers(layout);
  // An object that stands for a scalar, such as a Decimal128, looks like any other.
  const scalars = branches.filter((branch) => isScalar(branch.layout) && !isNull(branch.layout));
  const tryScalars = scalars.length > 0 ? bestBranch(scalars, false) : undefined;
  const tryAll = bestBranch(branches, false);

  const among = (some: readonly KnownBranch[], otherwise: ProjectUnwrapped): ProjectUnwrapped => {
    const tagged = some.filter(({ tags }) => tags.length > 0);
    if (tagged.length === 0) return otherwise;
    return (value, room, run, origin) => {
      if (isObject(value)) {
        for (const { tag = '', tags, project } of tagged) {
          const given = readField(value, origin, tag);
          if (tags.includes(given)) return project(value, room, run, origin);
          markHandled(given);
        }
      }
      return otherwise(value, room, run, origin);
    };
  };

  const byShape = among(branches, (value, room, run, origin) => {
    if (tryScalars && !hasCodec && standsForScalar(value)) {
      const result = tryScalars(value, room, run, origin);
      if (!run.notes?.fatal) return result;
      run.notes = undefined;
    }
    const isUntagged = dispatch && (dispatch.key === undefined || jsonTypeOf(value) !== 'object');
    const branch = isUntagged && !hasCodec ? branches[dispatch.pick(value)] : undefined;
    return (branch?.project ?? tryAll)(value, room, run, origin);
  });

  const groups = new Map<string, ProjectUnwrapped>();
  const forPrototype = perObject((prototype: object): ProjectUnwrapped => {
    const distances = branches.map((branch) =>
      Math.min(...alternativesOf(branch.layout).map(({ object }) => distanceTo(object, prototype))),
    );
    const least = Math.min(...distances);
    if (least === Infinity) return byShape;
    const nearest = branches.filter((_, index) => distances[index] === least);
    if (nearest.length === 1 && nearest[0]) return nearest[0].project;
    return remember(groups, distances.join(), () => among(nearest, bestBranch(nearest, true)));
  });

  return (value, room, run, origin) => {
    if (typeof origin === 'object' && (typeof value === 'object' || !isPlain)) {
      const prototype: object | null = Object.getPrototypeOf(origin);
      const project =
        prototype === null || prototype === Object.prototype ? byShape : forPrototype(prototype);
      return value === null && isPlain
        ? writePrimitive(value, layout, run)
        : project(value, room, run, origin);
    }
    // A scalar has no keys to leak.
    const isJson = typeof value !== 'bigint' && value !== undefined;
    if (isPlain && isJson && value === origin && hasType(value, layout.types)) return value;
    if (isPlain && !takesScalars) return void (run.notes = noMatch(value));
    const result = tryAll(value, room, run, origin);
    if (!run.notes?.fatal || !isPlain || typeof value === 'bigint') return result;
    run.notes = undefined;
    return !isJson || hasType(value, layout.types) ? value : wrongType(value, layout.types, run);
  };
}
