import { execFile } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect } from 'chai';
import { listen, stopServers } from '../adapters/harness.js';
import { DOCUMENT_PATHS, fetchDocument, fixtures } from '../openapi/fixture/apps.js';
import { DEMO_CASES, FIXTURE_CASES } from './client-cases.js';
import { startDemo, type DemoProcess } from './demo-process.js';

const ROOT = join(__dirname, '../..');
const OFFLINE = { REDOCLY_TELEMETRY: 'off', REDOCLY_SUPPRESS_UPDATE_NOTICE: 'true' };

/** The code block of the manual that starts with this file's name. */
function fromManual(name: string): string {
  const blocks = readFileSync(join(ROOT, 'docs/guides/clients.md'), 'utf8').split(/^```.*\n/m);
  return blocks.find((block) => block.startsWith(`// ${name}\n`)) ?? expect.fail(`The manual has no ${name}`);
}

/** The fixture is served from this process, so a tool must not block it. */
function node(cwd: string, ...args: string[]): Promise<{ failed: boolean; stdout: string; stderr: string }> {
  return new Promise((resolve) => {
    execFile(process.execPath, args, { cwd, env: { ...process.env, ...OFFLINE } }, (error, stdout, stderr) =>
      resolve({ failed: error !== null, stdout, stderr }),
    );
  });
}

async function succeed(cwd: string, ...args: string[]): Promise<string> {
  const { failed, stdout, stderr } = await node(cwd, ...args);
  if (failed) expect.fail(`${args.join(' ')} failed:\n${stdout}${stderr}`);
  return stdout;
}

describe('Independent OpenAPI tools', function () {
  this.timeout(180_000);
  let folder: string;
  let demo: DemoProcess;
  let fixture: string;

  before(async () => {
    folder = mkdtempSync(join(tmpdir(), 'demarc-openapi-'));
    symlinkSync(join(ROOT, 'node_modules'), join(folder, 'node_modules'), 'junction');
    writeFileSync(join(folder, 'package.json'), '{ "type": "module" }');
    fixture = (await listen(await fixtures['Fastify 5']())).url;
    demo = await startDemo();
  });

  after(async () => {
    stopServers();
    await demo?.stop();
    rmSync(folder, { recursive: true, force: true });
  });

  /** The ids of the rules that a document breaks, warnings included. */
  async function lint(document: object): Promise<string[]> {
    writeFileSync(join(folder, 'linted.json'), JSON.stringify(document));
    const redocly = 'node_modules/@redocly/cli/bin/cli.js';
    const { stdout } = await node(folder, redocly, 'lint', '--extends=spec', '--format=json', 'linted.json');
    return JSON.parse(stdout).problems.map(({ ruleId, message }: any) => `${ruleId}: ${message}`);
  }

  /** A project with the generated types of a document, compiled together with `files`. */
  async function compiledClient(url: string, name: string, files: Record<string, string>): Promise<string> {
    const project = join(folder, name);
    const compilerOptions = { strict: true, module: 'nodenext', target: 'es2022', types: [] };
    const all = { ...files, 'generate.mjs': fromManual('generate.mjs') };
    mkdirSync(project);
    for (const [file, text] of Object.entries(all)) writeFileSync(join(project, file), text);
    writeFileSync(join(project, 'tsconfig.json'), JSON.stringify({ compilerOptions }));
    await succeed(project, 'generate.mjs', url);
    await succeed(project, '../node_modules/typescript/bin/tsc');
    return project;
  }

  it("Redocly's spec rules notice a parameter that a path lacks", async () => {
    const document = await fetchDocument(fixture + DOCUMENT_PATHS['3.1']);
    delete document.paths['/notes/{id}'].get.parameters;
    expect((await lint(document)).join()).to.contain('path-parameters-defined');
  });

  it("Redocly's spec rules pass on the documents that hold some of the operations", async () => {
    for (const url of [`${fixture}/openapi/files.json`, `${demo.express}/openapi/photos.json`])
      expect(await lint(await fetchDocument(url)), url).to.eql([]);
  });

  for (const [version, path] of Object.entries(DOCUMENT_PATHS)) {
    it(`Redocly's spec rules pass on the fixture and the demo, in ${version}`, async () => {
      expect(await fetchDocument(demo.fastify + path)).to.eql(await fetchDocument(demo.express + path));
      for (const url of [fixture, demo.express]) {
        const document = await fetchDocument(url + path);
        expect(document.openapi.slice(0, 3)).to.equal(version);
        expect(await lint(document), url).to.eql([]);
      }
    });

    it(`openapi-typescript makes exact nullable, discriminated and enum types of ${version}`, async () => {
      await compiledClient(fixture + path, `fixture-${version}`, { 'cases.ts': FIXTURE_CASES });
    });

    it(`the manual's client, generated from ${version}, calls the demo on both frameworks`, async () => {
      const project = await compiledClient(demo.express + path, `demo-${version}`, {
        'client.ts': fromManual('client.ts'),
        'cases.ts': DEMO_CASES,
      });
      const script = `
        import { signUpWithPhoto } from './client.js';
        const [url, email] = process.argv.slice(2);
        const image = new File(['bytes'], 'portrait.png', { type: 'image/png' });
        const own = await signUpWithPhoto(url, email, image);
        const [{ id }] = await (await fetch(url + '/users')).json();
        const [foreign] = await signUpWithPhoto(url, 'other.' + email, image, id);
        console.log(JSON.stringify([own, await signUpWithPhoto(url, 'ada', image), foreign.replace(id, 'the owner')]));`;
      writeFileSync(join(project, 'run.js'), script);
      for (const framework of ['express', 'fastify'] as const) {
        const printed = await succeed(
          project,
          'run.js',
          demo[framework],
          `${framework}${version}@example.com`,
        );
        expect(JSON.parse(printed)).to.eql([
          ['Portrait'],
          ['email must be a valid email address'],
          'You are not the owner',
        ]);
      }
    });
  }
});
