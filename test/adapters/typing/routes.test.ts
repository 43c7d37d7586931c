import path from 'node:path';
import { expect } from 'chai';
import ts from 'typescript';
import { errorsIn, optionsIn } from '../../compiler.js';

describe("a route's types", function () {
  this.timeout(120_000);
  const [routes, mistakes] = [path.join(__dirname, 'routes.ts'), path.join(__dirname, 'mistakes.ts')];
  const media = path.join(__dirname, 'media.ts');
  let program: ts.Program | undefined;
  before(() => (program = ts.createProgram([routes, mistakes, media], optionsIn())));
  after(() => (program = undefined));

  it('give the caller and the parts, and check the result and the problems', () => {
    expect(errorsIn(program!, routes)).to.eql([]);
  });

  it('check items and files', () => {
    expect(errorsIn(program!, media)).to.eql([]);
  });

  it('name a mistake in a few lines', () => {
    const errors = errorsIn(program!, mistakes).map((error) => error.split('\n'));
    expect(errors.map((lines) => lines.slice(-2).map((line) => line.trim()))).to.eql([
      [
        "Type '{ tagz: number; }' is not assignable to type 'Fields<Data<Post>> & { readonly [key: string]: unknown; }'.",
        "Property 'tags' is missing in type '{ tagz: number; }' but required in type 'Fields<Data<Post>>'.",
      ],
      [
        "Types of property 'tags' are incompatible.",
        "Type 'number' is not assignable to type 'Later<string[]>'.",
      ],
      ["mistakes.ts:11 Property 'tagz' does not exist on type 'Data<Post>'."],
      ["mistakes.ts:12 Property ''~unknownKey'' is missing in type '{}' but required in type 'UnknownKey'."],
    ]);
    expect(errors.filter((lines) => lines.length > 7 || lines.some((line) => line.length > 140))).to.eql([]);
  });
});
