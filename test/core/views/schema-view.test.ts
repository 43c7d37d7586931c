import { expect } from 'chai';
import { getSchema, view } from 'demarc';
import { holding, issuesOf, modelWith } from '../models.js';

describe('a view of a schema', () => {
  it('parses, projects and documents like a field', () => {
    const days = view({ type: 'array', items: { allOf: [Date], format: 'date' }, maxItems: 1 });
    expect(days.parse(['2030-01-02'])).to.eql([new Date('2030-01-02')]);
    expect(days.parse('2030-01-02', { from: 'text' })).to.eql([new Date('2030-01-02')]);
    expect(issuesOf(days.safeParse(['2030-01-02', 'x']))).to.eql(['/ maxItems', '/1 format']);
    expect(days.project([new Date('2030-01-02')])).to.eql(['2030-01-02']);
    expect(getSchema(days)).to.eql({ type: 'array', items: { type: 'string', format: 'date' }, maxItems: 1 });
  });

  it('takes every form that a field takes', () => {
    const Card = holding({ type: 'integer' });
    expect(view(BigInt).parse('1')).to.equal(1n);
    expect(view(Date).parse('2030-01-02T00:00:00Z')).to.eql(new Date('2030-01-02'));
    expect(view(true).parse([null])).to.eql([null]);
    expect(view(() => Card).project({ value: 1, secret: 2 })).to.eql({ value: 1 });
  });

  it('takes options, and derives like a class', () => {
    const Card = modelWith({ id: { type: 'integer' }, name: { type: 'string' } }, ['id', 'name']);
    const cards: any = view({ type: 'array', items: () => Card }, { unknown: 'strip' });
    expect(cards.pick('id').parse([{ id: 1, name: 'a' }])).to.eql([{ id: 1 }]);
    const inline = view({
      type: 'object',
      properties: { a: { type: 'string', default: 'x' }, b: BigInt },
      required: ['b'],
    });
    expect(inline.partial().parse({})).to.eql({});
    expect(inline.omit('b').parse({})).to.eql({ a: 'x' });
    expect(() => (inline as any).pick('c')).to.throw('It has a and b.');
  });

  it('can contain itself only through a class', () => {
    const direct: any = view({ type: 'array', items: () => direct });
    expect(() => direct.partial().parse([])).to.throw('the view contains itself');
    const Node = holding(() => nodes);
    const nodes: any = view({ type: 'array', items: () => Node });
    expect(nodes.parse([{ value: [{ value: [] }] }])).to.eql([{ value: [{ value: [] }] }]);
  });

  it('is not changed by a later change to the schema', () => {
    const schema = { enum: ['a'] };
    const subject = view(schema);
    schema.enum.push('b');
    expect([subject.safeParse('b').success, view(schema).safeParse('b').success]).to.eql([false, true]);
  });

  it('says what to write in place of a list, a built-in class or a map of fields', () => {
    const loose: any = view;
    expect(() => loose([String])).to.throw("view({ type: 'array', items: { type: 'string' } })");
    expect(() => loose(Array)).to.throw("Write the schema { type: 'array' }");
    expect(() => loose({ email: { type: 'string' } })).to.throw('DEMARC_NO_TYPE');
    expect(() => loose({ type: 'string' }, 'create')).to.throw('DEMARC_BAD_OPTION');
    expect(() => loose('string')).to.throw("view({ type: 'string' })");
  });

  it('blames a circular import only for what a module gives while it loads', () => {
    const blames = (make) => {
      try {
        return make().schema;
      } catch (error: any) {
        return error.message.includes('circular import');
      }
    };
    const given: any[] = [undefined, {}, null, 'string', [String]];
    const expected = [true, true, false, false, false];
    expect(given.map((value) => blames(() => view(value)))).to.eql(expected);
    expect(given.map((value) => blames(() => view(holding(() => value))))).to.eql(expected);
    expect(() => view(holding(() => ({ type: 'string' }))).schema).to.throw('A schema needs no function');
  });
});
