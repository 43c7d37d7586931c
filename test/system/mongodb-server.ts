import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { freePort } from './free-port.js';

/** A real MongoDB on loopback, with its data in a temporary folder. */
export async function startMongo(): Promise<{ url: string; stop(): Promise<void> }> {
  const port = await freePort();
  const folder = mkdtempSync(join(tmpdir(), 'demarc-mongodb-'));
  const settings = ['--bind_ip', '127.0.0.1', '--port', String(port), '--dbpath', folder, '--nounixsocket'];
  const server = spawn(process.env.MONGOD ?? 'mongod', settings, { stdio: ['ignore', 'pipe', 'inherit'] });
  // Also covers a run that fails halfway.
  process.once('exit', () => {
    server.kill('SIGKILL');
    rmSync(folder, { recursive: true, force: true });
  });

  await new Promise<void>((resolve, reject) => {
    const log: string[] = [];
    createInterface(server.stdout).on('line', (line) => {
      log.push(line);
      if (line.includes('Waiting for connections')) resolve();
    });
    server.on('error', (cause) =>
      reject(new Error('Put mongod on the PATH, or name it in MONGOD.', { cause })),
    );
    server.on('close', () => reject(new Error(`mongod ended:\n${log.slice(-10).join('\n')}`)));
  });

  return {
    url: `mongodb://127.0.0.1:${port}/demarc`,
    async stop() {
      if (server.kill()) await once(server, 'close');
    },
  };
}
