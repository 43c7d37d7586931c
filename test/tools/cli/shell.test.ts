import { spawnSync, type SpawnSyncReturns } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { expect } from 'chai';

function demarc(...args: string[]): SpawnSyncReturns<string> {
  return spawnSync(process.execPath, ['--import=tsx', 'src/tools/cli/main.ts', ...args], {
    encoding: 'utf8',
  });
}

describe('the demarc command', () => {
  it("prints a command's help", () => {
    const { status, stdout } = demarc('openapi', '--help');
    expect([status, stdout.slice(0, 30)]).to.deep.equal([0, 'Usage: demarc openapi <module>']);
  });

  it('exits with 2 for an unknown command or option', () => {
    expect([demarc('typos').status, demarc('types', '--ouch').status]).to.deep.equal([2, 2]);
  });

  it('exits with 1 and no stack when nothing matches', () => {
    expect(demarc('types', 'nowhere/*.ts', '--out', 'models.d.ts')).to.include({
      status: 1,
      stderr: `demarc types: No file matches nowhere/*.ts. Paths start at ${process.cwd()}.\n`,
    });
  });

  it('overwrites a foreign file only with --force, and checks without regard to encoding', () => {
    const folder = mkdtempSync(path.join(tmpdir(), 'demarc-test-'));
    const out = path.join(folder, 'models.d.ts');
    const types = (...flags: string[]): number | null =>
      demarc('types', 'test/tools/types/project/models/address.ts', '--out', out, ...flags).status;
    try {
      writeFileSync(out, '// Mine.');
      expect([types(), types('--check'), readFileSync(out, 'utf8')]).to.deep.equal([1, 1, '// Mine.']);
      expect(types('--force')).to.equal(0);
      writeFileSync(out, `\uFEFF${readFileSync(out, 'utf8').replaceAll('\n', '\r\n')}`, 'utf16le');
      expect(types('--check')).to.equal(0);
    } finally {
      rmSync(folder, { recursive: true });
    }
  });
});
