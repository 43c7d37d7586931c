import path from 'node:path';
import { expect } from 'chai';
import ts from 'typescript';
import { errorsIn, optionsIn } from '../../compiler.js';

describe("a handler's types", () => {
  for (const framework of ['express', 'fastify']) {
    it(`follow from validate() on ${framework}, without the other framework's types`, () => {
      const file = path.join(__dirname, `${framework}.ts`);
      const program = ts.createProgram([file], optionsIn());
      expect(errorsIn(program, file)).to.eql([]);
      const loaded = program
        .getSourceFiles()
        .map(({ fileName }) => /\/(?:node_modules|@types)\/(express|fastify)\//.exec(fileName)?.[1]);
      expect([...new Set(loaded)].filter(Boolean)).to.eql([framework]);
    }).timeout(120_000);
  }
});
