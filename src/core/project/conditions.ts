import { remember } from '../base/memo.js';
import { isObject } from '../base/objects.js';
import { settle } from '../engine/conditions.js';
import type { Conditions } from '../schema/conditions.js';
import type { Layout, Slot } from '../schema/layout.js';
import { alternativesOf } from '../schema/layout-graph.js';
import { fieldOf } from './containers.js';
import { noMatch, take, type Outcome } from './notes.js';
import { markHandled, projectLater, settled } from './promises.js';
import { trying, type ProjectUnwrapped, type Run } from './run.js';

const slotsOf = (layout: Layout): Slot[] =>
  alternativesOf(layout).flatMap(({ object }) => object?.slots ?? []);

/** The fields outside the clauses, and those that an `if` reads and only clauses declare. */
function outlineSlotsOf(conditions: Conditions<Layout>): Slot[] {
  const shared = slotsOf(conditions.base);
  const isMissing = (key: string): boolean =>
    conditions.read.has(key) && !shared.some((slot) => slot.key === key);
  const inner = conditions
    .samples()
    .flatMap(slotsOf)
    .filter(({ key }) => isMissing(key));
  return [...shared, ...new Map(inner.map((slot) => [slot.property, slot])).values()];
}

/** Projects a value under the `then` and `else` clauses that apply to the result. */
export function conditionsProjector(
  conditions: Conditions<Layout>,
  projectorFor: (layout: Layout) => ProjectUnwrapped,
): ProjectUnwrapped {
  const slots = outlineSlotsOf(conditions);

  /** Enough of an entity for a first guess. A validator that read the entity itself would start its lazy relations. */
  function outlineOf(value: unknown, run: Run, origin: unknown): unknown {
    if (!isObject(value)) return Array.isArray(value) ? [] : value;
    const entries = slots.map(({ key, property }) => [key, fieldOf(value, origin, property, run)] as const);
    for (const [, field] of entries) markHandled(field);
    return Object.fromEntries(entries.filter(([, field]) => typeof field !== 'object'));
  }

  const hidden = slots.filter(({ layout }) => layout.writeOnly);

  /** The `writeOnly` fields never leave, but an `if` may read them. An entity among them only counts as present. */
  function hiddenOf(value: unknown, room: number, run: Run, origin: unknown): object | undefined {
    if (hidden.length === 0 || !isObject(value)) return undefined;
    const entries = hidden.map(({ key, property }) => [key, fieldOf(value, origin, property, run)] as const);
    for (const [, field] of entries) markHandled(field);
    return Object.fromEntries(
      entries.map(([key, field]) => [key, run.trials?.isData(field, room) ? field : {}]),
    );
  }

  return trying((value, room, run, origin, trials) => {
    const guess = trials.isData(value, room) ? value : outlineOf(value, run, origin);
    const unsent = hiddenOf(value, room, run, origin);
    const outcomes = new Map<Layout, Outcome>();

    function attempt(): unknown {
      const found = settle(
        conditions,
        guess,
        'output',
        (layout) => {
          // It would copy the whole entity, only to guess again.
          if (layout.children.length === 0 && isObject(value) && conditions.isUndecided(layout))
            return undefined;
          const { value: result, notes } = remember(outcomes, layout, () => ({
            value: projectorFor(layout)(value, room, run, origin),
            notes: take(run),
          }));
          if (notes?.fatal) return undefined;
          return {
            result: unsent && isObject(result) ? { ...result, ...unsent } : result,
            sent: result,
            notes,
            matches: notes?.waits ? undefined : trials.matches,
          };
        },
        trials.matches,
      );
      const waiting = [...outcomes].filter(([, { notes }]) => notes?.waits);
      if (waiting.length > 0) {
        // An `if` may read what a promise gives.
        const all = waiting.map(
          async ([layout, outcome]) => void outcomes.set(layout, await settled(outcome)),
        );
        return projectLater(Promise.all(all), attempt, false, room, run);
      }
      run.notes = found ? found.notes : noMatch(value);
      return found?.sent;
    }

    return { value: attempt(), notes: take(run) };
  });
}
