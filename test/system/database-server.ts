import { execFileSync } from 'node:child_process';
import { chownSync, existsSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { freePort } from './free-port.js';

const DEBIAN = '/usr/lib/postgresql';

/** Debian keeps the server's programs off the PATH. */
function programFolder(): string {
  const versions = existsSync(DEBIAN) ? readdirSync(DEBIAN).sort((a, b) => Number(b) - Number(a)) : [];
  const folders = versions.map((version) => join(DEBIAN, version, 'bin'));
  return process.env.PG_BIN ?? folders.find((folder) => existsSync(join(folder, 'initdb'))) ?? '';
}

/** Postgres refuses to run as root. */
function account(): { uid: number; gid: number } | undefined {
  if (process.getuid?.() !== 0) return undefined;
  const id = (flag: string) => Number(execFileSync('id', [flag, 'postgres'], { encoding: 'utf8' }));
  return { uid: id('-u'), gid: id('-g') };
}

/** A real Postgres on loopback, with its data in a temporary folder. */
export class DatabaseServer {
  private readonly folder = mkdtempSync(join(tmpdir(), 'demarc-postgres-'));
  private readonly owner = account();

  private constructor(private readonly port: number) {}

  static async create(): Promise<DatabaseServer> {
    const server = new DatabaseServer(await freePort());
    // Also covers a run that fails halfway.
    process.once('exit', () => server.remove());
    if (server.owner) chownSync(server.folder, server.owner.uid, server.owner.gid);
    server.run('initdb', '-D', 'data', '-U', 'demo', '-A', 'trust', '-E', 'UTF8', '--no-locale', '--no-sync');
    server.start();
    return server;
  }

  urlOf(database: string): string {
    return `postgres://demo@127.0.0.1:${this.port}/${database}`;
  }

  start(): void {
    const settings = `-h 127.0.0.1 -p ${this.port} -c unix_socket_directories= -c fsync=off`;
    this.run('pg_ctl', 'start', '-w', '-D', 'data', '-l', 'log', '-o', settings);
  }

  stop(): void {
    if (existsSync(join(this.folder, 'data', 'postmaster.pid')))
      this.run('pg_ctl', 'stop', '-w', '-D', 'data', '-m', 'fast');
  }

  remove(): void {
    this.stop();
    rmSync(this.folder, { recursive: true, force: true });
  }

  private run(program: string, ...args: string[]): void {
    execFileSync(join(programFolder(), program), args, { ...this.owner, cwd: this.folder, stdio: 'pipe' });
  }
}
