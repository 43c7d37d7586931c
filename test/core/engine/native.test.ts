import { expect } from 'chai';
import { Field, getAJValidator, Model } from 'demarc';

describe('getAJValidator', () => {
  for (const name of ['Link', 'Größe', 'a/b~c%20#', '$id']) {
    it(`follows references to the class itself, and to a recursive class named ${name}`, () => {
      @Model({ name })
      class Link {
        @Field({ type: 'integer' }) n!: number;
        @Field(() => Link, { optionalIn: ['default'] }) next?: Link;
      }
      class Chain {
        @Field(() => Link) first!: Link;
        @Field(() => Chain, { optionalIn: ['default'] }) rest?: Chain;
      }
      const validate = getAJValidator(Chain);
      const ending = (n: unknown) => ({ first: { n: 1 }, rest: { first: { n: 2, next: { n } } } });
      expect([validate(ending(3)), validate(ending('3'))]).to.eql([true, false]);
      expect(validate.errors?.map(({ instancePath }) => instancePath)).to.eql(['/rest/first/next/n']);
    });
  }
});
