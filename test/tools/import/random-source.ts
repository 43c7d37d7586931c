import fc from 'fast-check';
import type { Raw } from './samples.js';

const leaf = fc.constantFrom<Raw>(
  true,
  false,
  {},
  { description: 'Any' },
  { type: 'string' },
  { type: ['integer', 'null'] },
  { type: 'object' },
  { type: 'string', format: 'uuid' },
  { enum: ['a', 7] },
  { const: null },
  { minLength: 1 },
  { required: ['a'] },
  { $ref: '#/$defs/one' },
  { $ref: '#/$defs/two' },
  { $ref: '#/$defs/two', description: 'Two' },
);

const { schema } = fc.letrec<{ schema: Raw }>((tie) => {
  const child = tie('schema');
  const list = fc.array(child, { minLength: 1, maxLength: 2 });
  const properties = fc.record({ a: child, b: child }, { requiredKeys: ['a'] });
  const object = {
    type: fc.constantFrom('object', ['object', 'null']),
    properties,
    required: fc.subarray(['a', 'c']),
  };
  const others = fc.oneof(
    fc.constant({}),
    fc.record({ additionalProperties: child }),
    fc.record({ allOf: list }),
    fc.record({ oneOf: list }),
  );
  return {
    schema: fc.oneof(
      { maxDepth: 2, withCrossShrink: true },
      leaf,
      fc.tuple(fc.record(object, { requiredKeys: ['properties'] }), others).map(([a, b]) => ({ ...a, ...b })),
      fc.record({ type: fc.constant('array'), items: child }),
      fc.oneof(fc.record({ allOf: list }), fc.record({ anyOf: list }), fc.record({ oneOf: list })),
      fc.oneof(fc.record({ not: child }), fc.record({ if: child, then: child })),
    ),
  };
});

/** Whether validating by `start` could come back to a definition without going down into the value. */
function loops(start: Raw, $defs: Raw, entered: string[] = []): boolean {
  const name = start.$ref?.split('/').at(-1);
  if (name) return entered.includes(name) || loops($defs[name], $defs, [...entered, name]);
  const members = [start.allOf, start.anyOf, start.oneOf, start.not, start.if, start.then].flat();
  return members.some((member) => member && loops(member, $defs, entered));
}

/** A JSON Schema file whose root is an object, with two definitions that may refer to each other. */
export const randomSource: fc.Arbitrary<Raw> = fc
  .tuple(schema, schema, schema)
  .map(([value, one, two]) => ({
    type: 'object',
    properties: { value },
    required: ['value'],
    $defs: { one, two },
  }))
  .filter(({ $defs }) => !Object.values($defs).some((definition) => loops(definition, $defs)));
