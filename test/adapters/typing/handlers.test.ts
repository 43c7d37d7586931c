import path from 'node:path';
import { expect } from 'chai';
import ts from 'typescript';

const root = path.join(__dirname, '../../..');

describe("a handler's types", () => {
  for (const framework of ['express', 'fastify']) {
    it(`follow from validate() on ${framework}, without the other framework's types`, () => {
      const { config } = ts.readConfigFile(path.join(root, 'tsconfig.json'), ts.sys.readFile);
      const { options } = ts.parseJsonConfigFileContent(config, ts.sys, root);
      const file = path.join(__dirname, `${framework}.ts`);
      const program = ts.createProgram([file], options);
      const source = program.getSourceFile(file)!;
      const errors = program.getSemanticDiagnostics(source).map(({ start = 0, messageText }) => {
        return `${source.getLineAndCharacterOfPosition(start).line + 1}: ${ts.flattenDiagnosticMessageText(messageText, '\n')}`;
      });
      expect(errors).to.eql([]);
      const loaded = program
        .getSourceFiles()
        .map(({ fileName }) => /\/(?:node_modules|@types)\/(express|fastify)\//.exec(fileName)?.[1]);
      expect([...new Set(loaded)].filter(Boolean)).to.eql([framework]);
    }).timeout(120_000);
  }
});
