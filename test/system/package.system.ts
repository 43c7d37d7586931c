import { mkdtempSync, readFileSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { transform } from '@swc/core';
import { expect } from 'chai';
import { build, type BuildOptions } from 'esbuild';
import request from 'supertest';
import { Folder, publish, readmeExample, ROOT } from './package/installation.js';

const CONSUMER = readFileSync(join(__dirname, 'package/consumer.ts'), 'utf8');
const OUTCOME = {
  job: { title: 'Sweep', schedule: '0 0 * * *' },
  codes: [['minLength'], ['isCron']],
  parent: { title: 'Sweep' },
  loaded: ['function', 'function', 'object', 'function', 'function', 'function', 'function'],
};
const COMPILERS = { 5: 'typescript5', 6: 'typescript', 7: 'typescript7' };
const STRICT = { target: 'ES2022', module: 'node16', strict: true, skipLibCheck: false, types: ['node'] };

const tool = (path: string) => join(ROOT, 'node_modules', path);

async function signsUp(url: string): Promise<void> {
  const post = (password: string) => request(url).post('/users').send({ email: 'ada@example.com', password });
  await post('correct horse').expect(201, { email: 'ada@example.com' });
  const { body } = await post('short').expect(400);
  expect(body.errors[0].message).to.equal('password must have at least 8 characters');
}

async function isDocumented(url: string): Promise<void> {
  const { body } = await request(url).get('/openapi.json').expect(200);
  expect(body.components.schemas).to.include.keys('UserCreate', 'UserPublic');
  await request(url).get('/docs').expect(200);
}

describe('the installed package', function () {
  this.timeout(300_000);
  let scratch: string;
  let tarball: string;
  /** Each framework alone, and then every peer together. */
  let projects: Record<'express' | 'fastify' | 'all', Folder>;

  before(async () => {
    scratch = realpathSync(mkdtempSync(join(tmpdir(), 'demarc-package-')));
    const folder = (name: string) => new Folder(join(scratch, name));
    const published = await publish(folder('source'));
    tarball = published.tarball;
    projects = { express: folder('express'), fastify: folder('fastify'), all: folder('all') };
    const peers = [
      'express@5',
      'fastify@5',
      'eslint@10',
      'class-validator@0.15',
      'class-transformer@0.5',
      'swagger-ui-express@5',
    ];
    await Promise.all([
      projects.express.install(tarball, 'express@5', 'tsx@4', '@types/express@5'),
      projects.fastify.install(published.gitUrl, 'fastify@5', 'tsx@4', '@types/node@20'),
      projects.all.install(tarball, ...peers, '@types/express@5', '@types/node@20', 'tsx@4', 'jest@30'),
    ]);
    for (const file of ['consumer.mts', 'consumer.cts', 'consumer.ts']) projects.all.write(file, CONSUMER);
  });
  after(() => rmSync(scratch, { recursive: true, force: true }));

  it('passes publint', () => projects.all.node(tool('.bin/publint'), 'run', tarball, '--strict'));

  it('has the right types under every module resolution', () =>
    projects.all.node(tool('.bin/attw'), tarball));

  it('has a command that runs', async () => {
    expect(await projects.express.run('node_modules/.bin/demarc', '--help')).to.include('openapi');
  });

  for (const [framework, other, source] of [
    ['express', 'fastify', 'a tarball'],
    ['fastify', 'express', 'a git URL'],
  ] as const) {
    it(`compiles and serves the README's example from ${source}, with only ${framework}`, async () => {
      const project = projects[framework];
      expect(project.has(`node_modules/${other}`)).to.equal(false);
      project.write('server.ts', readmeExample(framework));
      await project.serve(['--import=tsx', 'server.ts'], (url) => signsUp(url).then(() => isDocumented(url)));

      project.write('check.json', { compilerOptions: { ...STRICT, noEmit: true }, files: ['server.ts'] });
      await project.node(tool('typescript7/bin/tsc'), '-p', 'check.json');
    });
  }

  for (const legacy of [true, false]) {
    describe(`with ${legacy ? 'legacy' : 'standard'} decorators, as ESM and as CommonJS`, () => {
      const decorators = { experimentalDecorators: legacy, emitDecoratorMetadata: legacy };
      const configure = (options: object, files = ['consumer.mts', 'consumer.cts']) =>
        projects.all.write('tsconfig.json', {
          compilerOptions: { ...STRICT, ...decorators, ...options },
          files,
        });
      const works = async (...args: string[]) =>
        expect(JSON.parse(await projects.all.node(...args))).to.deep.equal(OUTCOME);

      for (const [version, name] of Object.entries(COMPILERS)) {
        it(`works under tsc ${version}`, async () => {
          const outDir = `tsc-${version}-${legacy}`;
          // Checking every declaration file is slow, and once for each compiler is enough.
          configure({ outDir, declaration: true, skipLibCheck: legacy });
          await projects.all.node(tool(`${name}/bin/tsc`));
          await Promise.all([works(`${outDir}/consumer.mjs`), works(`${outDir}/consumer.cjs`)]);
        });
      }

      it('works under tsx', async () => {
        // On Node 20, tsx cannot load Ajv from a .cts entry, with or without demarc.
        configure({}, ['consumer.mts', 'consumer.ts']);
        await Promise.all([works('--import=tsx', 'consumer.mts'), works('--import=tsx', 'consumer.ts')]);
      });

      it('works under SWC', async () => {
        projects.all.write('swc.mjs', await withSwc('es6', legacy));
        projects.all.write('swc.cjs', await withSwc('commonjs', legacy));
        await Promise.all([works('swc.mjs'), works('swc.cjs')]);
      });
    });
  }

  it("works in Jest's CommonJS mode", async () => {
    projects.all.write('jested.js', await withSwc('commonjs', true));
    projects.all.write(
      'consumer.test.js',
      `test('parses', () => expect(require('./jested.js').outcome).toEqual(${JSON.stringify(OUTCOME)}));`,
    );
    const printed = await projects.all.node('node_modules/jest/bin/jest.js', '--json', '--silent');
    expect(JSON.parse(printed)).to.include({ numPassedTests: 1, success: true });
  });

  it('knows through require a class that was declared through import', async () => {
    projects.all.write(
      'both.mjs',
      `import { createRequire } from 'node:module';
      import { Field } from 'demarc';
      class Note {}
      Field({ type: 'string' })(Note.prototype, 'text');
      console.log(createRequire(import.meta.url)('demarc').getSchema(Note).required.join());`,
    );
    expect(await projects.all.node('both.mjs')).to.equal('text\n');
  });

  for (const framework of ['express', 'fastify'] as const) {
    describe(`in a minified bundle with ${framework}`, () => {
      /** Bundles the README's example into a folder that has no node_modules. */
      async function bundle(name: string, options: BuildOptions): Promise<Folder> {
        const folder = new Folder(join(scratch, `${framework}-${name}`));
        await build({
          stdin: { contents: readmeExample(framework), loader: 'ts', resolveDir: projects[framework].path },
          outfile: join(folder.path, 'server.cjs'),
          tsconfigRaw: {},
          bundle: true,
          minify: true,
          platform: 'node',
          target: 'node20',
          ...options,
        });
        return folder;
      }

      it('validates, and says that class names and Swagger UI are lost', async () => {
        const folder = await bundle('bare', {});
        const output = await folder.serve(['server.cjs'], async (url) => {
          await signsUp(url);
          await request(url).get('/openapi.json').expect(200);
          await request(url).get('/docs').expect(500);
        });
        expect(output).to.include('DEMARC_MINIFIED_NAMES');
      });

      it('has its document and Swagger UI, given keepNames and swagger-ui-dist', async () => {
        const folder = await bundle('mended', { keepNames: true });
        await folder.install('swagger-ui-dist@5');
        const output = await folder.serve(['server.cjs'], async (url) => {
          await isDocumented(url);
          await request(url).get('/docs/swagger-ui.css').expect(200);
        });
        expect(output).to.equal('');
      });
    });
  }
});

async function withSwc(type: 'es6' | 'commonjs', legacy: boolean): Promise<string> {
  const { code } = await transform(CONSUMER, {
    swcrc: false,
    module: { type },
    jsc: {
      target: 'es2022',
      parser: { syntax: 'typescript', decorators: true },
      transform: legacy
        ? { legacyDecorator: true, decoratorMetadata: true }
        : { decoratorVersion: '2022-03' },
    },
  });
  return code;
}
