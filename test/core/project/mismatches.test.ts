import { expect } from 'chai';
import { Field, union, view } from 'demarc';
import { holding, modelWith } from '../models.js';
import { reported, reporting } from './through.js';

const Tagged = modelWith({ tags: { type: 'array', items: { type: 'string' } } }, ['tags']);

describe('a mismatch', () => {
  it('goes out as it is, and is reported without its value', () => {
    expect(reported({ type: 'string' }, undefined)).to.eql([undefined, '/value is required, but missing']);
    expect(reported({ type: 'string' }, () => 1)).to.eql([undefined, '/value is required, but missing']);
    expect(reported({ type: 'string' }, 42)).to.eql([42, '/value is a number, but string is declared']);
    expect(reported({ type: 'integer' }, 1.5)).to.eql([1.5, '/value is a number, but integer is declared']);
    expect(reported({ type: 'boolean' }, 1)).to.eql([1, '/value is a number, but boolean is declared']);
    expect(reported({ type: 'string' }, null)).to.eql([null, '/value is null, but not nullable']);
    expect(reported(() => Tagged, null)).to.eql([null, '/value is null, but not nullable']);
    expect(reported(() => Tagged, 'a1')).to.eql(['a1', '/value is a string, but object is declared']);
    expect(reported({ type: 'number' }, NaN)).to.eql([NaN, '/value is not a finite number']);
    expect(reported(true, Infinity)).to.eql([Infinity, '/value is not a finite number']);
    expect(reported(Date, new Date(NaN))).to.eql([null, '/value is an invalid date']);
    expect(reported({ anyOf: [{ type: 'string' }, { type: 'integer' }] }, true)).to.eql([
      true,
      '/value is a boolean, but string or integer is declared',
    ]);
  });

  it('is not reported for what the view allows', () => {
    expect(reported({ type: 'string', nullable: true }, null)).to.eql([null]);
    expect(reported({ anyOf: [() => Tagged, { type: 'null' }] }, null)).to.eql([null]);
    expect(reported({ enum: [1, 'a'] }, 1)).to.eql([1]);
    expect(reported(() => modelWith({ a: { type: 'string' } }), {})).to.eql([{}]);
    expect(reported({ type: 'string', writeOnly: true }, undefined)).to.eql([undefined]);
  });

  it('is reported once, with a star for each index and dictionary key', () => {
    const lists = { type: 'object', additionalProperties: { type: 'array', items: () => Tagged } };
    const [, ...reports] = reported(lists, { 'ada@example.com': [{}, { tags: [1, 2] }, {}], b: [{}] });
    expect(reports).to.eql([
      '/value/*/*/tags is required, but missing',
      '/value/*/*/tags/* is a number, but string is declared',
    ]);
  });

  it('is named by its wire name, as a pointer', () => {
    const { project, reports } = reporting(view(holding({ type: 'string' }, { name: 'a/b' })));
    project({});
    expect(reports).to.eql(['/a~1b is required, but missing']);
  });

  it('is reported for the whole value', () => {
    const { project, reports } = reporting(view(Tagged));
    expect([project(null), project(undefined)]).to.eql([null, undefined]);
    expect(reports).to.eql(['is null, but not nullable', 'is required, but missing']);
    const optional = reporting(view(Tagged).optional());
    optional.project(undefined);
    expect(optional.reports).to.eql([]);
  });

  it('is not reported for a branch that was only tried', () => {
    const { project, reports } = reporting(union([Tagged, modelWith({ a: { type: 'integer' } }, ['a'])]));
    expect([project({ a: 1 }), reports]).to.eql([{ a: 1 }, []]);
  });

  it('stops being reported at maxIssues', () => {
    const Chain: any = modelWith({ id: { type: 'integer' }, next: () => Chain }, ['id']);
    const { project, reports } = reporting(view(Chain), { limits: { maxIssues: 2 } });
    project({ next: { next: { next: {} } } });
    expect(reports).to.eql(['/id is required, but missing', '/next/id is required, but missing']);
  });
});

describe('a default', () => {
  it('leaves for a required field that is absent, and for no other', () => {
    class Account {
      @Field({ type: 'string', default: 'guest' }, { requiredIn: ['default'] }) role!: string;
      @Field({ type: 'string', default: 'en' }, { optionalIn: ['default'] }) language?: string;
    }
    const { project, reports } = reporting(view(Account));
    expect([project({}), project({ role: 'admin' }), reports]).to.eql([
      { role: 'guest' },
      { role: 'admin' },
      [],
    ]);
    expect(project({ role: null })).to.eql({ role: null });
  });

  it('is a fresh copy, completed by the defaults inside it', () => {
    class Theme {
      @Field({ type: 'string', default: 'dark' }, { name: 'color_mode', requiredIn: ['default'] })
      mode!: string;
      @Field({ type: 'integer' }, { name: 'font_size' }) size!: number;
      @Field({ type: 'string', writeOnly: true }) key!: string;
    }
    const themes = view(
      holding({ type: 'array', items: () => Theme, default: [{ font_size: 9, key: 'k' }] }),
    );
    (themes.project({}) as any).value[0].font_size = 0;
    expect(themes.project({})).to.eql({ value: [{ font_size: 9, color_mode: 'dark' }] });
  });
});
