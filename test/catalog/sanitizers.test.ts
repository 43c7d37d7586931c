import { inspect } from 'node:util';
import { expect } from 'chai';
import { Field, sanitize, view } from 'demarc';
import { IsSort } from 'demarc/rules';
import * as sanitizers from 'demarc/sanitizers';
import { issuesOf } from '../core/models.js';
import { SANITIZER_CASES } from './sanitizer-cases.js';

const { SplitString, ToDate, ToInt, ToLowerCase, Trim } = sanitizers;

describe('the sanitizers of the catalog', () => {
  for (const [name, cases] of Object.entries(SANITIZER_CASES)) {
    it(`${name} changes what it can read and leaves the rest, on a property and bare`, () => {
      for (const [args, changed, kept] of cases) {
        class Holder {
          constructor(public value: unknown) {}
        }
        sanitizers[name](...args)(Holder.prototype, 'value');
        for (const [given, expected] of [
          ...changed,
          ...[...kept, null, undefined, { a: ' A' }].map((value) => [value, value]),
        ]) {
          const holder = new Holder(given);
          sanitize(holder);
          expect([holder.value, sanitizers[name].sanitize(given, ...args)], inspect(given)).to.eql([
            expected,
            expected,
          ]);
        }
      }
    });
  }

  it('split a query value into items that are decoded and judged', () => {
    class Query {
      @SplitString() @Field({ type: 'array', items: { type: 'integer' } }) ids!: number[];
      @SplitString()
      @Trim({ each: true })
      @ToLowerCase({ each: true })
      @IsSort(['name', 'age'])
      @Field({ type: 'array', items: { type: 'string' } })
      sort!: string[];
    }
    const read = (query) => view(Query).safeParse(query, { from: 'text' });
    expect(read({ ids: ['1,2', '3'], sort: 'Name:ASC, age:desc' })).to.eql({
      success: true,
      data: { ids: [1, 2, 3], sort: ['name:asc', 'age:desc'] },
    });
    expect(issuesOf(read({ ids: '1,x', sort: 'name:asc' }))).to.eql(['/ids/1 type']);
    expect(issuesOf(read({ ids: '1', sort: 'name:asc,id:asc' }))).to.eql(['/sort/1 isSort']);
  });

  it('leave what they cannot convert for validation to refuse', () => {
    class Booking {
      @ToDate() @Field(Date) day!: Date;
      @ToInt() @Field({ type: 'integer' }) seats!: number;
    }
    for (const from of ['json', 'text'] as const) {
      expect(view(Booking).parse({ day: '2024-02-29', seats: '2' }, { from })).to.eql({
        day: new Date('2024-02-29T00:00:00Z'),
        seats: 2,
      });
      expect(issuesOf(view(Booking).safeParse({ day: '02/03/2024', seats: '2x' }, { from }))).to.eql([
        '/day format',
        '/seats type',
      ]);
    }
  });

  it('refuse a bad argument where they are declared', () => {
    const mistakes = {
      Trim: /a/,
      Blacklist: 5,
      ToInt: 40,
      ToDate: { offset: 'CET' },
      SplitString: '',
      Secure: { allowedTag: [] },
      Escape: { eahc: true },
    };
    for (const [name, argument] of Object.entries(mistakes)) {
      expect(() => sanitizers[name](argument)).to.throw(`DEMARC_BAD_OPTION: @${name}`);
    }
  });
});
