import { expect } from 'chai';
import { Check, Field, Sanitize, view } from 'demarc';
import { issuesOf, holding, modelWith } from '../../models.js';

describe('allOf over classes', () => {
  it('holds a field of both classes to both schemas, and requires it if either does', () => {
    const Short = modelWith({ name: { type: 'string', maxLength: 3 } });
    const Long = modelWith({ name: { type: 'string', minLength: 2 } }, ['name']);
    const both = view(holding({ allOf: [() => Short, () => Long] }));
    const faults = [{}, { name: 'a' }, { name: 'ab' }, { name: 'abcd' }].map((value) =>
      issuesOf(both.safeParse({ value })),
    );
    expect(faults).to.eql([
      ['/value/name required'],
      ['/value/name minLength'],
      [],
      ['/value/name maxLength'],
    ]);
  });

  it("runs a common parent's sanitizer and rule once", () => {
    const checked: unknown[] = [];
    class Parent {
      @Field({ type: 'string' })
      @Sanitize((text: string) => `${text}!`)
      @Check((text: string) => checked.push(text) > 0)
      name!: string;
    }
    class Left extends Parent {}
    class Right extends Parent {}
    const both = view(holding({ allOf: [() => Left, () => Right] }));
    expect(both.parse({ value: { name: 'a' } })).to.eql({ value: { name: 'a!' } });
    expect(checked).to.eql(['a!']);
  });

  it("takes in an inline member's properties, and stays closed", () => {
    const Named = modelWith({ name: { type: 'string' } });
    const inline = { properties: { age: { type: 'integer' } }, required: ['age'] };
    const both = view(holding({ allOf: [() => Named, inline] }));
    const faults = [{ name: 'a', age: 1 }, { name: 'a' }, { age: 'x' }, { age: 1, other: 1 }].map((value) =>
      issuesOf(both.safeParse({ value })),
    );
    expect(faults).to.eql([
      [],
      ['/value/age required'],
      ['/value/age type'],
      ['/value/other additionalProperties'],
    ]);
    expect(both.project({ value: { name: 'a', age: 1, secret: 1 } })).to.eql({
      value: { name: 'a', age: 1 },
    });
  });
});
