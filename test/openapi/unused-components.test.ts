import { expect } from 'chai';
import { Field } from 'demarc';
import { build } from './documents.js';

describe('The views of parameters', () => {
  class Range {
    @Field({ type: 'integer' }) from!: number;
  }
  class Search {
    @Field(() => Range) price!: Range;
  }
  class ById {
    @Field({ type: 'integer' }) id!: number;
  }
  const routes = [
    { method: 'GET', path: '/{id}', params: ById, query: Search, headers: ById, cookies: ById },
  ];
  const componentsOf = (options) => Object.keys(build({ routes, ...options }).components.schemas);

  it('leave only the components that something refers to', () => {
    expect(componentsOf({})).to.eql(['Range', 'ValidationProblem']);
  });

  it('get a component where models lists them', () => {
    expect(componentsOf({ models: [ById] })).to.eql(['ById', 'Range', 'ValidationProblem']);
  });
});
