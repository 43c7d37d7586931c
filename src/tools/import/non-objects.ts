import { isObject } from '../../core/faces/basics.js';
import { isAnnotation } from '../../core/faces/schemas.js';
import { keywordsOf, typesOf, type Definition, type Keywords, type Schema } from './definition.js';

const FOR_OBJECTS =
  /^(properties|required|(pattern|additional|unevaluated|min|max)Properties|propertyNames|dependent(Required|Schemas)|discriminator|\$defined|\$rules)$/;
const COMBINED = /^(\$ref|\$extends|allOf|anyOf|oneOf|not|if|then|else|nullable)$/;

/**
 * What a schema without `type` accepts beside the objects that its class does, or false for nothing.
 * The items of a list get `properties`, which rejects none of them, and sends no key of any.
 */
export function nonObjectsOf(definition: Definition): Keywords | false {
  const rest = withoutObjects(definition.schema, [definition]);
  const type = ['string', 'number', 'boolean', 'null', 'array'];
  if (rest === false) return false;
  const own = keywordsOf(rest);
  return { type, ...(!('unevaluatedItems' in own) && { items: { properties: {} } }), ...own };
}

/** A simpler schema that gives the same result for every value that is no object. */
function withoutObjects(schema: Schema, entered: readonly Definition[]): Schema {
  if (typeof schema === 'boolean') return schema;
  const simple = (child: unknown = true): Schema => withoutObjects(child as Schema, entered); // Only applicators are passed.
  const referred = (target: Definition | undefined): Schema =>
    !target || entered.includes(target) || withoutObjects(target.schema, [...entered, target]);
  const own: Keywords = Object.fromEntries(
    Object.entries(schema).filter(
      ([key]) => !isAnnotation(key) && !FOR_OBJECTS.test(key) && !COMBINED.test(key),
    ),
  );
  const isForObjects = typesOf(own).join() === 'object' || isObject(own.const) || own.enum?.every(isObject);
  const result =
    !isForObjects &&
    allOf(Object.keys(own).length === 0 || own, [
      referred(schema.$ref),
      referred(schema.$extends),
      ...(schema.allOf ?? []).map(simple),
      !schema.anyOf || anyOf(schema.anyOf.map(simple)),
      !schema.oneOf || oneOf(schema.oneOf.map(simple)),
      !('not' in schema) || not(simple(schema.not)),
      !('if' in schema) || condition(simple(schema.if), simple(schema.then), simple(schema.else)),
    ]);
  return schema.nullable ? anyOf([result, { type: 'null' }]) : result;
}

function allOf(own: Schema, members: readonly Schema[]): Schema {
  if (members.includes(false)) return false;
  const open = members.filter((member) => member !== true);
  return open.length === 0 ? own : { ...(own !== true && own), allOf: open };
}

function anyOf(branches: readonly Schema[]): Schema {
  const open = branches.filter((branch) => branch !== false);
  return open.includes(true) || (open.length > 1 ? { anyOf: open } : (open[0] ?? false));
}

function oneOf(branches: readonly Schema[]): Schema {
  const open = branches.filter((branch) => branch !== false);
  if (open.filter((branch) => branch === true).length > 1) return false;
  return open.length > 1 ? { oneOf: open } : (open[0] ?? false);
}

const not = (schema: Schema): Schema => (typeof schema === 'boolean' ? !schema : { not: schema });

function condition(test: Schema, then: Schema, otherwise: Schema): Schema {
  if (typeof test === 'boolean') return test ? then : otherwise;
  return { if: test, then, else: otherwise };
}
