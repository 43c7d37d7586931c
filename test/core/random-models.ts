// Random models for property tests, with values for them. To add a kind of field, pass its `Kind` to `models`.

import { Field } from 'demarc';
import fc from 'fast-check';

/** Planted wherever a view must not look. */
export const SECRET = 'S3CRET';

/** One value, twice: as a client sends it, and as an app might hold it, with secrets planted. */
export interface Value {
  wire: any;
  held: any;
}

/** A field schema, with values that satisfy it. */
export interface Kind {
  schema: any;
  values: fc.Arbitrary<Value>;
}

/** A class. Its `default` group is the view, and its `internal` group has the field that holds a secret. */
export interface RandomModel extends Kind {
  Class: any;
  fields: RandomField[];
}

export interface RandomField extends Kind {
  property: string;
  /** The wire name. */
  key: string;
  required: boolean;
}

export const leaf = (schema, wire: fc.Arbitrary<any>, hold = (value): unknown => value): Kind => ({
  schema,
  values: wire.map((value) => ({ wire: value, held: hold(value) })),
});

export const LEAVES: Kind[] = [
  leaf({ type: 'string' }, fc.string({ maxLength: 4 })),
  leaf({ type: 'integer' }, fc.integer()),
  leaf({ type: 'number', nullable: true }, fc.option(fc.integer().map((cents) => cents / 100))),
  leaf({ type: 'boolean' }, fc.boolean()),
  leaf({ enum: ['a', 'b'] }, fc.constantFrom('a', 'b')),
  leaf(
    Date,
    fc.nat().map((seconds) => new Date(seconds * 1000).toISOString()),
    (text) => new Date(text),
  ),
];

const both = (parts: [string, string, Value][]): Value => ({
  wire: Object.fromEntries(parts.map(([key, , { wire }]) => [key, wire])),
  held: Object.fromEntries(parts.map(([, property, { held }]) => [property, held])),
});

/** The ways in which an app holds a row. Only an instance can have columns that no class declares. */
const HOLDERS = [
  (row) => row,
  (row, Class) => Object.assign(new Class(), row, { undeclared: SECRET }),
  (row, Class) => Object.assign(new (class extends Class {})(), row, { undeclared: SECRET }),
  (row, Class) => Object.assign(new Class(), { toJSON: () => ({ ...row, undeclared: SECRET }) }),
];

let classes = 0;

/** Each class has names of its own and a required field, so that a value of a union has one meaning. */
export function modelOf(field: fc.Arbitrary<Kind>, tag?: string): fc.Arbitrary<RandomModel> {
  const drafts = fc.record({
    kind: field,
    required: fc.boolean(),
    renamed: fc.boolean(),
    inherited: fc.boolean(),
  });
  return fc.tuple(fc.array(drafts, { minLength: 1, maxLength: 3 }), fc.nat(2)).map(([own, hiding]) => {
    const id = classes++;
    class Parent {}
    class Class extends Parent {}
    Object.defineProperty(Class, 'name', { value: `Model${id}` });

    const fields = own.map(({ kind, required, renamed }, index): RandomField => {
      const property = `f${id}x${index}`;
      return {
        ...kind,
        property,
        key: renamed ? `${property}_wire` : property,
        required: required || index === 0,
      };
    });
    if (tag)
      fields.push({
        ...leaf({ const: tag }, fc.constant(tag)),
        property: 'kind',
        key: 'the_kind',
        required: true,
      });
    for (const [index, { schema, property, key, required }] of fields.entries()) {
      const groups = ['default', 'internal'];
      const options = {
        ...(key !== property && { name: key }),
        [required ? 'requiredIn' : 'optionalIn']: groups,
      };
      Field(schema, options)((own[index]?.inherited ? Parent : Class).prototype, property);
    }
    const [owner, writeOnly] = [hiding === 0 ? Parent : Class, hiding === 2];
    Field({ type: 'string', writeOnly }, { optionalIn: writeOnly ? ['default', 'internal'] : ['internal'] })(
      owner.prototype,
      'password',
    );

    const members = fields.map(({ values, required }) =>
      required ? values : fc.option(values, { freq: 3 }),
    );
    const values = fc
      .tuple(fc.tuple(...members), fc.constantFrom(...HOLDERS))
      .map(([chosen, hold]): Value => {
        const { wire, held } = both(
          fields.flatMap(({ key, property }, index) =>
            chosen[index] ? [[key, property, chosen[index]]] : [],
          ),
        );
        return { wire, held: hold({ ...held, password: SECRET }, Class) };
      });
    return { Class, fields, schema: () => Class, values };
  });
}

export const listOf = ({ schema, values }: Kind): Kind => ({
  schema: { type: 'array', items: schema },
  values: fc
    .array(values, { maxLength: 2 })
    .map((items) => ({ wire: items.map(({ wire }) => wire), held: items.map(({ held }) => held) })),
});

export const dictionaryOf = ({ schema, values }: Kind): Kind => ({
  schema: { type: 'object', additionalProperties: schema },
  values: fc
    .dictionary(fc.constantFrom('x', 'y'), values)
    .map((entries) => both(Object.entries(entries).map(([key, value]) => [key, key, value]))),
});

export const unionOf = (keyword: 'anyOf' | 'oneOf', branches: Kind[]): Kind => ({
  schema: { [keyword]: branches.map(({ schema }) => schema) },
  values: fc.oneof(...branches.map(({ values }) => values)),
});

/** Takes every row whole, and so is the branch that a secret would leave through. */
const FREE_FORM = leaf({ type: 'object' }, fc.constant({ x: [1] }));
const NULL = leaf({ type: 'null' }, fc.constant(null));

/** Any nesting of classes, lists, dictionaries and unions, with and without a tag, over these leaves. */
export function kinds(leaves: Kind[] = LEAVES, depth = 2): fc.Arbitrary<Kind> {
  const scalar = fc.constantFrom(...leaves);
  if (depth === 0) return scalar;
  const inner = kinds(leaves, depth - 1);
  const model = modelOf(inner);
  return fc.oneof(
    scalar,
    model,
    inner.map(listOf),
    inner.map(dictionaryOf),
    model.map((one) => unionOf('anyOf', [one, NULL])),
    fc.tuple(modelOf(inner, 'p'), modelOf(inner, 'q')).map((pair) => unionOf('oneOf', pair)),
    fc.tuple(model, model, scalar).map((all) => unionOf('oneOf', all)),
    fc.tuple(inner, inner).map((pair) => unionOf('anyOf', pair)),
    model.map((one) => unionOf('anyOf', [one, FREE_FORM])),
    model.map((one) => unionOf('anyOf', [listOf(one), listOf(FREE_FORM)])),
  );
}

export const models = (leaves: Kind[] = LEAVES, depth = 2): fc.Arbitrary<RandomModel> =>
  modelOf(kinds(leaves, depth));

/** Checks `count` models, each with some of its values. The same seed gives the same ones. */
export function forEachModel(
  arbitrary: fc.Arbitrary<RandomModel>,
  { seed, count }: { seed: number; count: number },
  check: (model: RandomModel, values: Value[]) => void,
): void {
  for (const [index, model] of fc.sample(fc.noBias(arbitrary), { seed, numRuns: count }).entries())
    check(model, fc.sample(model.values, { seed: seed + index, numRuns: 8 }));
}
