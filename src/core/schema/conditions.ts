import { perObject } from '../base/memo.js';
import { clausesOf, isCondition, type Condition } from './conversion.js';
import { partsOf } from './json-types.js';
import type { SchemaNode } from './node.js';
import { testAmong } from './place.js';
import { keysNamedBy, keysReadBy, nodesWithin } from './subschemas.js';

/**
 * Several `if`s about one value. Their outcomes have too many combinations to list, so the layout of a combination
 * is made when a value calls for it.
 */
export interface Conditions<Layout> {
  /** The layout without any clause. */
  readonly base: Layout;
  /** Whether the keys that the `if`s read are declared outside the clauses, so that any layout converts them alike. */
  readonly readsBase: boolean;
  /** The keys that the `if`s read. */
  readonly read: ReadonlySet<string>;
  /** The keys that the `if`s read and that every valid value has. */
  readonly tags: readonly string[];
  /** Every `then` and `else`. */
  readonly clauses: readonly SchemaNode[];
  /** The layout under each of `clauses` alone. */
  samples(): readonly Layout[];
  /** Whether a layout lacks both clauses of an `if` that has two, so that no value ends up with it. */
  isUndecided(layout: Layout): boolean;
  layoutWhere(holds: (test: SchemaNode) => boolean): Layout;
}

const conditionsIn = perObject((clause: SchemaNode) => partsOf(clause).filter(isCondition));

/** These conditions, and those inside their clauses. */
export function withInner(outer: readonly Condition[]): Condition[] {
  const all = new Set(outer);
  for (const part of all) for (const inner of clausesOf(part).flatMap(conditionsIn)) all.add(inner);
  return [...all];
}

/** All that the clauses of a node's `if` may bring to the value, at any depth. */
export const partsInClauses: (node: SchemaNode) => SchemaNode[] = perObject(
  (node: SchemaNode): SchemaNode[] =>
    clausesOf(node)
      .flatMap(partsOf)
      .flatMap((part) => [part, ...partsInClauses(part)]),
);

function withoutConditions(parts: readonly SchemaNode[]): SchemaNode[] {
  return parts.flatMap((part) => {
    if (!isCondition(part)) return [part];
    const { if: test, then: met, else: unmet, ...rest } = part;
    return Object.keys(rest).length > 0 ? [rest] : [];
  });
}

/** A client picks the combinations, so only this many are kept, besides one for each clause. */
const MOST_COMBINATIONS = 256;

/** `make` gets the clauses that apply, the parts that hold anyway, and those of the clauses. */
export function conditionsOf<Layout extends object>(
  parts: readonly SchemaNode[],
  outer: readonly Condition[],
  make: (clauses: SchemaNode[], shared: SchemaNode[], own: SchemaNode[]) => Layout,
): Conditions<Layout> {
  const all = withInner(outer);
  const clauses = [...new Set(all.flatMap(clausesOf))];
  const shared = withoutConditions(parts);
  const undecided = new WeakSet<Layout>();
  function under(applied: SchemaNode[]): Layout {
    const layout = make(applied, shared, withoutConditions(applied.flatMap(partsOf)));
    const isOpen = ({ then: met, else: unmet }: Condition): boolean =>
      met !== undefined && unmet !== undefined && !applied.includes(met) && !applied.includes(unmet);
    if (outer.some(isOpen) || applied.flatMap(conditionsIn).some(isOpen)) undecided.add(layout);
    return layout;
  }
  const underOne = perObject((clause: SchemaNode) => under([clause]));
  const testOf = perObject((part: Condition) => testAmong(shared, part.if));
  const base = under([]);
  const indices = new Map(clauses.map((clause, index) => [clause, index]));
  const combinations = new Map<string, Layout>();

  function underAll(applied: SchemaNode[]): Layout {
    const key = applied.map((clause) => indices.get(clause)).join();
    const layout = combinations.get(key) ?? under(applied);
    // A Map keeps its order, so the first key is the one that was used longest ago.
    combinations.delete(key);
    const [oldest = key] = combinations.keys();
    if (combinations.size === MOST_COMBINATIONS) combinations.delete(oldest);
    combinations.set(key, layout);
    return layout;
  }

  const declared = new Set(shared.flatMap((part) => Object.keys(part.properties ?? {})));
  const isDeclared = (node: SchemaNode): boolean =>
    !node.$model && keysNamedBy(node).every((key) => declared.has(key));
  const read = new Set(all.flatMap((part) => keysReadBy(part.if)));
  return {
    base,
    read,
    tags: shared.flatMap((part) => part.required ?? []).filter((key) => read.has(key)),
    readsBase: all.every((part) => nodesWithin(part.if).every(isDeclared)),
    clauses,
    samples: () => clauses.map(underOne),
    isUndecided: (layout) => undecided.has(layout),
    layoutWhere(holds) {
      const applied = new Set<SchemaNode>();
      const open = [...outer];
      for (const part of open) {
        const clause = holds(testOf(part)) ? part.then : part.else;
        if (!clause || applied.has(clause)) continue;
        applied.add(clause);
        open.push(...conditionsIn(clause));
      }
      const [first] = applied;
      return applied.size > 1 ? underAll([...applied]) : first ? underOne(first) : base;
    },
  };
}
