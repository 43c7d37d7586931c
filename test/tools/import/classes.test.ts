import { expect } from 'chai';
import * as demarc from 'demarc';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { parse } from 'yaml';
import { generate, type Generated } from '../../../src/tools/import/generate.js';
import { holding as classHolding } from '../../core/models.js';
import { Pet as ReleasedPet } from '../released/pets/index.js';
import { load, scratchFolder } from './project.js';
import { compareWithAjv } from './agreement.js';

describe('the classes that demarc import writes', () => {
  const file = scratchFolder();
  const CORNERS = path.join(__dirname, 'corners.yaml');
  const imported = (schema: object): Generated => generate([file('thing.json', schema)]);
  const holding = (value: object | boolean, rest = {}): object => ({
    type: 'object',
    properties: { value },
    ...rest,
  });
  const verdicts = (generated: Generated, values: unknown[]): boolean[] => {
    const thing = demarc.view(load(generated).Thing);
    return values.map((value) => thing.safeParse({ value }).success);
  };
  const messages = ({ warnings }: Generated): string[] =>
    warnings.map((warning) => warning.replace(/^.*?#/, '#'));

  it('read like classes written by hand', () => {
    const { files } = imported({
      $defs: {
        Animal: { type: 'object', properties: { id: { type: 'integer' } } },
        Pet: {
          allOf: [{ $ref: '#/$defs/Animal' }],
          required: ['pet-name'],
          properties: {
            'pet-name': { type: 'string', description: 'What it answers to' },
            born: { type: 'string', format: 'date-time' },
          },
        },
      },
    });
    expect(files.get('pet.ts')?.split('\n').slice(2)).to.deep.equal([
      "import { Field, Model } from 'demarc';",
      "import { Animal } from './animal.js';",
      '',
      "@Model({ unknown: 'allow' })",
      'export class Pet extends Animal {',
      "  @Field({ type: 'string', description: 'What it answers to' })",
      "  'pet-name'!: string;",
      '',
      "  @Field(Date, { optionalIn: ['default'] })",
      '  born?: Date;',
      '}',
      '',
    ]);
  });

  it("give Ajv's verdicts on closed members, cycles, odd keys and defaults", () => {
    const generated = generate([CORNERS]);
    const tally = compareWithAjv(
      demarc,
      parse(readFileSync(CORNERS, 'utf8')),
      generated,
      load(generated),
      60,
    );
    expect(tally.differences).to.deep.equal([]);
    expect(Math.min(tally.valid, tally.invalid)).to.be.above(300);
  });

  it('load from any file of a cycle that has a parent in it', () => {
    const generated = generate([CORNERS]);
    for (const entry of ['tree.ts', 'leaf.ts']) {
      const { Leaf } = load(generated, entry);
      expect(demarc.view(Leaf).safeParse({ leaves: [{ weight: 3 }] }).issues).to.have.length(1);
    }
  });

  it('keep descriptions as text, and clashing names apart', () => {
    const { Keys, DateModel, DateModel2 } = load(generate([CORNERS]));
    expect(demarc.getSchema(Keys).description).to.equal(
      "*/ throw 1; /* ' \u2028 ` ${x} \\\n@ts-ignore @internal",
    );
    expect([DateModel.name, DateModel2.name]).to.deep.equal(['DateModel', 'DateModel2']);
  });

  it('fill in only the defaults that change no verdict', () => {
    expect(demarc.view(load(generate([CORNERS])).Defaults).parse({ needed: 2 })).to.deep.equal({
      needed: 2,
      right: 'low',
    });
  });

  it('keep a closed class in a then apart from the members beside it', () => {
    const closed = (key) => ({ type: 'object', properties: { [key]: {} }, additionalProperties: false });
    const base = { $ref: '#/$defs/Base' };
    const rule = { if: { required: ['a'] }, then: { $ref: '#/$defs/Other' } };
    const shapes = [
      { allOf: [base, rule] },
      { allOf: [base], ...rule },
      { ...base, ...rule },
      { allOf: [{ properties: { a: {} } }, rule] },
    ];
    for (const shape of shapes) {
      const generated = imported(holding(shape, { $defs: { Base: closed('a'), Other: closed('b') } }));
      expect(verdicts(generated, [{}, { a: 1, b: 1 }]), JSON.stringify(shape)).to.deep.equal([true, false]);
    }
  });

  it('check a key named __proto__', () => {
    const inner = JSON.parse('{"type":"object","properties":{"a":true,"__proto__":{"type":"integer"}}}');
    expect(
      verdicts(imported(holding(inner)), JSON.parse('[{"__proto__":1},{"__proto__":"a"}]')),
    ).to.deep.equal([true, false]);
  });

  const CASES: [schema: object, valid: unknown, invalid: unknown][] = [
    [{ type: 'number', minimum: 1, exclusiveMinimum: true }, 2, 1],
    [{ type: 'number', maximum: 1, exclusiveMaximum: false }, 1, 2],
    [{ type: 'array', items: [{ type: 'string' }], additionalItems: false }, ['a'], ['a', 1]],
    [{ dependencies: { a: ['b'], c: { required: ['d'] } } }, { a: 1, b: 1 }, { c: 1 }],
    [{ type: 'string', 'x-nullable': true }, null, 1],
    [{ type: 'string', pattern: '^[\\w-.]\\_\\-{$' }, '._-{', 'a'],
    [{ 'x-is-defined': true }, 0, undefined],
    [{ 'x-equals': 1 }, 1, 2],
    [{ 'x-not-equals': 1, 'x-not-in': [2] }, 3, 2],
    [{ 'x-empty': true }, '', 'a'],
    [{ 'x-not-empty': true }, 'a', ''],
    [{ 'x-in': [1, 2], enum: [2, 3] }, 2, 3],
    [{ type: 'string', 'x-contains': 'a.b' }, '-a.b-', 'axb'],
    [{ type: 'string', 'x-not-contains': 'a' }, 'b', 'bab'],
    [{ type: 'array', 'x-contains': [1, 2] }, [2, 1], [1]],
    [{ type: 'array', 'x-not-contains': [1, 2] }, [3], [2]],
    [{ type: 'string', format: 'date', 'x-min-date': '2024-01-01' }, '2024-01-01', '2023-12-31'],
    [{ type: 'string', 'x-max-date': '2024-01-01' }, '2024-01-01', '2024-01-02'],
    [{ type: 'number', 'x-positive-number': true }, 1, 0],
    [{ type: 'number', 'x-negative-number': true }, -1, 0],
    [{ type: 'array', items: { type: 'string', format: 'json' } }, ['{}'], ['{']],
    ...Object.entries({
      base64: ['aGk=', 'a'],
      ascii: ['a~', 'é'],
      alphanumeric: ['a1', 'a-'],
      alpha: ['a', 'a1'],
      'number-string': ['-1.5', '1e'],
      'date-string': ['2024-01-01', 'today'],
      'boolean-string': ['true', 'yes'],
      iso8601: ['2024-01-01T10:00Z', '1/1/24'],
      militaryTime: ['23:59', '24:00'],
      json: ['[]', '['],
      lowerCase: ['é1', 'É'],
      upperCase: ['É1', 'é'],
      mongoId: ['a'.repeat(24), 'a'],
    }).map(([format, [valid, invalid]]): [object, unknown, unknown] => [
      { type: 'string', format },
      valid,
      invalid,
    ]),
  ];
  for (const [schema, valid, invalid] of CASES) {
    it(`enforce ${JSON.stringify(schema)}`, () => {
      const generated = imported(holding(schema));
      expect(verdicts(generated, [valid, invalid])).to.deep.equal([true, false]);
      expect(generated.warnings).to.deep.equal([]);
    });
  }

  it('follow x-model-name, x-model-path, x-namespace, x-extends and x-default', () => {
    const generated = imported({
      definitions: {
        a: holding(
          { type: 'integer', 'x-default': 1 },
          { 'x-model-name': 'Base', 'x-model-path': 'core/all.ts' },
        ),
        b: {
          'x-extends': 'Base',
          'x-namespace': 'Shop.Orders',
          properties: { own: true },
          additionalProperties: false,
        },
      },
    });
    expect([...generated.files.keys()]).to.deep.equal(['core/all.ts', 'shop/orders/b.ts', 'index.ts']);
    const { B, Base } = load(generated);
    expect(Object.getPrototypeOf(B)).to.equal(Base);
    expect(demarc.view(B).parse({ own: 2 })).to.deep.equal({ value: 1, own: 2 });
    expect(demarc.view(B).safeParse({ other: 2 }).success).to.equal(false);
  });

  it('read the keywords beside $ref as the dialect does', () => {
    const schema = holding(
      { $ref: '#/definitions/n', maximum: 1 },
      { definitions: { n: { type: 'number' } } },
    );
    expect(verdicts(imported(schema), [2])).to.deep.equal([false]);
    const old = imported({ ...schema, $schema: 'http://json-schema.org/draft-07/schema#' });
    expect(verdicts(old, [2])).to.deep.equal([true]);
    expect(messages(old)).to.deep.equal([
      '#/properties/value/maximum: "maximum" is left out: this dialect ignores what stands beside $ref.',
    ]);
  });

  it('follow references by file name, by id and by anchor', () => {
    file('parts/small.yaml', '$defs: { n: { $anchor: small, maximum: 5 } }');
    const even = file('even.json', { id: 'https://example.com/even', multipleOf: 2 });
    const thing = file(
      'thing.json',
      holding({ allOf: [{ $ref: 'parts/small.yaml#small' }, { $ref: 'https://example.com/even' }] }),
    );
    expect(verdicts(generate([thing, even]), [4, 3, 6])).to.deep.equal([true, false, false]);
  });

  it('warn that a binary string takes no upload', () => {
    expect(messages(imported(holding({ type: 'string', format: 'binary' })))).to.deep.equal([
      '#: a binary string stays a string. To take an upload, write file().',
    ]);
  });

  it('accept the keys that the source says nothing of, and never send them', () => {
    const inner = { type: 'object', properties: { a: true }, required: ['token'] };
    const { Thing } = load(imported(holding(inner)));
    const stored = { value: { a: 1, token: 't', passwordHash: 'x' }, passwordHash: 'x' };
    const known = { value: { a: 1, token: 't' } };
    expect(demarc.view(Thing).parse(stored)).to.deep.equal(stored);
    expect(demarc.view(Thing).project(stored)).to.deep.equal(known);
    expect(demarc.getSchema(Thing)).not.to.have.property('additionalProperties');
  });

  it("send the fields of a class and of its union's branch, and no others", () => {
    const branch = (key: string): object => ({
      type: 'object',
      properties: { [key]: true },
      required: [key],
    });
    const { Thing } = load(imported(holding({ type: 'string' }, { oneOf: [branch('a'), branch('b')] })));
    expect(demarc.view(Thing).project({ value: 'v', b: 1, secret: 2 })).to.deep.equal({ value: 'v', b: 1 });
  });

  it('send other keys where the source allows them in so many words', () => {
    const { Thing } = load(imported(holding(true, { additionalProperties: true })));
    expect(demarc.view(Thing).project({ other: 1 })).to.deep.equal({ other: 1 });
  });

  it('work as 0.1.0 wrote them', () => {
    const pet = { id: 1, status: 'free', born: '2024-01-01T00:00:00.000Z', friends: [{ id: 2 }], other: 1 };
    const parsed = demarc.view(ReleasedPet).parse(pet);
    expect(parsed).to.deep.equal({ ...pet, born: new Date(pet.born) });
    expect(demarc.view(ReleasedPet).project(parsed)).to.deep.equal(pet);
  });

  for (const anything of [{}, { description: 'Any' }, { minLength: 0 }, { $ref: '#/$defs/last' }]) {
    it(`take any value for a reference to ${JSON.stringify(anything)}`, () => {
      const generated = imported(holding({ $ref: '#/$defs/any' }, { $defs: { any: anything, last: {} } }));
      expect(verdicts(generated, [1, 'a', null, {}])).to.deep.equal([true, true, true, true]);
    });
  }

  it('accept what is no object where properties stand without a type, and filter it all the same', () => {
    const untyped = { properties: { a: { type: 'integer' } }, maxLength: 1 };
    const generated = imported(holding(untyped));
    const values = [{ a: 1 }, 5, 'a', null, [1], { a: 'a' }, 'ab'];
    expect(verdicts(generated, values)).to.deep.equal([true, true, true, true, true, false, false]);
    const { project } = demarc.view(load(generated).Thing);
    expect(project({ value: { a: 1, secret: 1 } })).to.deep.equal({ value: { a: 1 } });
    expect(project({ value: [{ secret: 1 }] })).to.deep.equal({ value: [{}] });
    const root = demarc.view(classHolding(load(imported(untyped)).thingSchema));
    expect([5, 'ab'].map((value) => root.safeParse({ value }).success)).to.deep.equal([true, false]);
  });

  const tree = (anchor: object, reference: object): object =>
    holding({ type: 'array', items: reference }, anchor);
  const RECURSIVE = tree({ $recursiveAnchor: true }, { $recursiveRef: '#' });
  const DYNAMIC = tree({ $dynamicAnchor: 'node' }, { $dynamicRef: '#node' });
  for (const [what, source] of Object.entries({
    $recursiveRef: RECURSIVE,
    $dynamicRef: DYNAMIC,
    '$recursiveRef in a component': { openapi: '3.1.0', components: { schemas: { Thing: RECURSIVE } } },
    '$dynamicRef in a component': { openapi: '3.1.0', components: { schemas: { Thing: DYNAMIC } } },
  })) {
    it(`follow a ${what} to its one target`, () => {
      const generated = imported(source);
      expect(verdicts(generated, [[{ value: [] }], [{ value: [1] }]])).to.deep.equal([true, false]);
      expect(generated.warnings).to.deep.equal([]);
    });
  }

  it('warn of a dynamic reference with several targets or none, and go on', () => {
    const $defs = { other: { $id: 'other', $dynamicAnchor: 'node' }, lost: { $dynamicRef: '#lost' } };
    expect(messages(imported({ ...DYNAMIC, $defs }))).to.deep.equal([
      '#/properties/value/items/$dynamicRef: "$dynamicRef" has several possible targets, and always means "Thing".',
      '#/$defs/lost/$dynamicRef: "$dynamicRef" is left out: it has no one target. Replace it with $ref.',
    ]);
  });

  it('take a parent that is the union of its heirs', () => {
    const heir = (kind: string): object => ({
      allOf: [{ $ref: '#/$defs/Pet' }, { properties: { kind: { const: kind } } }],
    });
    const Pet = {
      type: 'object',
      properties: { age: { type: 'integer' } },
      oneOf: [{ $ref: '#/$defs/Cat' }, { $ref: '#/$defs/Dog' }],
    };
    const generated = imported(
      holding({ $ref: '#/$defs/Pet' }, { $defs: { Pet, Cat: heir('cat'), Dog: heir('dog') } }),
    );
    const values = [{ kind: 'cat', age: 1 }, { kind: 'cow' }, { kind: 'dog', age: 'old' }];
    expect(verdicts(generated, values)).to.deep.equal([true, false, false]);
    expect(generated.warnings).to.deep.equal([]);
  });

  it('leave out a reference that leads back to itself on the same value', () => {
    const generated = imported(holding({ type: 'string' }, { anyOf: [{ $ref: '#' }] }));
    expect(verdicts(generated, ['a', 1])).to.deep.equal([true, false]);
    expect(messages(generated)).to.deep.equal([
      '#: a reference to "Thing" is left out: it leads back to itself on the same value.',
    ]);
  });

  it('leave no reference dangling inside an extension', () => {
    const { Thing } = load(imported(holding({ type: 'string' }, { 'x-expands': [{ $ref: '#/$defs/a' }] })));
    expect(demarc.getSchema(Thing)['x-expands']).to.deep.equal([{ 'x-ref': '#/$defs/a' }]);
  });

  it('have their warnings summed up by kind', () => {
    const properties = Object.fromEntries(
      ['isbn', 'isbn', 'ean'].map((format, index) => [index, { type: 'string', format }]),
    );
    const { summary } = imported({ type: 'object', properties, maxLen: 1 });
    expect(summary.map((line) => line.replace(/^.*?#/, '#'))).to.deep.equal([
      '#/properties/0/format: the unknown format "isbn" is not checked. Likewise in 2 more places, with "ean".',
      '#/maxLen: the unknown keyword "maxLen" is left out.',
    ]);
  });

  it('carry a warning for whatever is not exact', () => {
    const generated = imported({
      properties: { a: { type: 'string', format: 'isbn', maxLen: 1 }, b: { $ref: '#/$defs/list' } },
      $defs: { list: { type: 'array', items: { $ref: '#/$defs/list' } } },
    });
    expect(messages(generated)).to.deep.equal([
      '#/properties/a/format: the unknown format "isbn" is not checked.',
      '#/properties/a/maxLen: the unknown keyword "maxLen" is left out.',
      '#: it has no type, and the class accepts only objects. "thingSchema" accepts all that the source does.',
      '#/$defs/list: any value is accepted where "List" recurs: only an object with properties can refer to itself.',
    ]);
    const code = [...generated.files.values()].join('');
    for (const message of messages(generated)) expect(code).to.include(`// Warning: ${message}\n`);
  });
});
