import { expect } from 'chai';
import { Check, DemarcError, Field, file, GenerateAJV, getSchema, Model, union, view } from 'demarc';
import { holding } from '../models.js';
import { Cat, Dog, User } from './accounts.js';

const schemaOf = (schema: any, options?: any) => () => getSchema(holding(schema, options));
const decorated =
  (decorator: any, ...key: string[]) =>
  () => {
    const Holder = holding(true);
    decorator(key.length > 0 ? Holder.prototype : Holder, ...key);
    return view(Holder).parse({ value: 1 });
  };
const early = () => {
  getSchema(holding(() => Late));
  class Late {}
};
const loose: any = view;

const MISTAKES: [string, () => unknown, string, string][] = [
  [
    'an unknown group',
    () => view(User, 'craete'),
    'UNKNOWN_GROUP',
    'User has no group "craete". Its groups are query, auth, create and edit.',
  ],
  [
    'a nested class without the group',
    schemaOf(() => User),
    'UNKNOWN_GROUP',
    `Holder.value: User has no group "default". Its groups are query, auth, create and edit. Add the group to its fields, or choose one with () => view(User, 'query').`,
  ],
  [
    "a nested view's unknown group",
    schemaOf(() => view(User, 'x')),
    'UNKNOWN_GROUP',
    'Holder.value: User has no group "x".',
  ],
  [
    'an unknown keyword',
    schemaOf({ type: 'string', minlength: 1 }),
    'UNKNOWN_KEYWORD',
    'Holder.value: there is no keyword "minlength". Write "minLength".',
  ],
  [
    'a $ref',
    schemaOf({ $ref: '#' }),
    'UNKNOWN_KEYWORD',
    'Holder.value: there is no keyword "$ref". Classes are the references here',
  ],
  [
    'an unknown format',
    schemaOf({ type: 'string', format: 'mail' }),
    'UNKNOWN_FORMAT',
    'Holder.value: there is no format "mail". Use a pattern',
  ],
  [
    'a broken pattern',
    schemaOf({ type: 'string', pattern: '(' }),
    'BAD_PATTERN',
    'Holder.value: Invalid regular expression',
  ],
  [
    'a flag on a pattern',
    schemaOf({ type: 'string', pattern: /a/i }),
    'BAD_PATTERN',
    'Holder.value: JSON Schema cannot honour the flag "i"',
  ],
  [
    "a keyword's bad value",
    schemaOf({ type: 'string', minLength: -1 }),
    'BAD_KEYWORD',
    'Holder.value: "minLength" must be a whole number of 0 or more.',
  ],
  ['String as a schema', schemaOf(String), 'BAD_KEYWORD', "Holder.value: write { type: 'string' }"],
  [
    'a default that its schema refuses',
    () => view(holding({ type: 'string', default: 1 })).parse({}),
    'BAD_KEYWORD',
    'Holder.value: the default does not satisfy',
  ],
  [
    'properties on @Model',
    decorated(Model({ properties: {} })),
    'BAD_KEYWORD',
    '@Model on Holder cannot set "properties".',
  ],
  [
    'a class without fields',
    () => view(class Bare {}),
    'NO_FIELDS',
    'Bare has no fields. Decorate its properties',
  ],
  ['a field without a type', schemaOf({ minLength: 1 }), 'NO_TYPE', 'Holder.value has no type'],
  [
    'groups in the schema',
    schemaOf({ requiredIn: ['a'] }),
    'NO_TYPE',
    'Holder.value: the groups go in the second argument.',
  ],
  [
    'an unknown option',
    schemaOf(true, { required: true }),
    'BAD_OPTION',
    'Holder.value: there is no option "required".',
  ],
  [
    'groups that are no list',
    schemaOf(true, { requiredIn: 'a' }),
    'BAD_OPTION',
    'Holder.value: requiredIn must be an array',
  ],
  [
    'a message that is no text',
    schemaOf(true, { message: 1 }),
    'BAD_OPTION',
    'Holder.value: message must be a string',
  ],
  ['a bad media type', schemaOf(file({ types: ['png'] })), 'BAD_OPTION', 'Holder.value: file() takes'],
  [
    'options in place of the group',
    () => loose(Cat, { unknown: 'strip' }),
    'BAD_OPTION',
    "Cat: the group must be a name, or a list of at least one name. Options come after it: (Cat, 'default', { … }).",
  ],
  [
    'an unknown policy',
    () => loose(Cat, 'default', { unknown: 'drop' }),
    'BAD_OPTION',
    "view(Cat): unknown must be 'reject', 'strip' or 'allow'.",
  ],
  [
    'a view option given to parse',
    () => loose(Cat).parse({}, { unknown: 'strip' }),
    'BAD_OPTION',
    'Parsing Cat: there is no option "unknown".',
  ],
  ['an empty union', () => union([]), 'BAD_OPTION', 'union() needs a list of views'],
  [
    'a view in place of a class',
    () => loose(view(Cat)),
    'BAD_DECLARATION',
    'Expected a class, but got the view Cat.',
  ],
  [
    'an undefined class',
    schemaOf(() => undefined),
    'BAD_DECLARATION',
    'Holder.value: () => … must return a class or a view.',
  ],
  [
    'a class used before it is defined',
    early,
    'BAD_DECLARATION',
    'Holder.value: its class is not defined yet',
  ],
  [
    '@Field on a class',
    decorated(Field(true)),
    'BAD_DECLARATION',
    '@Field stands on the class Holder. Put it on a property.',
  ],
  [
    'a static field',
    () => (Field(true) as any)(class Fixed {}, 'count'),
    'BAD_DECLARATION',
    '@Field cannot stand on Fixed.count: it needs an instance property',
  ],
  [
    'two fields with one wire name',
    decorated(Field(true, { name: 'value' }), 'other'),
    'NAME_CLASH',
    'Holder.value and Holder.other are both "value" on the wire.',
  ],
  [
    'with() on no field',
    () => loose(Cat).with({ tail: Dog }),
    'UNKNOWN_FIELD',
    'with() names "tail", but Cat has no such field',
  ],
  [
    'a branch without its tag',
    () => union([Cat, Dog], { discriminator: 'lives' }).schema,
    'BAD_DISCRIMINATOR',
    'CatOrDog: Cat must require "lives" with fixed values.',
  ],
  [
    'a tag used twice',
    schemaOf({ oneOf: [() => Cat, () => Cat], discriminator: 'kind' }),
    'BAD_DISCRIMINATOR',
    'Holder.value: two branches share a value of "kind".',
  ],
  [
    '@GenerateAJV without an instance',
    decorated(GenerateAJV({} as any)),
    'OWN_AJV',
    '@GenerateAJV on Holder needs an Ajv instance',
  ],
  [
    'a synchronous parse of an async rule',
    decorated(
      Check(async () => true),
      'value',
    ),
    'ASYNC_RULE',
    'Holder.value: The rule "check" is async. Call parseAsync',
  ],
  [
    'a keyword beyond draft-07',
    () => getSchema(holding({ type: 'array', unevaluatedItems: false }), 'default', { target: 'draft-07' }),
    'CANNOT_EXPRESS',
    'Holder.value: Draft-07 cannot say "unevaluatedItems".',
  ],
  [
    'a list for a schema',
    schemaOf({ not: [] }),
    'BAD_KEYWORD',
    'Holder.value: expected a schema, Date or () => SomeClass, but got a list.',
  ],
  [
    'a discriminator without a union',
    schemaOf({ type: 'object', discriminator: { propertyName: 'kind' } }),
    'BAD_DISCRIMINATOR',
    'Holder.value: write { oneOf: [() => A, () => B]',
  ],
  [
    'a mistyped limit',
    () => view(holding(true)).parse({ value: 1 }, { limits: { depth: 3 } as any }),
    'BAD_OPTION',
    'There is no limit "depth".',
  ],
  [
    'a limit that would switch its guard off',
    () => view(holding(true)).parse({ value: 1 }, { limits: { maxIssues: Infinity } }),
    'BAD_OPTION',
    'limits.maxIssues must be a whole number of 1 or more.',
  ],
  [
    'a depth that the stack could not bear',
    () => view(holding(true)).parse({ value: 1 }, { limits: { maxDepth: 501 } }),
    'BAD_OPTION',
    'limits.maxDepth must be a whole number from 1 to 500.',
  ],
  [
    'a rule that a circular import left undefined',
    () => Check(undefined as any),
    'BAD_DECLARATION',
    '@Check needs a function, or a class with a validate method, but got undefined.',
  ],
];

describe('mistakes in declarations', () => {
  for (const [what, attempt, code, text] of MISTAKES) {
    it(`explains ${what}`, () => {
      expect(attempt)
        .to.throw(DemarcError, `DEMARC_${code}: ${text}`)
        .with.property('code', `DEMARC_${code}`);
    });
  }

  it('leaves a group alone until it is used', () => {
    const Holder = holding(true);
    Field({ type: 'string', format: 'nope' }, { requiredIn: ['unused'] })(Holder.prototype, 'other');
    expect(view(Holder).parse({ value: 1 })).to.eql({ value: 1 });
  });
});
