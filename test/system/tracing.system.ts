import { spawnSync } from 'node:child_process';
import { expect } from 'chai';

const FOLDERS = ['controllers', 'documentation', 'express', 'fastify', 'http'];

describe('Under OpenTelemetry, @fastify/otel and express-async-errors', function () {
  this.timeout(600_000);

  it('the HTTP tests pass as they do without', () => {
    const { status, stdout, stderr } = spawnSync(
      process.execPath,
      [
        'node_modules/mocha/bin/mocha.js',
        '--require=test/adapters/wrappers/instrument.ts',
        // Wrappers cannot change types, and the compiler is slow.
        '--ignore=**/typing.test.ts',
        // It takes away the private member through which demarc gets ahead of @fastify/otel.
        '--ignore=**/internals.test.ts',
        ...FOLDERS.map((folder) => `test/adapters/${folder}`),
      ],
      { encoding: 'utf8' },
    );
    expect(status, stdout + stderr).to.equal(0);
  });
});
