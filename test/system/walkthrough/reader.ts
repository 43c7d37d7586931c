import { mkdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect } from 'chai';
import type { Folder } from '../package/installation.js';
import { actionsOf, type Action, type Framework, type Printed } from './actions.js';
import { expectPrinted } from './printed.js';

const ORIGIN = 'http://127.0.0.1:3000';

// The variables that a block sets last until the next one, as they do in a terminal.
const PREAMBLE = `exec 2>&1
export npm_config_prefer_offline=true npm_config_audit=false npm_config_fund=false SCARF_ANALYTICS=false NO_COLOR=1
curl() { command curl --no-progress-meter --noproxy '*' "$@"; }
[ ! -f .variables ] || . ./.variables
set -e`;

/** Someone who does what the manual says, in a folder of their own, and compares what they see with the page. */
export class Reader {
  /** The last file that they saved which listens. */
  #server: string | undefined;

  constructor(
    readonly folder: Folder,
    readonly framework: Framework,
    readonly tarball: string,
  ) {}

  async follow(page: string): Promise<void> {
    const actions = actionsOf(page, this.framework);
    while (actions[0] !== undefined) {
      if (!isRequest(actions[0])) {
        await this.#take(page, actions.splice(0, 1));
        continue;
      }
      // A server runs until the next file is saved, as under `tsx watch`.
      const end = actions.findIndex(({ kind }) => kind !== 'run');
      const requests = actions.splice(0, end === -1 ? actions.length : end);
      const log = await this.folder.serve(['--import=tsx', String(this.#server)], (url) =>
        this.#take(page, requests, url),
      );
      expect(log, `what the server of ${page} logged`).to.equal('');
    }
  }

  async #take(page: string, actions: readonly Action[], url = ORIGIN): Promise<void> {
    for (const action of actions) {
      try {
        if (action.kind === 'write') this.#write(action.file, action.text);
        else if (action.kind === 'edit') this.#edit(action.file, action.before, action.after);
        else await this.#run(action.script.replaceAll(ORIGIN, url), action.printed);
      } catch (error) {
        if (error instanceof Error) error.message = `${page}:${action.line}: ${error.message}`;
        throw error;
      }
    }
  }

  #write(file: string, text: string): void {
    mkdirSync(dirname(join(this.folder.path, file)), { recursive: true });
    this.folder.write(file, text);
    if (text.includes('.listen(')) this.#server = file;
  }

  #edit(file: string, before: string, after: string): void {
    const parts = readFileSync(join(this.folder.path, file), 'utf8').split(before);
    expect(parts.length - 1, `the places in ${file} where the diff applies`).to.equal(1);
    this.#write(file, parts.join(after));
  }

  async #run(script: string, printed: Printed | undefined): Promise<void> {
    // `follow` starts and stops the server, on a free port.
    if (script.startsWith('npx tsx watch '))
      return void expect(script).to.equal(`npx tsx watch ${this.#server}\n`);
    const commands = script.replace(/^npm install demarc\b/gm, `npm install '${this.tarball}'`);
    const names = [...script.matchAll(/^(\w+)=/gm)].map(([, name]) => name);
    const keep = names.map((name) => `declare -p ${name} >>.variables`);
    // A page may show a command that fails, and then its output says so.
    const ending = printed?.form === 'text' ? ['trap "exit 0" EXIT'] : [];
    const output = await this.folder.run('bash', '-c', [PREAMBLE, ...ending, commands, ...keep].join('\n'));
    if (printed !== undefined) expectPrinted(output, printed);
  }
}

function isRequest(action: Action): boolean {
  return action.kind === 'run' && action.script.includes(ORIGIN);
}
