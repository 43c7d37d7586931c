import { DemarcError } from '../base/demarc-error.js';
import { branchingOf } from './branching.js';
import { isCondition } from './conversion.js';
import { partsOf, typesOf } from './json-types.js';
import type { JsonType } from './keywords.js';
import type { SchemaNode } from './node.js';

/** Each combination of branches has a layout and a plan of its own. */
export const MOST_DECLARED = 4096;

/** Lower where a value brings the unions together, since its request then pays for the plans. */
export const MOST_BY_VALUE = 256;

/** A declaration error, unless it takes a value to bring the unions together, through the `if`s that it satisfies. */
export const isTooManyCombinations = (error: unknown): boolean =>
  error instanceof DemarcError && error.code === 'DEMARC_TOO_MANY_UNIONS';

/** The branches of each union among `parts` that is not yet `settled`. */
function unionsOf(parts: readonly SchemaNode[], settled: readonly unknown[]): (readonly SchemaNode[])[] {
  // Several `if`s do not multiply: they are settled by value.
  const marks = [...settled, ...parts.filter(isCondition)];
  const unions: (readonly SchemaNode[])[] = [];
  for (let next = branchingOf(parts, marks); next; next = branchingOf(parts, marks)) {
    marks.push(next.mark);
    unions.push(next.tests);
  }
  return unions;
}

/** In how many ways a value of one type can pick a branch of each union. */
function waysOf(unions: readonly (readonly SchemaNode[])[], type: JsonType): number {
  const waysIn = (branch: SchemaNode): number => {
    const parts = partsOf(branch);
    return typesOf([...parts, { type }])?.size === 0 ? 0 : waysOf(unionsOf(parts, []), type);
  };
  return unions.reduce((ways, branches) => ways * branches.reduce((sum, one) => sum + waysIn(one), 0), 1);
}

const TYPES: readonly JsonType[] = ['object', 'array', 'string', 'number', 'boolean', 'null'];

/** The error for several unions about one value that have more than `most` combinations. One union may have any size. */
export function excessOf(
  parts: readonly SchemaNode[],
  settled: readonly unknown[],
  most: number,
): DemarcError | undefined {
  if (!parts.some((part) => part.oneOf ?? part.anyOf)) return undefined;
  const unions = unionsOf(parts, settled);
  if (unions.length < 2 || !TYPES.some((type) => waysOf(unions, type) > most)) return undefined;
  return tooManyUnions(unions.length, [...parts, ...unions.flat()], most);
}

/** The classes among `nodes` tell the reader where to look. */
export function tooManyUnions(count: number, nodes: readonly SchemaNode[], most: number): DemarcError {
  const names = nodes.flatMap(({ $model }) => $model?.name ?? []).slice(0, 3);
  return new DemarcError(
    'DEMARC_TOO_MANY_UNIONS',
    `${count} unions apply to one value${names.length > 0 ? ` (see ${names.join(', ')})` : ''}, and their branches have more than ${most} combinations. Give each union a key of its own, or require the key that their "if" rules read.`,
  );
}
