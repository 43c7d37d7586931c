import { spawnSync, type SpawnSyncReturns } from 'node:child_process';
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
});
