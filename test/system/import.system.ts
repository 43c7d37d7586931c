import { expect } from 'chai';
import fc from 'fast-check';
import {
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import path from 'node:path';
import ts from 'typescript';
import { parse } from 'yaml';
import { generate } from '../../src/tools/import/generate.js';
import { compareWithAjv } from '../tools/import/agreement.js';
import { randomSource } from '../tools/import/random-source.js';

const ROOT = path.resolve(__dirname, '../..');
const EXAMPLES = [
  '2.0/json/petstore.json',
  '2.0/yaml/petstore-expanded.yaml',
  '2.0/json/schema-circular.json',
  '3.0/json/circular-request-bodies.json',
  '3.0/json/complex-nesting.json',
  '3.0/json/discriminators.json',
  '3.0/json/link-example.json',
  '3.0/yaml/petstore.yaml',
  '3.0/json/polymorphism.json',
  '3.0/json/readme-legacy.json',
  '3.0/json/schema-additional-properties.json',
  '3.0/json/schema-circular.json',
  '3.0/json/schema-types.json',
  '3.0/json/star-trek.json',
  '3.0/yaml/uspto.yaml',
  '3.1/json/readme.json',
  '3.1/json/schema-types.json',
  '3.1/yaml/train-travel.yaml',
];
const INPUTS = new Map([
  ...EXAMPLES.map((name) => [name, path.join(ROOT, 'node_modules/@readme/oas-examples', name)] as const),
  ['corners', path.join(ROOT, 'test/tools/import/corners.yaml')],
]);
const MODES: Record<string, ts.CompilerOptions> = {
  legacy: {
    experimentalDecorators: true,
    emitDecoratorMetadata: true,
    isolatedModules: true,
    useDefineForClassFields: false,
  },
  standard: { useDefineForClassFields: true },
};

describe('classes imported from public API descriptions', function () {
  this.timeout(300_000);
  let project: string;
  const folderOf = (name: string): string => name.replace(/\W/g, '-');

  before(() => {
    project = mkdtempSync(path.join(tmpdir(), 'demarc-import-'));
    mkdirSync(path.join(project, 'node_modules'));
    symlinkSync(ROOT, path.join(project, 'node_modules/demarc'), 'junction');
    for (const [name, input] of INPUTS) {
      const folder = path.join(project, 'src', folderOf(name));
      mkdirSync(folder, { recursive: true });
      for (const [file, text] of generate([input]).files) writeFileSync(path.join(folder, file), text);
    }
    fc.sample(randomSource, { seed: 1, numRuns: 60 }).forEach((source, index) => {
      const folder = path.join(project, 'src', `random-${index}`);
      mkdirSync(folder);
      writeFileSync(path.join(folder, 'thing.json'), JSON.stringify(source));
      for (const [file, text] of generate([path.join(folder, 'thing.json')]).files)
        writeFileSync(path.join(folder, file), text);
    });
  });
  after(() => rmSync(project, { recursive: true, force: true }));

  for (const [mode, options] of Object.entries(MODES)) {
    describe(`with ${mode} decorators`, () => {
      it('compile under strict tsc', () => {
        const entries = readdirSync(path.join(project, 'src')).map((folder) =>
          path.join(project, 'src', folder, 'index.ts'),
        );
        const program = ts.createProgram(entries, {
          ...options,
          strict: true,
          noUnusedLocals: true,
          noImplicitOverride: true,
          skipLibCheck: true,
          target: ts.ScriptTarget.ES2022,
          module: ts.ModuleKind.NodeNext,
          types: [],
          rootDir: path.join(project, 'src'),
          outDir: path.join(project, mode),
        });
        program.emit();
        const faults = ts
          .getPreEmitDiagnostics(program)
          .map(
            ({ file, start, messageText }) =>
              `${file?.fileName}: ${ts.flattenDiagnosticMessageText(messageText, ' ')} ${file?.text.slice(start).slice(0, 80)}`,
          );
        expect(faults).to.deep.equal([]);
      });

      for (const [name, file] of INPUTS) {
        it(`give Ajv's verdicts for ${name}`, () => {
          const load = createRequire(path.join(project, mode, folderOf(name), 'index.js'));
          const original = parse(readFileSync(file, 'utf8'));
          const tally = compareWithAjv(load('demarc'), original, generate([file]), load('./index.js'), 90);
          expect(tally.differences.slice(0, 5)).to.deep.equal([]);
          expect(tally.valid).to.be.above(10);
          expect(tally.invalid).to.be.above(5);
        });
      }
    });
  }
});
