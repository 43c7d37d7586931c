import { converts, isCondition } from './conversion.js';
import { dispatchOf, type Dispatch } from './dispatch.js';
import type { NodeChoice, SchemaNode } from './node.js';
import { anyWithin } from './subschemas.js';

/** A choice within a schema on which the structure of a value depends. */
interface Branching {
  /** Stands for the choice among those that are settled. */
  readonly mark: unknown;
  /** What a value must satisfy to belong to each branch. */
  readonly tests: readonly SchemaNode[];
  readonly dispatch?: Dispatch | undefined;
  readonly choice?: NodeChoice | undefined;
}

const SHAPING = [
  'type',
  'enum',
  'const',
  'properties',
  'additionalProperties',
  'patternProperties',
  'items',
  'prefixItems',
];

const shapes = anyWithin((node) => SHAPING.some((keyword) => keyword in node));

/** The first such choice among `parts` that is not yet `settled`. */
export function branchingOf(
  parts: readonly SchemaNode[],
  settled: readonly unknown[],
): Branching | undefined {
  const isClass = parts.some((part) => part.$model);
  for (const part of parts) {
    for (const keyword of ['oneOf', 'anyOf'] as const) {
      const tests = part[keyword];
      if (!tests || settled.includes(tests)) continue;
      if (keyword === 'anyOf' && part.$choice) return { mark: tests, tests, choice: part.$choice };
      // Branches that only add constraints, such as a choice of required keys, are the validator's business alone.
      if (!(tests.some(converts) || (!isClass && tests.some(shapes)))) continue;
      const dispatch = dispatchOf(part);
      return { mark: tests, tests, dispatch: dispatch?.keyword === keyword ? dispatch : undefined };
    }
    if (isCondition(part) && !settled.includes(part)) {
      const { if: condition, then: met = {}, else: unmet = {} } = part;
      const tests = [
        { not: { not: condition }, allOf: [met] },
        { not: condition, allOf: [unmet] },
      ];
      return { mark: part, tests };
    }
  }
  return undefined;
}
