// The fields that a view lets through, each with the branches of `choose` that lead to it.

import { groupBy, idOf, remember } from '../../core/faces/basics.js';
import { modelOf } from '../../core/faces/models.js';
import type { Layout, NodeChoice } from '../../core/faces/schemas.js';

export type Direction = 'sent' | 'accepted';

/** A field, and the names of the branches that must be chosen for it, outermost first. */
export interface Reached {
  readonly field: string;
  /** The field that holds the object of its class. One user's own email is not the email of each of their friends. */
  readonly inside?: string | undefined;
  readonly branch: readonly string[];
}

/** What stands for the class of a value that has none. */
const NO_CLASS = '(no class)';

/** The field of a view that describes nothing of its value. */
export const EVERYTHING = `${NO_CLASS}.*`;

/** Classes that hold each other have endless trails. Leaving out the outer steps can only overstate what is exposed. */
const LONGEST_TRAIL = 3;

interface Step {
  readonly choice: NodeChoice;
  readonly name: string;
}
type Trail = readonly Step[];

/** A layout, with the name of the field that holds it, and what that one is inside. */
type Visit = readonly [layout: Layout, holder: string, outer: string | undefined, trail: Trail];

/** `Class.property` for each field, `.{key}` for the keys of a dictionary, and `.*` where anything passes. */
export function fieldsIn(root: Layout, direction: Direction): Reached[] {
  const reached = new Map<string, Omit<Reached, 'branch'> & { trails: Trail[] }>();
  const visited = new Map<string, Trail[]>();
  const passes = (layout: Layout): boolean =>
    layout.types?.size !== 0 && !(direction === 'sent' && layout.writeOnly);

  // The list grows while it is read.
  const visits: Visit[] = [[root, NO_CLASS, undefined, []]];
  for (const [layout, holder, outer, trail] of visits) {
    const { union, object, array } = layout;
    const model = object?.models[0];
    const owner = model ? modelOf(model.target).name : holder;
    const inside = model && holder !== NO_CLASS ? holder : outer;
    if (
      !passes(layout) ||
      !addTrail(
        remember(visited, `${idOf(layout)} ${owner} ${inside}`, () => []),
        trail,
      )
    )
      continue;
    const reach = (field: string, inner?: Layout): void => {
      if (inner && !passes(inner)) return;
      addTrail(remember(reached, `${field} ${inside}`, () => ({ field, inside, trails: [] })).trails, trail);
      if (inner) visits.push([inner, field, inside, trail]);
    };

    if (union) {
      const { choice } = union;
      for (const [index, branch] of (union.conditions?.samples() ?? union.branches).entries()) {
        const step = choice && { choice, name: choice.names[index] ?? '' };
        visits.push([branch, holder, outer, step ? [...trail, step].slice(-LONGEST_TRAIL) : trail]);
      }
      continue;
    }
    for (const { field, property, layout: inner } of object?.slots ?? [])
      reach(`${field?.owner ?? owner}.${property}`, inner);
    for (const { pattern, layout: inner } of object?.patterns ?? [])
      reach(`${owner}./${pattern.source}/`, inner);
    if (object?.rest?.node.$always === true) reach(`${owner}.*`);
    else if (object?.rest) reach(`${owner}.{key}`, object.rest);
    for (const item of [...(array?.prefix ?? []), array?.rest])
      if (item) visits.push([item, holder, outer, trail]);
    if (isUndescribed(layout, direction)) reach(`${owner}.*`);
  }
  return [...reached.values()].flatMap(({ trails, ...place }) =>
    simplified(trails).map((trail) => ({ ...place, branch: trail.map(({ name }) => name) })),
  );
}

/** Whether keys pass, in the value or in its items, of which the layout says nothing. */
function isUndescribed({ types, file, union, object, array }: Layout, direction: Direction): boolean {
  if (file || union) return false;
  const [mayBeObject, mayBeList] = [types?.has('object') !== false, types?.has('array') !== false];
  if (direction === 'accepted')
    return (mayBeObject && !object?.closed && !object?.rest) || (mayBeList && !array?.rest);
  // Projection keeps to the keys and the items that a schema does describe.
  if (!types) return !object && !array;
  return (mayBeObject && !object) || (mayBeList && !array);
}

const isSame = (a: Step, b: Step): boolean => a.choice === b.choice && a.name === b.name;
const isWithin = (fewer: Trail, more: Trail): boolean => fewer.every((a) => more.some((b) => isSame(a, b)));

/** Adds a trail, unless one that asks for no more is there already. */
function addTrail(trails: Trail[], trail: Trail): boolean {
  if (trails.some((known) => isWithin(known, trail))) return false;
  trails.splice(0, Infinity, ...trails.filter((known) => !isWithin(trail, known)), trail);
  return true;
}

/** Without the choices that make no difference, because each of their branches leads to the field. */
function simplified(trails: Trail[]): Trail[] {
  const cuts = trails.flatMap((trail) =>
    trail.map((step, index) => ({ step, rest: trail.toSpliced(index, 1) })),
  );
  const siblings = groupBy(cuts, ({ step, rest }) =>
    JSON.stringify([idOf(step.choice), rest.map(({ choice, name }) => [idOf(choice), name])]),
  );
  for (const [first, ...others] of siblings.values()) {
    if (first?.step.choice.names.length === others.length + 1 && addTrail(trails, first.rest))
      return simplified(trails);
  }
  return trails;
}
