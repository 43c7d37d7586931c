import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, existsSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { freePort } from '../free-port.js';

export const ROOT = join(__dirname, '../../..');

// What `npm run` and tsx set for this checkout must not reach a user's project.
const INHERITED = /^(npm_(package|lifecycle|config_local_prefix)|TSX_|NODE_(PATH|OPTIONS)$|GIT_(DIR|INDEX))/;
const ENV = Object.fromEntries(Object.entries(process.env).filter(([name]) => !INHERITED.test(name)));

/** A folder outside the checkout, and the commands that a user runs in it. */
export class Folder {
  constructor(readonly path: string) {
    mkdirSync(path, { recursive: true });
  }

  has(file: string): boolean {
    return existsSync(join(this.path, file));
  }

  write(file: string, content: string | object): void {
    writeFileSync(join(this.path, file), typeof content === 'string' ? content : JSON.stringify(content));
  }

  /** Gives what the command printed, or fails with it. */
  run(command: string, ...args: string[]): Promise<string> {
    return new Promise((resolve, reject) => {
      execFile(command, args, { cwd: this.path, env: ENV }, (error, stdout) =>
        error ? reject(new Error(`${error.message}\n${stdout}`)) : resolve(stdout),
      );
    });
  }

  node(...args: string[]): Promise<string> {
    return this.run(process.execPath, ...args);
  }

  async install(...packages: string[]): Promise<void> {
    this.write('package.json', { private: true, scarfSettings: { enabled: false } });
    await this.run('npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', ...packages);
  }

  /** Runs a program that listens on `PORT` for as long as `visit` takes, and gives what it printed. */
  async serve(args: string[], visit: (url: string) => Promise<void>): Promise<string> {
    const port = await freePort();
    const url = `http://127.0.0.1:${port}`;
    const child = spawn(process.execPath, args, { cwd: this.path, env: { ...ENV, PORT: String(port) } });
    const closed = once(child, 'close');
    let output = '';
    for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (output += text));
    try {
      while (!(await fetch(url).catch(() => false))) {
        if (child.exitCode !== null || child.signalCode) throw new Error(`The server stopped:\n${output}`);
        await setTimeout(100);
      }
      await visit(url);
    } finally {
      child.kill();
      await closed;
    }
    return output;
  }
}

/** Commits the working tree to a new repository and packs it there, since packing rebuilds dist. */
export async function publish(copy: Folder): Promise<{ tarball: string; gitUrl: string }> {
  const listed = await new Folder(ROOT).run('git', 'ls-files', '-z', '-co', '--exclude-standard');
  for (const file of listed.split('\0')) {
    if (file && existsSync(join(ROOT, file))) cpSync(join(ROOT, file), join(copy.path, file));
  }
  await copy.run('git', 'init');
  await copy.run('git', 'add', '.');
  await copy.run('git', '-c', 'user.name=Test', '-c', 'user.email=test@example.com', 'commit', '-qm', 'Copy');

  symlinkSync(join(ROOT, 'node_modules'), join(copy.path, 'node_modules'), 'junction');
  const printed = await copy.run('npm', 'pack');
  const tarball = join(copy.path, printed.trim().split('\n').at(-1) ?? '');
  return { tarball, gitUrl: `git+file://${copy.path}` };
}

/** The README's whole program for one framework. */
export function readmeExample(framework: string): string {
  const blocks = readFileSync(join(ROOT, 'README.md'), 'utf8').matchAll(/^```ts\n(.*?)^```/gms);
  const code = [...blocks].map(([, text]) => text).find((text) => text?.includes(`'demarc/${framework}'`));
  if (!code) throw new Error(`The README has no example for ${framework}.`);
  return code;
}
