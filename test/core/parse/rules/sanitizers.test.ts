import { expect } from 'chai';
import { defineSanitizer, Field, isValid, sanitize, Sanitize, view } from 'demarc';
import { issuesOf } from '../../models.js';

const append = (suffix) => (text: string) => text + suffix;
const Trimmed = (options?) => Sanitize((text: string) => text.trim(), options);

describe('sanitizers', () => {
  class Parent {
    @Sanitize(append('1'))
    @Sanitize(append('2'), { groups: ['create'] })
    @Field({ type: 'string' }, { requiredIn: ['create', 'edit'] })
    text!: string;
  }
  class Child extends Parent {
    @Sanitize(append('3')) declare text: string;
  }

  it("run from top to bottom, the parent's first, in their groups", () => {
    expect(view(Child, 'create').parse({ text: '' })).to.eql({ text: '123' });
    expect(view(Child, 'edit').parse({ text: '' })).to.eql({ text: '13' });
    expect(view(Parent, 'create').parse({ text: '' })).to.eql({ text: '12' });
    expect(sanitize(Object.assign(new Child(), { text: '' }), { group: 'create' }).text).to.equal('123');
    expect(sanitize(Object.assign(new Child(), { text: '' })).text).to.equal('13');
  });

  class Tag {
    @Trimmed() @Field({ type: 'string', minLength: 2 }, { name: 'tag_name' }) name!: string;
  }
  class Post {
    @Trimmed({ each: true }) @Field({ type: 'array', items: { type: 'string' } }) words!: string[];
    @Field({ type: 'array', items: () => Tag }) tags!: Tag[];
  }

  it('reach items and nested classes, and leave the input alone', () => {
    const input = { words: [' a '], tags: [{ tag_name: ' bc ' }] };
    expect(view(Post).parse(input)).to.eql({ words: ['a'], tags: [{ name: 'bc' }] });
    expect(input).to.eql({ words: [' a '], tags: [{ tag_name: ' bc ' }] });
  });

  it('come before validation, so what the handler sees is what was judged', () => {
    expect(issuesOf(view(Tag).safeParse({ tag_name: ' a ' }))).to.eql(['/tag_name minLength']);
    expect(isValid({ tag_name: ' a ' }, Tag)).to.equal(true);
    class Smuggler {
      @Sanitize((text: string) => JSON.parse(text)) @Field(() => Tag) tag!: Tag;
    }
    expect(issuesOf(view(Smuggler).safeParse({ tag: '{"tag_name":" ok ","admin":true}' }))).to.eql([
      '/tag/admin additionalProperties',
    ]);
  });

  it('leave a value of the wrong type for validation to refuse', () => {
    expect(issuesOf(view(Tag).safeParse({ tag_name: 5 }))).to.eql(['/tag_name type']);
    expect(issuesOf(view(Post).safeParse({ words: [1, null], tags: [] }))).to.eql([
      '/words/0 type',
      '/words/1 type',
    ]);
  });

  it('never let a value through when they throw or return a promise', () => {
    class Broken {
      @Sanitize(() => JSON.parse('{')) @Field({ type: 'string' }, { optionalIn: ['default'] }) a?: string;
      @Sanitize(async () => 'x') @Field({ type: 'string' }, { optionalIn: ['default'] }) b?: string;
    }
    expect(() => view(Broken).safeParse({ a: 'x' })).to.throw(SyntaxError);
    expect(() => view(Broken).safeParse({ b: 'x' })).to.throw(/^DEMARC_BAD_RULE_RESULT/);
  });

  it("run only for a union's own branch", () => {
    class Loud {
      @Sanitize(append('!')) @Field({ type: 'string' }) text!: string;
      @Field({ type: 'integer' }) volume!: number;
    }
    class Asked {
      @Sanitize(append('?')) @Field({ type: 'string' }) text!: string;
    }
    class Line {
      @Field({ oneOf: [() => Loud, () => Asked] }) line!: Loud | Asked;
    }
    expect(view(Line).parse({ line: { text: 'hm' } })).to.eql({ line: { text: 'hm?' } });
  });

  it('see decoded text, and what they return is decoded again', () => {
    class Query {
      @Sanitize((list: string[]) => list.flatMap((item) => String(item).split('|')))
      @Field({ type: 'array', items: { type: 'integer' } })
      ids!: number[];
      @Sanitize((n: number) => Math.min(n, 50) + 0) @Field({ type: 'integer' }) limit!: number;
    }
    expect(view(Query).parse({ ids: '1|2', limit: '070' }, { from: 'text' })).to.eql({
      ids: [1, 2],
      limit: 50,
    });
  });

  it('clean an entity in place: lists, Sets, Maps, nested instances and cycles', () => {
    class Entity {
      @Trimmed({ each: true }) list = [' a '];
      @Trimmed({ each: true }) set = new Set([' a ', 'a']);
      @Trimmed({ each: true }) map = new Map([['k', ' a ']]);
      @Trimmed() missing?: string;
      tags = new Map([['first', [Object.assign(new Tag(), { name: ' t ' })]]]);
      self = this;
    }
    const entity = new Entity();
    const { set } = entity;
    sanitize(entity);
    expect([entity.list, [...set], [...entity.map], entity.tags.get('first')?.[0]?.name]).to.eql([
      ['a'],
      ['a'],
      [['k', 'a']],
      't',
    ]);
    expect(entity).not.to.have.property('missing');
  });

  it('can be defined with arguments, and called on a bare value', () => {
    const Truncate = defineSanitizer(
      (length: number = 2) =>
        (text: string) =>
          text.slice(0, length),
    );
    class Note {
      @Truncate(3) @Field({ type: 'string' }) a!: string;
      @Truncate({ each: true }) @Field({ type: 'array' }) b!: string[];
    }
    expect(view(Note).parse({ a: 'abcdef', b: ['abcdef'] })).to.eql({ a: 'abc', b: ['ab'] });
    expect(Truncate.sanitize('abcdef', 4)).to.equal('abcd');
  });

  it('are refused in a group that the class does not have', () => {
    class Typo {
      @Trimmed({ groups: ['craete'] }) @Field({ type: 'string' }, { requiredIn: ['create'] }) a!: string;
    }
    expect(() => view(Typo, 'create')).to.throw(/^DEMARC_UNKNOWN_GROUP: .*Typo\.a.*"craete"/);
  });
});
