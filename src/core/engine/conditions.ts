import { perObject } from '../base/memo.js';
import { isObject, readKey } from '../base/objects.js';
import { excessOf, MOST_BY_VALUE } from '../schema/combinations.js';
import type { Conditions } from '../schema/conditions.js';
import type { Layout } from '../schema/layout.js';
import { anywhere } from '../schema/layout-graph.js';
import { tagTestOf } from './tag-test.js';
import type { Matches } from './validate-function.js';
import { accepts, validatorsOf, type Direction } from './validator.js';

/** The layout of the clauses that apply to a value, as it is on the wire. */
export function layoutUnder(
  conditions: Conditions<Layout>,
  value: unknown,
  direction: Direction = 'input',
  matches?: Matches,
): Layout {
  if (direction === 'input' && isUntagged(conditions, value)) return conditions.base;
  return conditions.layoutWhere(
    (test) => tagTestOf(test)?.(value) ?? accepts(validatorsOf(test, direction), value, matches),
  );
}

/** Such a value is invalid as it stands, and would satisfy every `if` that only has `properties`. */
function isUntagged({ base, tags }: Conditions<Layout>, value: unknown): boolean {
  if (isObject(value)) return tags.some((key) => readKey(value, key) === undefined);
  return base.types?.size === 1 && base.types.has('object');
}

const excessIn = perObject(({ parts, settled }: Layout) => excessOf(parts, settled, MOST_BY_VALUE));
const isCostly = anywhere((layout) => excessIn(layout) !== undefined);
const isCostlyAsDeclared = perObject((conditions: Conditions<Layout>) =>
  [conditions.base, ...conditions.samples()].some(isCostly),
);

/** The excess nearest to `root`. The layouts below it are never made. */
const firstExcess = perObject((root: Layout): Error | undefined => {
  if (!isCostly(root)) return undefined;
  const found = new Set([root]);
  for (const layout of found) {
    if (excessIn(layout)) return excessIn(layout);
    for (const child of layout.children) found.add(child);
  }
  return undefined;
});

/** The error for a layout whose clauses bring more unions together than a request may have planned. */
export function errorUnder(conditions: Conditions<Layout>, layout: Layout): Error | undefined {
  const excess = firstExcess(layout);
  return excess && !isCostlyAsDeclared(conditions) ? excess : undefined;
}

/**
 * Converts a value under the clauses that apply to the result. A default, a sanitizer or a wire name can change what
 * an `if` sees, so the value itself only gives the first guess. `convert` returns undefined where a layout cannot
 * take the value, and so does this where none agrees with its own result. `matches` serves the value, and an
 * attempt's serve its result.
 */
export function settle<Attempt extends { readonly result: unknown; readonly matches?: Matches | undefined }>(
  conditions: Conditions<Layout>,
  value: unknown,
  direction: Direction,
  convert: (layout: Layout) => Attempt | undefined,
  matches?: Matches,
): Attempt | undefined {
  const { base, readsBase } = conditions;
  const guess = layoutUnder(conditions, value, direction, matches);
  const tried = new Set<Layout>();

  function follow(layout: Layout): { layout: Layout; attempt: Attempt } | undefined {
    if (tried.has(layout) || tried.size > 2 * conditions.clauses.length + 1) return undefined;
    tried.add(layout);
    // Only a guess so far: a default may yet supply the tag whose absence satisfies every `if`.
    const attempt = errorUnder(conditions, layout) ? undefined : convert(layout);
    if (!attempt) return undefined;
    const next =
      attempt.result === value ? guess : layoutUnder(conditions, attempt.result, direction, attempt.matches);
    return next === layout ? { layout, attempt } : follow(next);
  }

  let best = follow(guess) ?? follow(base);
  if (best && readsBase) return best.attempt;

  // Only a clause knows how to convert what its `if` reads, so each is a guess of its own.
  const isValid = (found: typeof best): boolean =>
    found !== undefined &&
    found.layout !== base &&
    accepts(validatorsOf(base.node, direction), found.attempt.result, found.attempt.matches);
  if (isValid(best)) return best?.attempt;
  for (const sample of conditions.samples()) {
    const found = follow(sample);
    if (isValid(found)) return found?.attempt;
    // An invalid response is still better filtered than not.
    if (!best || (found && direction === 'output' && best.layout === base)) best = found;
  }
  const error = best ? undefined : [...tried].map((layout) => errorUnder(conditions, layout)).find(Boolean);
  if (error) throw error;
  return best?.attempt;
}
