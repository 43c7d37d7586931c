import { expect } from 'chai';
import { Field } from 'demarc';
import { onEveryFramework } from '../../harness.js';

onEveryFramework('defining a route', ({ validate }) => {
  it('refuses a default that its own schema would refuse', () => {
    class Paging {
      @Field({ type: 'integer', maximum: 50, default: 100 }) limit!: number;
    }
    expect(() => validate({ query: Paging })).to.throw(/^DEMARC_BAD_KEYWORD: Paging\.limit: the default/);
    class Sorting {
      @Field({ type: 'array', items: { enum: ['name'] }, default: ['nmae'] }) by!: string[];
    }
    expect(() => validate(Sorting)).to.throw(/^DEMARC_BAD_KEYWORD: Sorting\.by: the default/);
  });
});
