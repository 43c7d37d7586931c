import { spawn } from 'node:child_process';
import { join } from 'node:path';

/** The demo in a process of its own, on the built package and on free ports. */
export interface DemoProcess {
  express: string;
  fastify: string;
  /** What it has printed so far. */
  output(): string;
  /** Sends the signal, and gives the exit code. */
  stop(signal?: NodeJS.Signals): Promise<number | null>;
}

/** Without `DATABASE_URL` in `env` it runs on PGlite, whatever the shell has set. */
export function startDemo(env: Record<string, string> = {}): Promise<DemoProcess> {
  const defaults = { EXPRESS_PORT: '0', FASTIFY_PORT: '0', DATABASE_URL: '', DIRECTORY_DATABASE_URL: '' };
  const child = spawn(process.execPath, ['--import=tsx', 'demo/main.ts'], {
    cwd: join(__dirname, '../..'),
    env: { ...process.env, TSX_TSCONFIG_PATH: 'demo/tsconfig.json', ...defaults, ...env },
  });
  process.once('exit', () => child.kill('SIGKILL'));
  const exited = new Promise<number | null>((resolve) => child.once('close', resolve));
  const stop = (signal: NodeJS.Signals = 'SIGTERM') => (child.kill(signal), exited);

  let output = '';
  return new Promise((resolve, reject) => {
    const read = (text: string) => {
      output += text;
      const [, express, fastify] = /^Express +(\S+).*\nFastify +(\S+).*\n/m.exec(output) ?? [];
      if (express && fastify) resolve({ express, fastify, output: () => output, stop });
    };
    for (const stream of [child.stdout, child.stderr]) stream.setEncoding('utf8').on('data', read);
    void exited.then((code) => reject(new Error(`The demo exited with ${code}:\n${output}`)));
  });
}
