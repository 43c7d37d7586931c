import { spawnSync } from 'node:child_process';
import { existsSync, symlinkSync } from 'node:fs';
import path from 'node:path';
import { expect } from 'chai';
import { examples, readPage, ROOT, type Example } from '../manual/pages.js';
import { UserProject } from './user-project.js';

// An example that listens says where, and stops.
const STOP_SERVERS = `const { Server } = require('node:net');
const { listen } = Server.prototype;
Server.prototype.listen = function (...args) {
  this.once('listening', () => {
    console.log('Listened on ' + this.address().address);
    setImmediate(() => this.close());
  });
  return listen.apply(this, args);
};`;

const SETUPS = [
  { name: 'an ES module with standard decorators', type: 'module', legacy: false },
  {
    name: 'CommonJS with legacy decorators',
    type: 'commonjs',
    legacy: true,
  },
] as const;

const nameOf = ({ page, line }: Example): string => `${page.replace(/\W/g, '-')}-${line}`;
const hasStandIns = ({ code }: Example): boolean => /^declare (?!module)/m.test(code);

const needsLegacy = ({ code }: Example): boolean => /from '(class-validator|@nestjs\/\w+)'/.test(code);

function linkDevDependencies(project: UserProject): void {
  const manifest = JSON.parse(readPage('package.json')) as Record<string, object>;
  for (const name of Object.keys({ ...manifest.dependencies, ...manifest.devDependencies })) {
    const [folder = name] = name.split('/');
    const link = project.path(`node_modules/${folder}`);
    if (!existsSync(link)) symlinkSync(path.join(ROOT, 'node_modules', folder), link, 'junction');
  }
}

for (const { name, type, legacy } of SETUPS) {
  describe(`the manual's examples, as ${name}`, function () {
    this.timeout(120_000);
    const chosen = examples().filter((example) => legacy || !needsLegacy(example));
    let project: UserProject;
    let diagnostics: string;

    before(() => {
      project = new UserProject(type, { experimentalDecorators: legacy, emitDecoratorMetadata: legacy });
      linkDevDependencies(project);
      project.write('stop-servers.cjs', STOP_SERVERS);
      for (const example of chosen) project.write(`${nameOf(example)}.ts`, example.code);
      const { stdout, stderr } = project.tsc();
      diagnostics = stdout + stderr;
    });

    after(() => project.remove());

    it('compile under strict', () => {
      expect(diagnostics).to.equal('');
    });

    for (const example of chosen.filter((each) => !hasStandIns(each))) {
      it(`run: ${example.page}, line ${example.line}`, () => {
        const { status, stdout, stderr } = spawnSync(
          process.execPath,
          ['--require', './stop-servers.cjs', `${nameOf(example)}.js`],
          { cwd: project.folder, env: { ...process.env, PORT: '0' }, encoding: 'utf8', timeout: 30_000 },
        );
        expect({ status, stderr }).to.deep.equal({ status: 0, stderr: '' });
        if (example.code.includes('.listen(')) expect(stdout).to.include('Listened on 127.0.0.1\n');
      });
    }
  });
}
