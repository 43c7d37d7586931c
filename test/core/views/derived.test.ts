import Ajv2020 from 'ajv/dist/2020.js';
import { expect } from 'chai';
import { Check, defineRule, Field, getSchema, isValid, Model, Sanitize, union, view } from 'demarc';
import { nameOf } from '../../../src/core/faces/schemas.js';
import { holding, issuesOf, modelWith } from '../models.js';

const optional = { optionalIn: ['default'] };
const text = { type: 'string' } as const;
const Differs = defineRule('differs', (other: string) => ({
  validate: (value, { object }) => value !== object[other] && object[other] !== undefined,
  reads: [other],
}));

class Address {
  @Field({ type: 'integer', readOnly: true }) id!: number;
  @Field(text) city!: string;
  @Field({ type: 'string', default: 'NZ' }, optional) country?: string;
}

class Person {
  @Field({ type: 'integer', readOnly: true }) id!: number;

  @Sanitize((name) => name.trim())
  @Check((name) => name !== 'root', { code: 'reserved' })
  @Field(text, { name: 'full_name' })
  name!: string;

  @Differs('name') @Field(text, optional) nick?: string;
  @Field(() => Address, optional) home?: Address;
  @Field({ type: 'array', items: () => Address }, optional) past?: Address[];
}

const person = view(Person);
const issues = (subject, input) => issuesOf(subject.safeParse(input));
const accepted = (subject, ...inputs) => {
  const validate = new Ajv2020({ strict: false }).compile(subject.schema);
  const results = inputs.map((input) => subject.safeParse(input).success);
  expect(
    inputs.map((input) => validate(input)),
    'the schema',
  ).to.eql(results);
  return results;
};

function withKeywords(keywords, fields: object = { email: text, username: text, kind: text }) {
  const Class = modelWith(fields);
  Model(keywords)(Class);
  return view(Class) as any;
}

describe('pick and omit', () => {
  const stored = { id: 1, name: 'Ada', nick: 'A' };

  it('keep sanitizers, rules and wire names, and treat the other fields as unknown', () => {
    for (const subject of [person.pick('name'), person.omit('id', 'nick', 'home', 'past')]) {
      expect(subject.parse({ full_name: ' Ada ' })).to.eql({ name: 'Ada' });
      expect(subject.parse({ full_name: 'Ada' }, { from: 'text' })).to.eql({ name: 'Ada' });
      expect(issues(subject, { full_name: 'root' })).to.eql(['/full_name reserved']);
      expect(issues(subject, { full_name: 'Ada', id: 1 })).to.eql(['/id additionalProperties']);
      expect(subject.project(stored)).to.eql({ full_name: 'Ada' });
    }
  });

  it('bar a field that is gone from an object that takes other keys', () => {
    const subjects = [
      withKeywords({ additionalProperties: text }),
      view({ type: 'object', properties: { email: text }, additionalProperties: text }),
    ];
    for (const subject of subjects) {
      expect(accepted(subject.omit('email'), { other: 'a' }, { email: 'a' })).to.eql([true, false]);
      expect(subject.omit('email').project({ other: 'a', email: 'a' })).to.eql({ other: 'a' });
    }
  });

  it('leave out a rule that reads a field that is gone, or reports on one', () => {
    expect(issues(person.omit('id'), { full_name: 'A', nick: 'A' })).to.eql(['/nick differs']);
    expect(issues(person.pick('nick'), { nick: 'A' })).to.eql([]);
    const Range = modelWith({ start: text, end: text });
    Check(({ start, end }) => start < end, { path: 'end' })(Range);
    expect(issues((view(Range) as any).pick('start'), { start: 'a' })).to.eql([]);
  });

  it('leave out a @Check by the fields that it says it reads', () => {
    const Range = modelWith({ start: text, end: text, note: text });
    Check((end, { object }) => object.start < end, { reads: ['start'] })(Range.prototype, 'end');
    const range: any = view(Range);
    expect(issues(range.omit('note'), { start: 'b', end: 'a' })).to.eql(['/end check']);
    expect(issues(range.omit('start'), { end: 'a' })).to.eql([]);
    expect(issues(range.mergePatch(), { end: 'a' })).to.eql([]);
    expect(() => Check(() => true, { reads: 'start' as any })).to.throw('reads must be a list');
  });

  it("take a field that is gone out of the class's examples", () => {
    const subject = withKeywords({ example: { email: 'a', username: 'b' } });
    expect(subject.omit('email').schema.examples).to.eql([{ username: 'b' }]);
  });

  it("leave out the class's keywords about a field that is gone, and keep the others", () => {
    const either = withKeywords({ oneOf: [{ required: ['email'] }, { required: ['username'] }] });
    expect(accepted(either.omit('email'), {}, { username: 'a' })).to.eql([true, true]);
    expect(accepted(either.omit('kind'), {}, { username: 'a' })).to.eql([false, true]);
    const needs = withKeywords({ required: ['email'], dependentRequired: { kind: ['email', 'username'] } });
    expect(accepted(needs.omit('email'), {}, { kind: 'a' }, { kind: 'a', username: 'a' })).to.eql([
      true,
      false,
      true,
    ]);
    const condition = withKeywords({
      if: { properties: { kind: { const: 'a' } } },
      then: { required: ['email'] },
    });
    expect(accepted(condition.omit('kind'), {})).to.eql([true]);
  });

  it("throw where a field that is gone decides another's class, which would then go out unfiltered", () => {
    const then = { properties: { config: () => Address } };
    const subject = withKeywords(
      { if: { properties: { kind: { const: 'a' } } }, then },
      { kind: text, config: true, n: text },
    );
    expect(() => subject.omit('kind').project({})).to.throw('the view lacks "kind"');
    expect(subject.pick('n').project({ n: 'a', config: {} })).to.eql({ n: 'a' });
  });

  it("reach a list's items and a union's members", () => {
    expect(person.array().pick('id').project([stored])).to.eql([{ id: 1 }]);
    const either = union([Person, Address]).pick('name', 'city');
    expect(accepted(either, { city: 'a' }, { full_name: 'a' }, { id: 1, city: 'a' })).to.eql([
      true,
      true,
      false,
    ]);
  });

  it('throw for a name that the view lacks, and for none', () => {
    const loose: any = person;
    expect(() => loose.pick('full_name')).to.throw(
      'pick() names "full_name", but Person has no such field in default',
    );
    expect(() => loose.pick('id').omit('name')).to.throw('PersonOnlyId has no such field. It has id.');
    expect(() => loose.writable().pick('id')).to.throw('DEMARC_UNKNOWN_FIELD');
    expect(() => loose.omit('home').with({ home: Address })).to.throw('DEMARC_UNKNOWN_FIELD');
    expect(() => loose.omit()).to.throw('DEMARC_BAD_OPTION');
    expect(() => loose.omit(['id'])).to.throw('DEMARC_BAD_OPTION');
  });
});

describe('required and partial', () => {
  it("required() demands the view's own fields, and the last of the two calls wins", () => {
    const subject = person.pick('id', 'home');
    expect(issues(subject.required(), { id: 1 })).to.eql(['/home required']);
    expect(issues(subject.required(), { id: 1, home: { id: 1, city: 'a' } })).to.eql([]);
    expect(issues(subject.partial().required(), {})).to.eql(['/id required', '/home required']);
    expect(issues(subject.required().partial(), {})).to.eql([]);
  });

  it('a deep partial requires nothing and fills nothing, in classes, lists, records and inline objects', () => {
    const inline = { type: 'object', properties: { a: text, b: () => Address }, required: ['a'] };
    const Deep = modelWith(
      { who: () => Person, inline, all: { type: 'object', additionalProperties: () => Address } },
      ['who'],
    );
    const input = { who: { home: {}, past: [{}] }, inline: { b: {} }, all: { x: {} } };
    expect(view(Deep).partial({ deep: true }).parse(input)).to.eql(input);
    expect(accepted(view(Deep).partial({ deep: true }), input, { who: { home: { city: 1 } } })).to.eql([
      true,
      false,
    ]);
    expect(accepted(view(Deep).partial(), input)).to.eql([false]);
  });

  it('a deep partial keeps a declared tag, and lets untagged branches overlap', () => {
    const oneOf = ['a', 'b']
      .map((kind) => modelWith({ kind: { const: kind }, [kind]: text }, ['kind', kind]))
      .map((Class) => () => Class);
    const deep = (schema) => view(holding(schema)).partial({ deep: true });
    expect(accepted(deep({ oneOf, discriminator: 'kind' }), { value: { kind: 'a' } }, { value: {} })).to.eql([
      true,
      false,
    ]);
    expect(accepted(deep({ oneOf }), { value: {} }, { value: { a: '', b: '' } })).to.eql([true, false]);
    expect(
      accepted(deep({ oneOf: [{ type: 'integer' }, { minimum: 0 }] }), { value: 1 }, { value: -1 }),
    ).to.eql([false, true]);
  });

  it('a deep partial reaches the views of an earlier with(), and not those of a later one', () => {
    const input = { home: {} };
    expect(accepted(person.with({ home: Address }).partial({ deep: true }), input)).to.eql([true]);
    expect(accepted(person.partial({ deep: true }).with({ home: Address }), input)).to.eql([false]);
  });

  it("partial() demands nothing of an empty object, whatever the class's keywords require", () => {
    const both = { email: 'a', username: 'a' };
    const choice = [{ required: ['email'] }, { required: ['username'] }];
    const isA = { properties: { kind: { const: 'a' } } };
    const cases: [object, object[], boolean[]][] = [
      [{ oneOf: choice }, [{ email: 'a' }, both], [true, false]],
      [{ anyOf: choice }, [both], [true]],
      [{ allOf: choice, required: ['kind'] }, [{ email: 'a' }], [true]],
      [{ oneOf: [{ ...isA, required: ['email'] }, { required: ['username'] }] }, [{ kind: 'a' }], [true]],
      [
        { if: isA, then: choice[0], else: choice[1] },
        [{ kind: 'a' }, { kind: 'b', username: 'a' }],
        [false, true],
      ],
      [{ if: choice[0], else: choice[1] }, [{ kind: 'a' }], [true]],
      [{ not: isA }, [{ kind: 'a' }], [false]],
      [{ dependentRequired: { email: ['username'] } }, [{ email: 'a' }], [false]],
    ];
    for (const [keywords, inputs, results] of cases)
      expect(accepted(withKeywords(keywords).partial(), {}, ...inputs), JSON.stringify(keywords)).to.eql([
        true,
        ...results,
      ]);
  });
});

describe('writable', () => {
  const address = { id: 2, city: 'Nelson', country: 'NZ' };
  const read = { id: 1, full_name: 'Ada', home: address, past: [address] };
  const written = { city: 'Nelson', country: 'NZ' };

  it('drops the readOnly fields that are sent, at every depth, and rejects other keys', () => {
    const data = { name: 'Ada', home: written, past: [written] };
    expect(person.writable().parse(read)).to.eql(data);
    expect(
      person
        .writable()
        .parse({ id: 'x', full_name: 'Ada', 'home[id]': '2', 'home[city]': 'Nelson' }, { from: 'text' }),
    ).to.eql({ name: 'Ada', home: written });
    expect(issues(person.writable(), { ...read, other: 1 })).to.eql(['/other additionalProperties']);
    expect(isValid(read, person.writable())).to.equal(false);
  });

  it('has a schema that lacks them, and accepts them as the view does', () => {
    expect(accepted(person.writable(), read, { ...read, idle: 1 })).to.eql([true, false]);
    expect(Object.keys(view(Address).writable().schema.properties)).to.eql(['city', 'country']);
    expect(getSchema(view(Address).writable(), { target: 'openapi-3.0' }).properties.id).to.eql({
      readOnly: true,
    });
    const dotted = view(modelWith({ 'a.b': { ...text, readOnly: true } })).writable();
    expect(accepted(dotted, { 'a.b': 1 }, { axb: 1 })).to.eql([true, false]);
  });

  it('counts a list of readOnly items, and a class that is readOnly', () => {
    const Audit = modelWith({ by: text });
    Model({ readOnly: true })(Audit);
    const subject = view(
      modelWith({ tags: { type: 'array', items: { ...text, readOnly: true } }, audit: () => Audit }),
    );
    expect(subject.writable().parse({ tags: ['a'], audit: { by: 'b' } })).to.eql({});
  });

  it('leaves a nested class as it is where nothing in it is readOnly', () => {
    class Tag {
      @Field(text, optional) label?: string;
      @Field(() => Tag, optional) parent?: Tag;
    }
    const Note = modelWith({ note: text });
    const Stamp = modelWith({ at: { ...text, readOnly: true } }, ['at']);
    const fields = { home: () => Address, plain: { oneOf: [() => Tag, () => Note] } };
    const subject = view(modelWith(fields)).writable();
    expect(subject.schema.$defs).to.have.keys('AddressWritable', 'Tag', 'Subject');
    expect(accepted(subject, { plain: { note: 'a' } }, { plain: {} })).to.eql([true, false]);
    expect(accepted(view(holding({ oneOf: [() => Tag, () => Stamp] })).writable(), { value: {} })).to.eql([
      true,
    ]);
  });

  it('can stand in a field of its own class', () => {
    const drafts = view({ type: 'array', items: () => Post }).writable();
    const Post = modelWith({ id: { ...text, readOnly: true }, drafts: () => drafts });
    expect(view(Post).parse({ id: 'a', drafts: [{ id: 'b', drafts: [{ id: 'c' }] }] })).to.eql({
      id: 'a',
      drafts: [{ drafts: [{}] }],
    });
  });

  it('does not send them', () => {
    expect(view(Address).writable().project(address)).to.eql(written);
  });

  it('reaches into open classes, inline objects, unions and intersections', () => {
    const inline = {
      type: 'object',
      properties: { id: { allOf: [Date], readOnly: true, nullable: true } },
      required: ['id'],
    };
    const Extra = modelWith({ note: text });
    const schemas = [
      inline,
      () => view(Address, 'default', { unknown: 'allow' }),
      { anyOf: [() => Extra, () => Address] },
      { allOf: [() => Extra, () => Address] },
    ];
    for (const schema of schemas)
      expect(view(holding(schema)).writable().parse({ value: address })).to.eql({ value: written });
  });
});

describe('derived views', () => {
  it('have names that say what they are', () => {
    const subjects = [
      person.pick('name', 'id'),
      person.omit('past').required(),
      person.writable().mergePatch(),
      person.partial({ deep: true }),
      person.with({ past: view(Address).array() }).writable(),
    ];
    expect(subjects.map(nameOf)).to.eql([
      'PersonOnlyIdAndName',
      'PersonWithoutPastRequired',
      'PersonWritableMergePatch',
      'PersonDeepPartial',
      'PersonOfAddressWritable',
    ]);
  });

  it('are the same view when they mean the same', () => {
    expect(person.pick('id', 'name', 'nick').omit('nick')).to.equal(person.pick('name', 'id'));
  });

  it('end on a class that contains itself', () => {
    class Tree {
      @Field({ type: 'integer', readOnly: true }) id!: number;
      @Field(() => view(Tree).omit('id')) first!: Tree;
      @Field({ type: 'array', items: () => Tree }) rest!: Tree[];
    }
    const subject = view(Tree).writable().partial({ deep: true });
    expect(subject.parse({ first: { rest: [{ id: 1, rest: [] }] } })).to.eql({
      first: { rest: [{ rest: [] }] },
    });
  });
});
