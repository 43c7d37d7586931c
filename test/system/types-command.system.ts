import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, existsSync } from 'node:fs';
import path from 'node:path';
import { createInterface } from 'node:readline';
import { expect } from 'chai';
import { BIN, UserProject } from './user-project.js';

const LEGACY = { experimentalDecorators: true };
const GENERATE = ['types', 'models', '--out', 'models.d.ts'];
const note = (schema: string): string =>
  `import { Field } from 'demarc';\nexport class Note {\n  @Field(${schema})\n  text!: string;\n}\n`;

describe('demarc types', function () {
  this.timeout(180_000);
  let project: UserProject;
  afterEach(() => project.remove());

  for (const [typescript, type, options] of [
    ['typescript5', 'commonjs', { ...LEGACY, module: 'node16' }],
    ['typescript', 'module', { module: 'esnext', moduleResolution: 'bundler' }],
    ['typescript7', 'module', LEGACY],
    ['typescript7', 'commonjs', {}],
  ] as const) {
    it(`makes bodies exact on both frameworks: ${typescript}, ${type}, ${JSON.stringify(options)}`, () => {
      project = new UserProject(type, options, typescript);
      cpSync(path.join(__dirname, '../tools/types/project'), project.folder, { recursive: true });
      // Not a .d.ts, whose errors skipLibCheck would hide.
      const { stderr } = project.demarc('types', 'models/index.ts', '--out', 'generated/models.ts');
      // Standard decorators do not reveal their class.
      const hidden = 'experimentalDecorators' in options ? 'Hidden' : 'The class with next';
      expect(stderr).to.equal(
        `warning: ${hidden} is not exported, so its own views keep loose types.\nWrote generated/models.ts.\n`,
      );
      expect(project.tsc('--noEmit')).to.include({ stdout: '', status: 0 });
    });
  }

  for (const [typescript, type] of [
    ['typescript5', 'module'],
    ['typescript7', 'commonjs'],
  ] as const) {
    it(`reads types that only emitDecoratorMetadata shows: ${typescript}, ${type}`, () => {
      project = new UserProject(type, { ...LEGACY, emitDecoratorMetadata: true, noEmit: true }, typescript);
      project.write('kind.ts', `export enum Kind { A = 'a' }`);
      project.write(
        'models/note.ts',
        `import { Field } from 'demarc';\nimport { Kind } from '../kind.js';\nexport class Note {\n  @Field() at!: Date;\n  @Field() kind!: Kind;\n}`,
      );
      expect(project.demarc(...GENERATE).stderr).to.equal('Wrote models.d.ts.\n');
      expect(project.read('models.d.ts'))
        .to.contain('at: Date;')
        .and.contain(`kind: Narrowed<string, Note, 'kind'>;`);
    });
  }

  for (const type of ['module', 'commonjs'] as const) {
    it(`gives one result for UTF-16 with CRLF and for compiled code: ${type}`, () => {
      project = new UserProject(type, { ...LEGACY, declaration: true }, 'typescript7');
      project.write(
        'models/note.ts',
        Buffer.from(`\uFEFF${note(`{ type: 'string' }`).replaceAll('\n', '\r\n')}`, 'utf16le'),
      );
      expect(project.demarc(...GENERATE).stderr).to.equal('Wrote models.d.ts.\n');
      expect(project.read('models.d.ts')).to.contain('text: string;');
      project.tsc();
      expect(project.demarc('types', 'models/*.js', '--out', 'models.d.ts', '--check')).to.include({
        stderr: 'models.d.ts is up to date.\n',
        status: 0,
      });
    });
  }

  for (const [schema, message] of [
    ['{ type: }', /models\/note\.ts:3:\d+/],
    ['missing', /missing is not defined \(models\/note\.ts:3\)/],
    [`{ type: 'strng' }`, /models\/note\.ts: DEMARC_\w+: Note\.text/],
  ] as const) {
    it(`names the place of @Field(${schema}), and writes nothing`, () => {
      project = new UserProject('commonjs', LEGACY);
      project.write('models/note.ts', note(schema));
      const { status, stderr } = project.demarc(...GENERATE);
      expect(stderr).to.match(message);
      expect([status, existsSync(project.path('models.d.ts'))]).to.deep.equal([1, false]);
    });
  }

  it('follows the paths of a tsconfig.json, and its decorators beyond what it includes', () => {
    project = new UserProject('commonjs');
    const compilerOptions = { ...LEGACY, paths: { '@shared/*': ['../shared/*'] } };
    project.write('api/tsconfig.json', JSON.stringify({ compilerOptions, include: ['index.ts'] }));
    project.write('api/index.ts', `export * from '@shared/note';`);
    project.write('shared/note.ts', `${note(`{ type: 'string' }`)}class Legacy { @Field(Date) at!: Date }`);
    expect(project.demarc('types', 'api', '--out', 'api/models.d.ts').stderr).to.contain(
      'Legacy is not exported',
    );
    expect(project.read('api/models.d.ts')).to.contain(`import type { Note } from '../shared/note.js';`);
  });

  it('overwrites a foreign file only with --force, and checks without regard to encoding', () => {
    project = new UserProject('commonjs');
    project.write('models/note.ts', note(`{ type: 'string' }`));
    project.write('models.d.ts', '// Mine.');
    const types = (...flags: string[]): number | null => project.demarc(...GENERATE, ...flags).status;
    expect([types(), types('--check'), project.read('models.d.ts')]).to.deep.equal([1, 1, '// Mine.']);
    expect(types('--force')).to.equal(0);
    project.write(
      'models.d.ts',
      Buffer.from(`\uFEFF${project.read('models.d.ts').replaceAll('\n', '\r\n')}`, 'utf16le'),
    );
    expect(types('--check')).to.equal(0);
  });

  it('watches what the inputs import, and outlives a broken file', async () => {
    project = new UserProject('module', LEGACY);
    project.write('models/index.ts', `export * from '../note.js';`);
    project.write('note.ts', note('{ type: }'));
    const child = spawn(process.execPath, [BIN, ...GENERATE, '--watch'], { cwd: project.folder });
    const edits = [`{ const: 'a' }`, `{ const: 'bb' }`];
    try {
      for await (const line of createInterface(child.stderr)) {
        if (line !== 'Watching for changes.') continue;
        const schema = edits.shift();
        if (schema === undefined) break;
        project.write('note.ts', note(schema));
      }
      expect(project.read('models.d.ts')).to.contain(`'bb'`);
    } finally {
      child.kill();
      await once(child, 'exit');
    }
  });
});
