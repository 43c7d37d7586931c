import { expect } from 'chai';
import { Field, view } from 'demarc';
import { issuesOf, modelWith } from '../../models.js';

const read = (schema, input) => view(modelWith({ a: schema })).safeParse(input, { from: 'text' });
const valueOf = (schema, a) => {
  const result = read(schema, { a });
  return result.success ? (result.data as any).a : `refused: ${result.issues[0]?.message}`;
};

const integers = { type: 'array', items: { type: 'integer' } };
const strings = { type: 'array', items: { type: 'string' } };

class Filter {
  @Field({ type: 'string' }, { optionalIn: ['default'] }) status?: string;
  @Field({ type: 'integer' }, { optionalIn: ['default'] }) min?: number;
  @Field(integers, { optionalIn: ['default'] }) ids?: number[];
}

describe('text decoding', () => {
  it('reads decimal notation, with spaces and leading zeros', () => {
    const texts = ['7', ' 7 ', '007', '+7', '-7', '7.0', '-0'];
    expect(texts.map((text) => valueOf({ type: 'integer' }, text))).to.eql([7, 7, 7, 7, -7, 7, 0]);
    expect(['1.5', '.5', '1e3', '1e-7'].map((text) => valueOf({ type: 'number' }, text))).to.eql([
      1.5, 0.5, 1000, 1e-7,
    ]);
  });

  it('makes a number of nothing else', () => {
    for (const text of ['0x10', 'Infinity', 'NaN', '1e999', '1,5', '1 000', '1_000', '٣', 'true', '12px']) {
      expect(valueOf({ type: 'number' }, text)).to.equal(
        'refused: a must be a number in decimal notation, such as 1234.5',
      );
    }
  });

  it('refuses an integer that would be read as another', () => {
    expect(valueOf({ type: 'integer' }, '9007199254740991')).to.equal(9007199254740991);
    expect(valueOf({ type: 'integer' }, '9007199254740993')).to.equal(
      'refused: a is too large to be read exactly',
    );
    expect(valueOf({ type: 'number' }, '9007199254740993')).to.equal(
      'refused: a is too large to be read exactly',
    );
    for (const text of ['1.000', '1.5', '1.0000000000000000001']) {
      expect(valueOf({ type: 'integer' }, text)).to.equal(
        'refused: a must be an integer in decimal notation, with no separators',
      );
    }
  });

  it('reads the usual words for a boolean, in any case', () => {
    expect(['true', '1', 'ON', 'Yes'].map((text) => valueOf({ type: 'boolean' }, text))).to.eql([
      true,
      true,
      true,
      true,
    ]);
    expect(['False', '0', 'off', 'NO'].map((text) => valueOf({ type: 'boolean' }, text))).to.eql([
      false,
      false,
      false,
      false,
    ]);
    expect(valueOf({ type: 'boolean' }, 'y')).to.equal(
      'refused: a must be true/false, 1/0, on/off or yes/no',
    );
  });

  it('counts a blank as not sent, unless the field is a string', () => {
    for (const schema of [
      { type: 'integer' },
      { type: 'boolean' },
      strings,
      Date,
      () => Filter,
      { type: 'number', nullable: true },
    ]) {
      expect(read(schema, { a: ' ' })).to.eql({ success: true, data: {} });
    }
    expect(valueOf({ type: 'string' }, '')).to.equal('');
    expect(valueOf({ type: 'integer', default: 20 }, '')).to.equal(20);
  });

  it('reads null only where null is allowed and the text is no valid string', () => {
    expect(valueOf({ type: 'integer', nullable: true }, 'null')).to.equal(null);
    expect(valueOf({ type: 'string', format: 'uuid', nullable: true }, 'null')).to.equal(null);
    expect(valueOf({ allOf: [() => Filter], nullable: true }, 'null')).to.equal(null);
    expect(valueOf({ allOf: [Date], nullable: true }, 'null')).to.equal(null);
    expect(valueOf({ type: 'string', nullable: true }, 'null')).to.equal('null');
    expect(issuesOf(read({ type: 'integer' }, { a: 'null' }))).to.eql(['/a type']);
  });

  it('reads every spelling of a list alike', () => {
    const spellings = [
      { a: ['1', '2'] },
      { 'a[]': ['1', '2'] },
      { 'a[1]': '2', 'a[0]': '1' },
      { a: { 0: '1', 25: '2' } },
      { a: '1', 'a[]': '2' },
      { a: ['1', '', '2'] },
    ];
    for (const input of spellings) expect(read(integers, input).data).to.eql({ a: [1, 2] });
    expect(valueOf(integers, '1')).to.eql([1]);
    expect(valueOf(strings, 'x,y')).to.eql(['x,y']);
    expect(issuesOf(read(integers, { a: '1,2' }))).to.eql(['/a/0 type']);
  });

  it('reads an object from brackets, from nested values or from JSON text', () => {
    const spellings = [
      { 'a[status]': 'open', 'a[min]': '3', 'a[ids][]': ['1', '2'] },
      { 'a[status]': 'open', 'a[min]': '3', 'a[ids][0]': '1', 'a[ids][1]': '2' },
      { a: { status: 'open', min: '3', ids: ['1', '2'] } },
      { a: '{"status":"open","min":3,"ids":[1,2]}' },
    ];
    for (const input of spellings)
      expect(read(() => Filter, input).data).to.eql({ a: { status: 'open', min: 3, ids: [1, 2] } });
  });

  it('never coerces inside JSON text', () => {
    expect(issuesOf(read(() => Filter, { a: '{"min":"3"}' }))).to.eql(['/a/min type']);
  });

  it('reads lists of objects, tuples and records', () => {
    const filters = { type: 'array', items: () => Filter };
    expect(read(filters, { 'a[0][min]': '1', 'a[1][min]': '2' }).data).to.eql({
      a: [{ min: 1 }, { min: 2 }],
    });
    expect(valueOf(filters, '[{"min":1}]')).to.eql([{ min: 1 }]);
    expect(valueOf(filters, '{"min":1}')).to.eql([{ min: 1 }]);
    expect(valueOf({ type: 'array', items: [{ type: 'string' }, { type: 'boolean' }] }, ['1', '1'])).to.eql([
      '1',
      true,
    ]);
    const scores = { type: 'object', additionalProperties: { type: 'integer' } };
    expect(read(scores, { 'a[1]': '5', 'a[x]': '6' }).data).to.eql({ a: { 1: 5, x: 6 } });
    expect(read({ type: 'object' }, { 'a[b][c]': '5' }).data).to.eql({ a: { b: { c: '5' } } });
  });

  it('refuses a scalar that is given twice, and says so', () => {
    expect(valueOf({ type: 'string' }, ['x', 'y'])).to.equal('refused: a must be given only once');
    expect(valueOf({ type: 'integer' }, ['1', '1'])).to.equal('refused: a must be given only once');
    expect(issuesOf(read({ type: 'string' }, { a: 'x', 'a[b]': 'y' }))).to.eql(['/a type']);
  });

  it('reads enums and unions by what they allow', () => {
    expect(valueOf({ enum: [10, 20] }, '20')).to.equal(20);
    const limit = { anyOf: [{ type: 'integer' }, { const: 'all' }] };
    expect([valueOf(limit, '5'), valueOf(limit, 'all')]).to.eql([5, 'all']);
    expect(valueOf({ type: ['integer', 'string'] }, '007')).to.equal('007');
    const V1 = modelWith({ v: { const: 1 }, n: { type: 'integer' } }, ['v']);
    const V2 = modelWith({ v: { const: 2 }, n: { type: 'boolean' } }, ['v']);
    const versions = { oneOf: [() => V1, () => V2], discriminator: 'v' };
    expect(read(versions, { 'a[v]': '2', 'a[n]': '1' }).data).to.eql({ a: { v: 2, n: true } });
    expect(issuesOf(read(versions, { 'a[v]': '1', 'a[n]': 'x' }))).to.eql(['/a/n type']);
  });

  it('revives a date, and explains a plus sign that became a space', () => {
    expect(valueOf(Date, ' 2024-05-01T12:00:00+02:00\n')).to.eql(new Date('2024-05-01T10:00:00Z'));
    expect(valueOf(Date, '2024-05-01T12:00:00 02:00')).to.equal(
      'refused: a has a space where a plus sign belongs; in a URL, write the plus sign as %2B',
    );
  });

  it('keeps a wire name that holds brackets whole', () => {
    class Paging {
      @Field({ type: 'integer' }, { name: 'page[size]' }) size!: number;
    }
    expect(view(Paging).parse({ 'page[size]': '5' }, { from: 'text' })).to.eql({ size: 5 });
  });

  it('refuses a file where an object is declared', () => {
    const upload = new File(['x'], 'x.txt');
    for (const schema of [{ type: 'object' }, () => Filter, { allOf: [() => Filter], nullable: true }]) {
      expect(issuesOf(read(schema, { a: upload }))).to.eql(['/a type']);
    }
  });

  it('leaves JSON input uncoerced', () => {
    expect(issuesOf(view(Filter).safeParse({ min: '3', ids: 1 }))).to.eql(['/min type', '/ids type']);
  });
});
