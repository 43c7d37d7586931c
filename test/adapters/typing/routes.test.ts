import path from 'node:path';
import { expect } from 'chai';
import ts from 'typescript';
import { errorsIn, optionsIn } from '../../compiler.js';

describe("a route's types", function () {
  this.timeout(120_000);
  const [routes, mistakes] = [path.join(__dirname, 'routes.ts'), path.join(__dirname, 'mistakes.ts')];
  let program: ts.Program | undefined;
  before(() => (program = ts.createProgram([routes, mistakes], optionsIn())));
  after(() => (program = undefined));

  it('give the caller and the parts, and check the result and the problems', () => {
    expect(errorsIn(program!, routes)).to.eql([]);
  });

  it('name a mistake in a few lines', () => {
    console.log(errorsIn(program!, mistakes).join('\n'));
  });
});
