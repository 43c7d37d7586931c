import { _, getProperty, not, type Code, type Name } from 'ajv/dist/compile/codegen/index.js';
import type { CodeKeywordDefinition, KeywordCxt } from 'ajv/dist/core.js';
import type { Validators } from '../validate-function.js';

/** A closed class, for the quick validator. */
export interface ClosedClass {
  readonly required: ReadonlySet<string>;
  /** The same class under the ordinary keywords. */
  readonly validators: () => Validators;
}

/** With more optional fields than this, inputs have too many hidden classes for V8's inline caches. */
const FEW_OPTIONAL = 2;

/** Up to this many fields, each key is simply compared with all their names. */
const FEW_FIELDS = 6;

/**
 * `required`, `properties` and `additionalProperties: false` in one pass, without errors. Only for the quick validator,
 * because it returns false at the first invalid field. A larger class is checked in ways that would miss getters, so there
 * an instance goes to the ordinary keywords.
 */
export const fields: CodeKeywordDefinition = {
  keyword: '$fields',
  type: 'object',
  code(context) {
    const { required, validators }: ClosedClass = context.parentSchema.$closed();
    const { gen, data } = context;
    const keys = Object.keys(context.schema);
    if (keys.length <= FEW_FIELDS) return byComparing(context, keys, required);
    const ifLiteral = (check: () => void): void => {
      const holder = gen.scopeValue('obj', { ref: validators() });
      gen.if(_`Object.getPrototypeOf(${data}) === Object.prototype`, check, () => {
        refuseIf(context, _`!${holder}.thorough.call(this, ${data})`);
      });
    };
    if (keys.length - required.size > FEW_OPTIONAL) return ifLiteral(() => byKey(context, keys, required));
    // Once a field has been read, V8 knows the prototype without asking.
    const values = keys.map((key) => [key, gen.const('data', _`${data}${getProperty(key)}`)] as const);
    ifLiteral(() => byName(context, new Map(values), required));
  },
};

function refuseIf({ gen }: KeywordCxt, condition: Code): void {
  gen.if(condition, () => gen.return(false));
}

function checkField(context: KeywordCxt, key: string, value: Name): void {
  const valid = context.gen.name('valid');
  context.subschema({ keyword: '$fields', schemaProp: key, data: value, createErrors: false }, valid);
  refuseIf(context, _`!${valid}`);
}

/**
 * Takes the values from the keys that were sent, which is as fast for any hidden class. Only a field that is not among
 * them is read by name, since it may be a getter.
 */
function byComparing(context: KeywordCxt, keys: readonly string[], required: ReadonlySet<string>): void {
  const { gen, data } = context;
  const values = keys.map((key) => [key, gen.let('data')] as const);
  gen.forIn('key', data, (sent) => {
    const held = gen.const('data', _`${data}[${sent}]`);
    gen.if(false);
    for (const [key, value] of values) gen.elseIf(_`${sent} === ${key}`).assign(value, held);
    gen.else().return(false).endIf();
  });
  for (const [key, value] of values) {
    const isAbsent = _`${value} === undefined && (${value} = ${data}${getProperty(key)}) === undefined`;
    if (required.has(key)) {
      refuseIf(context, isAbsent);
      checkField(context, key, value);
    } else {
      gen.if(not(isAbsent), () => checkField(context, key, value));
    }
  }
}

/** Reads each field once, and counts the keys: if there are as many as fields were found, none is unknown. */
function byName(context: KeywordCxt, values: ReadonlyMap<string, Name>, required: ReadonlySet<string>): void {
  const { gen, data } = context;
  const unexplained = gen.let('count', -required.size);
  gen.forIn('key', data, () => gen.code(_`${unexplained}++`));
  for (const [key, value] of values) {
    if (required.has(key)) {
      refuseIf(context, _`${value} === undefined`);
      checkField(context, key, value);
    } else {
      gen.if(_`${value} !== undefined`, () => {
        gen.code(_`${unexplained}--`);
        checkField(context, key, value);
      });
    }
  }
  // A field that holds `undefined` is a key too, so only the names can settle a count that is off.
  const names = new Set(values.keys());
  const hasUnknown = (object: object): boolean => Object.keys(object).some((key) => !names.has(key));
  refuseIf(context, _`${unexplained} !== 0 && ${gen.scopeValue('func', { ref: hasUnknown })}(${data})`);
}

/** Visits the keys that were sent, which needs no look-up by name. A key's length leads to the few that it can be. */
function byKey(context: KeywordCxt, keys: readonly string[], required: ReadonlySet<string>): void {
  const { gen, data } = context;
  const missing = gen.let('count', required.size);
  gen.forIn('key', data, (sent) => {
    const value = gen.const('data', _`${data}[${sent}]`);
    gen.code(_`switch (${sent}.length) { default: break`);
    for (const length of new Set(keys.map((key) => key.length))) {
      gen.code(_`case ${length}:`);
      for (const key of keys.filter((each) => each.length === length)) {
        gen.if(_`${sent} === ${key}`, () => {
          gen.if(_`${value} === undefined`, _`continue`);
          if (required.has(key)) gen.code(_`${missing}--`);
          checkField(context, key, value);
          gen.code(_`continue`);
        });
      }
      gen.code(_`break`);
    }
    gen.code(_`}`);
    gen.return(false);
  });
  refuseIf(context, _`${missing} !== 0`);
}
