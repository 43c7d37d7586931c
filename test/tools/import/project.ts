import * as demarc from 'demarc';
import * as rules from 'demarc/rules';
import * as sanitizers from 'demarc/sanitizers';
import { transformSync } from 'esbuild';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { compileFunction } from 'node:vm';
import type { Generated } from '../../../src/tools/import/generate.js';
import type { Raw } from './samples.js';

/** Gives each test of a suite an empty folder, and returns a function that writes a file in it. */
export function scratchFolder(): (name: string, content?: string | Buffer | object) => string {
  let folder: string;
  beforeEach(() => (folder = mkdtempSync(path.join(tmpdir(), 'demarc-import-'))));
  afterEach(() => rmSync(folder, { recursive: true, force: true }));
  return (name, content) => {
    const file = path.join(folder, name);
    if (content === undefined) return file;
    mkdirSync(path.dirname(file), { recursive: true });
    writeFileSync(
      file,
      typeof content === 'string' || Buffer.isBuffer(content) ? content : JSON.stringify(content),
    );
    return file;
  };
}

/** Runs generated files as CommonJS, starting at `entry`. */
export function load({ files }: Generated, entry = 'index.ts'): Raw {
  const modules = new Map<string, { exports: Raw }>([
    ['demarc', { exports: demarc }],
    ['demarc/rules', { exports: rules }],
    ['demarc/sanitizers', { exports: sanitizers }],
  ]);
  function run(file: string): Raw {
    const known = modules.get(file);
    if (known) return known.exports;
    const module = { exports: {} };
    modules.set(file, module);
    const { code } = transformSync(files.get(file) ?? 'throw new Error("missing file")', {
      loader: 'ts',
      format: 'cjs',
      tsconfigRaw: { compilerOptions: { experimentalDecorators: true } },
    });
    const resolve = (name: string): string =>
      name.startsWith('.') ? path.posix.join(path.posix.dirname(file), name.replace(/\.js$/, '.ts')) : name;
    compileFunction(code, ['module', 'require'])(module, (name: string) => run(resolve(name)));
    return module.exports;
  }
  return run(entry);
}
