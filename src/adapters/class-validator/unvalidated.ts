import type { JsonSchema } from '../../core/index.js';
import type { Metadata } from './metadata.js';

/** Values of each type that may stand for an object. Conditions test for the type, or for the form of an id. */
const SAMPLES: Record<string, readonly unknown[]> = {
  string: [
    'a',
    '1',
    '3f2b8c1e-9d4a-4b6f-8a2e-5c7d9e0f1a3b',
    '5f2b8c1e9d4a4b6f8a2e5c7d',
    'https://example.com/1',
  ],
  number: [1],
  boolean: [true],
};

/**
 * The branches for what a nested property's `@ValidateIf` lets past unvalidated, as in "an id or an object".
 * A function cannot be read, so it is tried on samples. A rule asks it again about the real value.
 */
export function unvalidatedBranchesOf(conditions: readonly Metadata[]): JsonSchema[] {
  const typesThatPass = (shaped: (value: unknown) => unknown): string[] =>
    Object.keys(SAMPLES).filter((type) =>
      SAMPLES[type]?.some((sample) =>
        conditions.some((one) => skips(one, shaped(sample)) === true && skips(one, shaped({})) === false),
      ),
    );
  const items = typesThatPass((value) => [value]).map((type) => ({ type }));
  return [
    ...typesThatPass((value) => value).map((type) => ({ type })),
    ...items.map((schema) => ({ type: 'array', items: schema })),
  ];
}

/** Undefined where the condition needs more of the object than this one property. */
function skips({ propertyName, constraints: [condition] }: Metadata, value: unknown): boolean | undefined {
  try {
    return !condition({ [propertyName]: value }, value);
  } catch {
    return undefined;
  }
}
