import { isDeepStrictEqual } from 'node:util';
import type { Union } from './annotation.js';
import { classPlanOf, type FieldPlan } from './class-plan.js';
import { callCode, flat, listCode, literalCode, objectCode, prefixed, type Code } from './code.js';
import { fitsAsDefault } from './defaults.js';
import {
  annotationsOf,
  conjunctsOf,
  constraintsOf,
  keywordsOf,
  typesOf,
  warn,
  type Keywords,
  type Schema,
} from './definition.js';
import { express, type Writing } from './expression.js';

/** A class's property, ready to print. */
export interface Property {
  readonly key: string;
  readonly required: boolean;
  readonly annotations: Keywords;
  readonly decorators: readonly Code[];
  readonly rules: readonly string[];
  readonly type: Union;
}

const SAYS_TYPE = ['$file', 'type', 'enum', 'const', 'allOf', 'anyOf', 'oneOf'];

/** Whether a schema names a type, itself or at the end of its chain of references. */
export const saysType = (schema: Keywords): boolean =>
  conjunctsOf(schema).some(
    (part) => SAYS_TYPE.some((keyword) => keyword in part) || (part.$ref && classPlanOf(part.$ref)),
  );

export function propertyOf(
  key: string,
  { schemas, required }: FieldPlan,
  mayFill: boolean,
  writing: Writing,
): Property {
  const whole = joined(schemas);
  const [outer, rules] = withoutRules(whole, false);
  const [items, itemRules] = outer.items ? withoutRules(keywordsOf(outer.items), true) : [undefined, []];
  let schema: Keywords = itemRules.length > 0 ? { ...outer, items } : outer;
  // Without a type of its own, a field would take its property's.
  const { $ref, ...beside } = schema;
  if (!saysType(schema)) schema = { allOf: [$ref ? { $ref } : true], ...beside };

  const holder = conjunctsOf(whole).find((part) => 'default' in part);
  let fills = holder !== undefined && mayFill && !required;
  if (fills && !fitsAsDefault(whole, holder?.default)) {
    fills = false;
    const { definition } = writing;
    warn(
      definition,
      definition.place,
      `the default of "${key}" is not filled in: it breaks the schema, or holds an object of a class.`,
    );
  }
  const { default: _, ...unfilled } = schema;
  const expression = express(
    Object.keys(whole).length === 0 ? true : fills ? unfilled : schema,
    'value',
    writing,
  );
  const code = fills ? withDefault(expression.code, holder?.default) : expression.code;
  const options = required ? [] : [literalCode({ optionalIn: ['default'] })];
  const separator = writing.definition.separators.get(key);
  const uses = [...rules, ...itemRules];
  return {
    key,
    required,
    annotations: annotationsOf(whole),
    decorators: [
      ...(separator === undefined
        ? []
        : [callCode('@SplitString', separator === ',' ? [] : [literalCode(separator)])]),
      ...uses.map(([name, args]) => callCode(`@${name}`, args)),
      callCode('@Field', [code, ...options]),
    ],
    rules: uses.map(([name]) => name),
    type: expression.type,
  };
}

/** One schema for a property that several members of an `allOf` declare. */
function joined(schemas: readonly Schema[]): Keywords {
  const parts = schemas.map(keywordsOf);
  const annotations: Keywords = Object.assign({}, ...parts.map(annotationsOf));
  const [first = {}, ...others] = parts.filter((part) => constraintsOf(part).length > 0);
  const all = [first, ...others];
  const same = (a: unknown, b: unknown): boolean => a === b || isDeepStrictEqual(a, b);
  const isFlat = all.every((part) =>
    constraintsOf(part).every(
      (keyword) =>
        /^(type|enum|const|format|pattern|m(in|ax)(imum|Length))$/.test(keyword) &&
        all.every((other) => !(keyword in other) || same(other[keyword], part[keyword])),
    ),
  );
  if (others.length === 0 || isFlat) return Object.assign({}, ...all, annotations);
  return others.every((part) => part.$ref && part.$ref === first.$ref)
    ? { ...first, ...annotations }
    : { allOf: all, ...annotations };
}

function withoutRules(schema: Keywords, each: boolean): [Keywords, [name: string, args: Code[]][]] {
  const target = schema.$ref && !classPlanOf(schema.$ref) ? keywordsOf(schema.$ref.schema) : undefined;
  const { $rules, ...rest } = target?.$rules ? { ...target, ...annotationsOf(schema) } : schema;
  if (
    !$rules ||
    typesOf(rest)
      .filter((type) => type !== 'null')
      .join() !== 'string'
  )
    return [schema, []];
  return [
    rest,
    $rules.map(({ name, args }) => [name, [...args, ...(each ? [{ each }] : [])].map(literalCode)]),
  ];
}

function withDefault(code: Code, value: unknown): Code {
  const entry = prefixed('default: ', literalCode(value));
  if (typeof code === 'string')
    return objectCode([
      ['allOf', listCode([flat(code)])],
      ['default', literalCode(value)],
    ]);
  return { ...code, items: [...code.items, entry] };
}
