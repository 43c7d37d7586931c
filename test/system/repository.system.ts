import { spawnSync } from 'node:child_process';
import {
  appendFileSync,
  cpSync,
  mkdtempSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { expect } from 'chai';

const ROOT = path.join(__dirname, '../..');
const COPIED = [
  'src',
  'api',
  'scripts',
  'dist',
  'package.json',
  'tsconfig.build.json',
  'eslint.config.mjs',
  '.dependency-cruiser.mjs',
  '.prettierrc.json',
];

describe("the repository's own checks", function () {
  this.timeout(180_000);
  let copy: string;
  const at = (file: string) => path.join(copy, file);
  const replace = (file: string, from: string, to: string) => {
    const text = readFileSync(at(file), 'utf8');
    expect(text).to.include(from);
    writeFileSync(at(file), text.replace(from, to));
  };
  const run = (...args: string[]) => {
    const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd: copy, encoding: 'utf8' });
    return { status, output: stdout + stderr };
  };

  beforeEach(() => {
    copy = mkdtempSync(path.join(tmpdir(), 'demarc-copy-'));
    for (const name of COPIED) cpSync(path.join(ROOT, name), at(name), { recursive: true });
    symlinkSync(path.join(ROOT, 'node_modules'), at('node_modules'), 'junction');
  });
  afterEach(() => rmSync(copy, { recursive: true }));

  it('fail on a type that a wing imports from a later one, and on the circle that it closes', () => {
    appendFileSync(at('src/core/base/limits.ts'), "export type { View } from '../model/types/view.js';\n");
    const direction = run('node_modules/eslint/bin/eslint.js', 'src/core/base/limits.ts');
    expect(direction.status).to.equal(1);
    expect(direction.output).to.include('imports only from those before it');
    const circle = run('node_modules/dependency-cruiser/bin/dependency-cruise.mjs', 'src/core');
    expect(circle.status).to.be.above(0);
    expect(circle.output).to.include('no-circle: src/core/base/limits.ts');
  });

  it('name a released export and a released member that are gone, and nothing that was added', () => {
    replace('src/core/index.ts', 'export { getGroups }', 'export { getGroups as groupsOf }');
    replace('src/core/base/limits.ts', 'concurrency?: number', 'parallel?: number');
    const { status, output } = run('scripts/api/main.mjs');
    expect(status).to.equal(1);
    expect(output.match(/(?<=^ {2}).+/gm)).to.eql(['demarc Limits concurrency', 'demarc getGroups']);
  });
});
