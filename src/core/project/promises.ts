import { writeKey, type Dictionary } from '../base/objects.js';
import { nest, refuse, take, type Notes, type Outcome } from './notes.js';
import { ENDLESS, type Project, type Run } from './run.js';

const ignore = (): void => {};

/** Keeps a promise's rejection from ending the process. Other thenables are left alone: `then` would start their query. */
export function markHandled(value: unknown): void {
  if (typeof value === 'object' && Object.prototype.toString.call(value) === '[object Promise]')
    (value as Promise<unknown>).then(undefined, ignore); // Its tag says so, in any realm.
}

const MOST_SEARCHED = 100_000;

/** Marks the promises in a value that a failed projection did not reach. It runs no getter. */
export function markAllHandled(root: unknown): void {
  const seen = new Set([root]);
  for (const value of seen) {
    if (typeof value !== 'object' || value === null || ArrayBuffer.isView(value)) continue;
    markHandled(value);
    const children: unknown[] =
      value instanceof Map || value instanceof Set
        ? [...value.values()]
        : Object.keys(value).map((key): unknown => Object.getOwnPropertyDescriptor(value, key)?.value);
    for (const child of children) if (typeof child === 'object' && seen.size < MOST_SEARCHED) seen.add(child);
  }
}

/** Notes that a value comes later, and gives what holds its place until then. */
export function postpone(run: Run, later: Promise<Outcome>): null {
  // The projection may fail before anything waits for this.
  markHandled(later);
  run.notes = { fatal: false, waits: true, later };
  return null;
}

/** Projects what a promise gives, where the run waits for promises. */
export function projectLater(
  promise: PromiseLike<unknown>,
  project: Project,
  recursive: boolean,
  room: number,
  run: Run,
): unknown {
  markHandled(promise);
  if (run.awaited === undefined) return refuse(run, 'is a promise. Await it first');
  // Lazy relations that refer to each other multiply at each level, long before the depth limit stops them.
  if (recursive && ++run.awaited > run.limits.maxAsyncCalls) throw ENDLESS;
  const { trials } = run;
  const resume = (resolved: unknown): Outcome | Promise<Outcome> => {
    if (run.ended) {
      markAllHandled(resolved);
      return { value: undefined, notes: undefined };
    }
    run.trials = trials;
    run.notes = undefined;
    try {
      return settled({ value: project(resolved, room, run), notes: take(run) });
    } catch (error) {
      run.ended = true;
      markAllHandled(resolved);
      throw error;
    }
  };
  return postpone(run, Promise.resolve(promise).then(resume));
}

/** An outcome with every postponed value in its place. */
export async function settled(outcome: Outcome): Promise<Outcome> {
  if (!outcome.notes?.waits) return outcome;
  const { later, children = [] } = outcome.notes;
  if (later) return later;
  const holder = outcome.value as Dictionary; // Only an object or a list has notes on children.
  const results = await Promise.all(
    children.map(async (child) => ({
      ...child,
      ...(await settled({ value: holder[child.key], notes: child.notes })),
    })),
  );
  let notes: Notes | undefined;
  for (const [index, { key, named, value, notes: own }] of results.entries()) {
    notes = nest(notes, key, named, own);
    if (!children[index]?.notes.later) continue;
    if (value === undefined && !Array.isArray(holder)) delete holder[key];
    else writeKey(holder, String(key), value ?? null);
  }
  return { value: holder, notes };
}
