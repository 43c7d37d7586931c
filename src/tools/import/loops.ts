// A schema that applies to a value by way of itself could never be validated.

import { mapSubschemas } from '../../core/faces/schemas.js';
import {
  conjunctsOf,
  IN_PLACE,
  keywordsOf,
  warn,
  type Definition,
  type Keywords,
  type Schema,
} from './definition.js';

/** Breaks such loops. `baseOf` makes a definition for a parent's own keywords. */
export function breakLoops(
  definitions: readonly Definition[],
  baseOf: (parent: Definition, schema: Keywords) => Definition,
): void {
  for (const definition of definitions) separateParent(definition, baseOf);

  const open = new Set<Definition>();
  const done = new Set<Definition>();
  function visit(definition: Definition): void {
    if (done.has(definition)) return;
    open.add(definition);
    for (const holder of inPlace(definition.schema)) {
      for (const keyword of ['$ref', '$extends'] as const) {
        const target = holder[keyword];
        if (target && !open.has(target)) visit(target);
        else if (target) {
          delete holder[keyword];
          warn(
            definition,
            definition.place,
            `a reference to "${target.name}" is left out: it leads back to itself on the same value.`,
          );
        }
      }
    }
    open.delete(definition);
    done.add(definition);
  }
  definitions.forEach(visit);
}

/** API descriptions often let a parent be the union of its heirs. They then inherit all of it but that union. */
function separateParent(
  parent: Definition,
  baseOf: (parent: Definition, schema: Keywords) => Definition,
): void {
  const whole = keywordsOf(parent.schema);
  const { oneOf = [], anyOf = [], discriminator, ...own } = whole;
  const holders = [...oneOf, ...anyOf]
    .flatMap((branch) => (typeof branch === 'object' && branch.$ref === parent ? [] : conjunctsOf(branch)))
    .filter(({ $ref }) => $ref === parent);
  if (holders.length === 0) return;
  const base = baseOf(parent, own);
  for (const holder of holders) holder.$ref = base;
}

/** A schema, and those inside it that apply to the same value. */
function inPlace(schema: Schema, found: Keywords[] = []): Keywords[] {
  if (typeof schema === 'boolean') return found;
  found.push(schema);
  for (const [keyword, value] of Object.entries(schema))
    if (IN_PLACE.test(keyword)) mapSubschemas<Schema>(keyword, value, (child) => inPlace(child, found));
  return found;
}
