import { APPLICATORS, isAnnotation } from '../../core/faces/schemas.js';
import { annotationOf, unionOf, UNKNOWN, type Union } from './annotation.js';
import { classPlanOf } from './class-plan.js';
import { callCode, flat, listCode, literalCode, objectCode, type Code } from './code.js';
import {
  annotationsOf,
  conjunctsOf,
  constraintsOf,
  IN_PLACE,
  isContradictory,
  kindsOf,
  keywordsOf,
  partsOf,
  typesOf,
  warn,
  type Definition,
  type Keywords,
  type Schema,
} from './definition.js';
import { workingTag } from './discriminator.js';
import { constantName } from './names.js';
import { nonObjectsOf } from './non-objects.js';
import { fail } from './place.js';

/** A schema as `@Field` takes it, and the type of its values. */
export interface Expression {
  readonly code: Code;
  readonly type: Union;
}

/** The declaration that is being written. */
export interface Writing {
  readonly definition: Definition;
  /** The definitions that it mentions, and whether each must exist when its file loads. */
  readonly uses: Map<Definition, boolean>;
  /** The functions of 'demarc' that it calls. */
  readonly calls: Set<string>;
  /** Whether a constant may be mentioned. One that is being written may not. */
  isReady(definition: Definition): boolean;
  size: number;
}

/**
 * A `value` schema alone decides what a value becomes, so it may be a `Date`. A `constraint` holds beside others.
 * An `evaluated` one is also watched by `unevaluatedProperties`, which cannot see through an open class.
 */
export type Role = 'value' | 'constraint' | 'evaluated';

/** What stands around a schema. */
interface Around {
  /** The definitions that are being written in place. */
  readonly entered: readonly Definition[];
  /** The value is known to be an object. */
  readonly isObject: boolean;
}

const LARGEST = 50_000;

export function express(
  schema: Schema,
  role: Role,
  writing: Writing,
  around: Around = { entered: [], isObject: false },
): Expression {
  const { definition } = writing;
  if (++writing.size > LARGEST)
    fail(definition.place, 'its references expand to a schema that is too large.');
  if (typeof schema === 'boolean') return { code: String(schema), type: schema ? UNKNOWN : ['never'] };
  if (schema.$ref) return reference(schema.$ref, annotationsOf(schema), role, writing, around);
  if (schema.$file) {
    writing.calls.add('file');
    const code = callCode('file', Object.keys(schema.$file).length > 0 ? [literalCode(schema.$file)] : []);
    return decorated({ code: flat(code), type: ['File'] }, annotationsOf(schema), false);
  }
  for (const { place } of schema.$rules ?? [])
    warn(
      definition,
      place,
      'this is checked only on a string that is a field of a class, or an item of one.',
    );
  if (schema.allOf && isContradictory(schema)) {
    warn(definition, definition.place, 'an allOf accepts no value: its members contradict each other.');
    return { code: 'false', type: ['never'] };
  }
  if (role === 'value' && isDate(schema)) return date(schema);
  if (schema.format === 'binary')
    warn(definition, definition.place, 'a binary string stays a string. To take an upload, write file().');

  const { $rules, $defined, $extends, discriminator, ...keywords } = schema;
  if ($extends) keywords.allOf = [{ $ref: $extends }, ...(keywords.allOf ?? [])];
  const types = new Map<Schema, Union>();
  const entries = Object.entries(keywords).map(([keyword, value]): [string, Code] => {
    const form = APPLICATORS.get(keyword);
    // A default is filled in only where a field declares it, so that it accepts the same values.
    if (!form) return [keyword === 'default' ? 'x-default' : keyword, literalCode(value)];
    const childRole = roleUnder(keyword, keywords, role);
    const isObject = IN_PLACE.test(keyword) && (around.isObject || typesOf(schema).join() === 'object');
    const child = (subschema: Schema): Code => {
      const { code, type } = express(subschema, childRole, writing, { ...around, isObject });
      types.set(subschema, type);
      // demarc merges the classes of an `allOf` into one, which JSON Schema does not.
      const mayMerge =
        keyword === 'allOf' &&
        childRole === 'constraint' &&
        (reachesClass(subschema) || isClosedUnion(subschema, schema));
      return mayMerge ? objectCode([['anyOf', listCode([code])]]) : code;
    };
    // APPLICATORS says which of the three forms the value has.
    if (form === 'one') return [keyword, child(value as Schema)];
    if (form === 'list') return [keyword, listCode((value as Schema[]).map(child))];
    return [
      keyword,
      objectCode(Object.entries(value as Record<string, Schema>).map(([key, item]) => [key, child(item)])),
    ];
  });
  if (discriminator !== undefined) {
    const propertyName = workingTag(schema);
    if (propertyName !== undefined) entries.push(['discriminator', literalCode({ propertyName })]);
    else
      warn(
        definition,
        definition.place,
        'a discriminator is left out: it needs a union whose branches each require the tag, with a const or enum of their own.',
      );
  }
  const type = annotationOf(keywords, (child) => types.get(child) ?? UNKNOWN);
  // The compiler would reduce such an intersection to a type that the decorator rejects.
  const isEmpty =
    type.some((member) => member.includes(' & ')) && kindsOf(schema).every((kind) => kind === 'null');
  return { code: objectCode(entries), type: isEmpty ? UNKNOWN : type };
}

const reachesClass = (schema: Schema): boolean =>
  conjunctsOf(schema).some(({ $ref }) => $ref && classPlanOf($ref));

/** Whether a member is a union whose branches demarc would open to the keys of the rest of a closed `whole`. */
const isClosedUnion = (member: Schema, whole: Schema): boolean =>
  conjunctsOf(member).some((part) => part.oneOf ?? part.anyOf) &&
  partsOf(whole).some((part) => part.additionalProperties === false);

function roleUnder(keyword: string, schema: Keywords, role: Role): Role {
  if (!IN_PLACE.test(keyword))
    return role === 'value' && !/^(propertyNames|contains)$/.test(keyword) ? role : 'constraint';
  if (role === 'evaluated' || 'unevaluatedProperties' in schema) return 'evaluated';
  const isAlone = constraintsOf(schema).every((other) => other === keyword || other === 'nullable');
  const decides =
    keyword === 'oneOf' || keyword === 'anyOf' || (keyword === 'allOf' && schema.allOf?.length === 1);
  return isAlone && decides ? role : 'constraint';
}

function isDate(schema: Keywords): boolean {
  return (
    (schema.format === 'date' || schema.format === 'date-time') &&
    typesOf(schema)
      .filter((type) => type !== 'null')
      .join() === 'string' &&
    constraintsOf(schema).length === 2
  );
}

function date(schema: Keywords): Expression {
  const keywords = { ...(schema.format === 'date' && { format: 'date' }), ...annotationsOf(schema) };
  return decorated({ code: 'Date', type: ['Date'] }, keywords, typesOf(schema).includes('null'));
}

const literalEntries = (keywords: Keywords): [string, Code][] =>
  Object.entries(keywords).map(([keyword, value]) => [
    keyword === 'default' ? 'x-default' : keyword,
    literalCode(value),
  ]);

function decorated({ code, type }: Expression, keywords: Keywords, nullable: boolean): Expression {
  const entries = literalEntries({ ...(nullable && { nullable }), ...keywords });
  return {
    code: entries.length > 0 ? objectCode([['allOf', listCode([code])], ...entries]) : code,
    type: nullable ? unionOf([...type, 'null']) : type,
  };
}

function reference(
  target: Definition,
  annotations: Keywords,
  role: Role,
  writing: Writing,
  around: Around,
): Expression {
  const { entered } = around;
  const plan = role === 'evaluated' ? undefined : classPlanOf(target);
  if (plan) {
    writing.uses.set(target, writing.uses.get(target) ?? false);
    const model = { code: `() => ${target.name}`, type: [target.name] };
    const rest = !plan.typed && !around.isObject && nonObjectsOf(target);
    if (rest && entered.includes(target))
      warn(
        writing.definition,
        target.place,
        `only an object is accepted where "${target.name}" recurs in a list.`,
      );
    if (!rest || entered.includes(target)) return decorated(model, annotations, plan.nullable);
    const others = express(rest, 'constraint', writing, { entered: [...entered, target], isObject: false });
    return {
      code: objectCode([['anyOf', listCode([model.code, others.code])], ...literalEntries(annotations)]),
      type: [...model.type, ...others.type],
    };
  }
  if (role === 'value' && writing.isReady(target)) {
    writing.uses.set(target, true);
    return decorated({ code: constantName(target.name), type: [target.name] }, annotations, false);
  }
  if (role !== 'value' && !entered.includes(target)) {
    const own = Object.entries(keywordsOf(target.schema)).filter(([keyword]) => !isAnnotation(keyword));
    return express({ ...Object.fromEntries(own), ...annotations }, role, writing, {
      ...around,
      entered: [...entered, target],
    });
  }
  warn(
    writing.definition,
    target.place,
    `any value is accepted where "${target.name}" recurs: only an object with properties can refer to itself.`,
  );
  return { code: 'true', type: UNKNOWN };
}
