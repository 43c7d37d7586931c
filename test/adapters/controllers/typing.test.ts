import path from 'node:path';
import { expect } from 'chai';
import ts from 'typescript';
import { errorsIn, optionsIn } from '../../compiler.js';

const file = path.join(__dirname, 'typing.ts');

describe("a controller's types", () => {
  let oldProgram: ts.Program | undefined;
  for (const experimentalDecorators of [true, false]) {
    it(`refuse a handler that contradicts its spec under ${experimentalDecorators ? 'legacy' : 'standard'} decorators, and need no framework`, () => {
      const options = { ...optionsIn(), experimentalDecorators };
      const program = (oldProgram = ts.createProgram({ rootNames: [file], options, oldProgram }));
      expect(errorsIn(program, file)).to.eql([]);
      const names = program.getSourceFiles().map(({ fileName }) => fileName);
      expect(names.filter((name) => /\/(express|fastify)\//.test(name))).to.eql([]);
    }).timeout(120_000);
  }
});
