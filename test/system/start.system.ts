import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { expect } from 'chai';
import request from 'supertest';

describe('The demo', function () {
  this.timeout(120_000);

  for (const script of ['start', 'start:nest']) {
    it(`serves after npm run ${script}, and stops when npm gets SIGTERM`, async () => {
      const ports = { EXPRESS_PORT: '0', FASTIFY_PORT: '0', PORT: '0' };
      const npm = spawn('npm', ['run', script], {
        cwd: join(__dirname, '../..'),
        env: { ...process.env, ...ports, DATABASE_URL: '', DIRECTORY_DATABASE_URL: '' },
        stdio: ['ignore', 'pipe', 'inherit'],
      });
      // The output closes only when the demo, which shares it, has ended too.
      const closed = once(npm, 'close');
      const lines: string[] = [];
      const url = await new Promise<string>((resolve, reject) => {
        createInterface(npm.stdout).on('line', (line) => {
          lines.push(line);
          const [, found] = /Swagger UI: (\S+)\/docs/.exec(line) ?? [];
          if (found) resolve(found);
        });
        void closed.then(() => reject(new Error(`npm ended:\n${lines.join('\n')}`)));
      });
      try {
        await request(url).get('/openapi.json').expect(200);
      } finally {
        npm.kill('SIGTERM');
        await closed;
      }
      expect(lines.at(-1)).to.equal('Stopped.');
    });
  }
});
