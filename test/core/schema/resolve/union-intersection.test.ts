import Ajv2020 from 'ajv/dist/2020.js';
import { expect } from 'chai';
import { Field, getSchema, union, view } from 'demarc';
import { holding, issuesOf, modelWith } from '../../models.js';

describe('allOf over a class and a union', () => {
  const Base = modelWith({ id: { type: 'string' } }, ['id']);
  const A = modelWith({ type: { const: 'A' }, a: { type: 'integer' } }, ['type']);
  const B = modelWith({ type: { const: 'B' }, b: { type: 'string' } }, ['type']);
  const inline = (type, key, kind) => ({
    properties: { type: { const: type }, [key]: { type: kind } },
    required: ['type'],
  });
  const oneOf = [() => A, () => B];
  const forms = {
    'a oneOf after it': { allOf: [() => Base, { oneOf }] },
    'a oneOf before it': { allOf: [{ oneOf }, () => Base] },
    'a oneOf beside it': { allOf: [() => Base], oneOf },
    'an anyOf': { allOf: [() => Base, { anyOf: oneOf }] },
    'a discriminator': { allOf: [() => Base, { oneOf, discriminator: { propertyName: 'type' } }] },
    'a union view': { allOf: [() => Base, () => union([A, B])] },
    'a union within the union': { allOf: [() => Base, { oneOf: [{ oneOf: [() => A] }, () => B] }] },
    'a union that allows null': { allOf: [() => Base, { oneOf, nullable: true }] },
    'two unions': { allOf: [{ oneOf: [() => Base] }, { oneOf }] },
    'inline branches': {
      allOf: [() => Base, { oneOf: [inline('A', 'a', 'integer'), inline('B', 'b', 'string')] }],
    },
    'an inline base': { allOf: [{ properties: { id: { type: 'string' } }, required: ['id'] }, { oneOf }] },
  };
  const valid = [
    { id: '1', type: 'B' },
    { id: '1', type: 'A', a: 1 },
  ];
  const invalid = [
    { type: 'B' },
    { id: '1' },
    { id: '1', type: 'B', a: 1 },
    { id: '1', type: 'A', z: 1 },
    null,
  ];

  for (const [name, schema] of Object.entries(forms)) {
    it(`is a union of closed intersections, with ${name}`, () => {
      const subject = view(holding(schema));
      const documented = new Ajv2020({ strict: false }).compile(getSchema(subject));
      for (const value of [...valid, ...invalid]) {
        const expected = valid.includes(value as any);
        expect([subject.safeParse({ value }).success, documented({ value })]).to.eql([expected, expected]);
      }
      expect(subject.project({ value: { id: '1', type: 'B', b: 'b', a: 1, secret: 1 } })).to.eql({
        value: { id: '1', type: 'B', b: 'b' },
      });
    });
  }

  it('reports the issues of the branch that the tag names', () => {
    const subject = view(holding(forms['a discriminator']));
    expect(issuesOf(subject.safeParse({ value: { type: 'A', a: 'x' } }))).to.eql([
      '/value/id required',
      '/value/a type',
    ]);
  });

  it("makes an instance of the branch's class", () => {
    const { value }: any = view(holding(forms['a oneOf after it'])).parse(
      { value: valid[0] },
      { instance: true },
    );
    expect(value).to.be.instanceOf(B);
  });

  it('adds no field that the group hides, where the branches only constrain the class', () => {
    class Account {
      @Field({ type: 'string' }) name!: string;
      @Field({ type: 'string' }, { requiredIn: ['create'] }) password!: string;
    }
    const anyOf = [
      { properties: { name: { minLength: 1 } } },
      { properties: { password: { minLength: 9 } } },
    ];
    const subject = view(holding({ allOf: [() => Account, { anyOf }] }));
    expect(subject.project({ value: { name: '', password: 'long enough' } })).to.eql({ value: { name: '' } });
  });

  it('adds the new keys of inline members, but no field of another group', () => {
    class Account {
      @Field({ type: 'string' }, { requiredIn: ['create'] }) password!: string;
      @Field({ type: 'string' }) name!: string;
    }
    const inner = { properties: { password: { minLength: 1 }, note: { type: 'string' } } };
    const stored = { name: 'Ada', note: 'n', password: 'p' };
    for (const allOf of [
      [() => Account, { anyOf: [inner] }],
      [inner, { oneOf: [() => Account, () => A] }],
    ]) {
      expect(view(holding({ allOf })).project({ value: stored })).to.eql({
        value: { name: 'Ada', note: 'n' },
      });
    }
  });

  it('allows null where every member does', () => {
    const allOf = [
      { allOf: [() => Base], nullable: true },
      { oneOf, nullable: true },
    ];
    const subject = view(holding({ allOf }));
    for (const value of [null, ...valid]) expect(subject.project(subject.parse({ value }))).to.eql({ value });
  });

  it('keeps the keywords beside it and those of other members', () => {
    const subject = view(
      holding({ allOf: [() => Base, { oneOf }, { maxProperties: 2 }], description: 'Pet' }),
    );
    expect(issuesOf(subject.safeParse({ value: valid[1] }))).to.eql(['/value maxProperties']);
    expect(getSchema(subject).properties.value.description).to.equal('Pet');
  });

  it('stays small inside a recursive union that many subclasses inherit', () => {
    class Parent {}
    const subclass = (): any => class extends Parent {};
    const Stamped = subclass();
    Field({ type: 'integer' })(Stamped.prototype, 'stamp');
    const kinds = Array.from({ length: 8 }, (_, kind) => {
      const Kind = subclass();
      Field({ const: kind })(Kind.prototype, 'kind');
      return { allOf: [() => Kind, () => Stamped, { properties: { note: { type: 'string' } } }] };
    });
    Field({ type: 'array', items: { oneOf: kinds } })(Parent.prototype, 'children');
    const tree = (depth, more = {}) => ({
      children: depth === 0 ? [] : [{ kind: depth % 8, stamp: 1, ...tree(depth - 1, more), ...more }],
    });
    const subject = view(Parent);
    expect(subject.parse(tree(30))).to.eql(tree(30));
    expect(subject.project(tree(30, { secret: 1 }))).to.eql(tree(30));
  });
});
