import { spawnSync, type SpawnSyncReturns } from 'node:child_process';
import {
  mkdirSync,
  mkdtempSync,
  readFileSync,
  realpathSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';

const ROOT = path.join(__dirname, '../..');

/** The built command. */
export const BIN = path.join(ROOT, 'dist/tools/cli/main.js');

/** A project in a folder of its own, which has the built package installed. */
export class UserProject {
  readonly folder = realpathSync(mkdtempSync(path.join(tmpdir(), 'demarc-user-')));

  constructor(type: 'module' | 'commonjs', compilerOptions: object = {}, typescript = 'typescript') {
    this.write('package.json', JSON.stringify({ type }));
    const defaults = {
      target: 'ES2022',
      module: 'nodenext',
      strict: true,
      skipLibCheck: true,
      types: ['node'],
    };
    this.write('tsconfig.json', JSON.stringify({ compilerOptions: { ...defaults, ...compilerOptions } }));
    mkdirSync(this.path('node_modules'));
    const link = (name: string, target: string): void =>
      symlinkSync(path.join(ROOT, target), this.path(`node_modules/${name}`), 'junction');
    for (const name of ['express', 'fastify', '@types']) link(name, `node_modules/${name}`);
    link('typescript', `node_modules/${typescript}`);
    link('demarc', '.');
  }

  path(file: string): string {
    return path.join(this.folder, file);
  }

  write(file: string, text: string | Buffer): void {
    mkdirSync(path.dirname(this.path(file)), { recursive: true });
    writeFileSync(this.path(file), text);
  }

  read(file: string): string {
    return readFileSync(this.path(file), 'utf8');
  }

  demarc(...args: string[]): SpawnSyncReturns<string> {
    return spawnSync(process.execPath, [BIN, ...args], { cwd: this.folder, encoding: 'utf8' });
  }

  tsc(...args: string[]): SpawnSyncReturns<string> {
    return spawnSync(process.execPath, ['node_modules/typescript/bin/tsc', ...args], {
      cwd: this.folder,
      encoding: 'utf8',
    });
  }

  remove(): void {
    rmSync(this.folder, { recursive: true });
  }
}
