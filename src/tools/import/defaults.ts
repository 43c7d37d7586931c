import { isAnnotation, mapSubschemas } from '../../core/faces/schemas.js';
import { Field, isValid, type FieldSchema } from '../../core/index.js';
import { classPlanOf } from './class-plan.js';
import type { Definition, Schema } from './definition.js';

/** Whether demarc would accept `value` as the default. One that holds an instance of a class is not tried. */
export function fitsAsDefault(schema: Schema, value: unknown): boolean {
  class Probe {}
  // What `plain` returns has only the keywords that `Field` knows.
  Field({ allOf: [plain(schema, []) as FieldSchema] })(Probe.prototype, 'value');
  return isValid({ value }, Probe);
}

function plain(schema: Schema, entered: readonly Definition[]): unknown {
  if (typeof schema === 'boolean') return schema;
  const { $ref } = schema;
  if ($ref) return !classPlanOf($ref) && !entered.includes($ref) && plain($ref.schema, [...entered, $ref]);
  return Object.fromEntries(
    Object.entries(schema)
      .filter(([keyword]) => !isAnnotation(keyword) && !/^(\$|discriminator$)/.test(keyword))
      .map(([keyword, value]) => [
        keyword,
        mapSubschemas<Schema>(keyword, value, (child) => plain(child, entered)),
      ]),
  );
}
