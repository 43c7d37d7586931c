import path from 'node:path';
import { expect } from 'chai';
import ts from 'typescript';

const root = path.join(__dirname, '../../..');
const file = path.join(__dirname, 'typing.ts');

describe("a controller's types", () => {
  let oldProgram: ts.Program | undefined;
  for (const experimentalDecorators of [true, false]) {
    it(`refuse a handler that contradicts its spec under ${experimentalDecorators ? 'legacy' : 'standard'} decorators, and need no framework`, () => {
      const { config } = ts.readConfigFile(path.join(root, 'tsconfig.json'), ts.sys.readFile);
      const options = {
        ...ts.parseJsonConfigFileContent(config, ts.sys, root).options,
        experimentalDecorators,
      };
      const program = (oldProgram = ts.createProgram({ rootNames: [file], options, oldProgram }));
      const diagnostics = program.getSemanticDiagnostics(program.getSourceFile(file));
      expect(ts.formatDiagnostics(diagnostics, ts.createCompilerHost(options))).to.equal('');
      const names = program.getSourceFiles().map(({ fileName }) => fileName);
      expect(names.filter((name) => /\/(express|fastify)\//.test(name))).to.eql([]);
    }).timeout(120_000);
  }
});
