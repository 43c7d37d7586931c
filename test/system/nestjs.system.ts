import { cpSync, mkdtempSync, readFileSync, realpathSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect } from 'chai';
import { Folder, ROOT } from './package/installation.js';
import { UserProject } from './user-project.js';

const DECORATORS = { experimentalDecorators: true, emitDecoratorMetadata: true };

function link(folder: Folder, names: string[]): void {
  const modules = new Folder(join(folder.path, 'node_modules'));
  for (const name of names)
    symlinkSync(join(ROOT, 'node_modules', name), join(modules.path, name), 'junction');
}

describe('demarc/nestjs on Nest 11', function () {
  this.timeout(300_000);
  let project: Folder;
  after(() => rmSync(project.path, { recursive: true, force: true }));

  it("passes the adapter's tests, compiled by tsc", async () => {
    project = new Folder(realpathSync(mkdtempSync(join(tmpdir(), 'demarc-nest-'))));
    const nest = ['common', 'core', 'platform-express', 'platform-fastify', 'swagger'];
    await project.install(
      ...nest.map((name) => `@nestjs/${name}@11`),
      'class-validator',
      'class-transformer',
    );

    // A copy finds the project's Nest, where a link would find ours. All else comes from the checkout.
    const installed = new Folder(join(project.path, 'node_modules/demarc'));
    for (const name of ['dist', 'package.json'])
      cpSync(join(ROOT, name), join(installed.path, name), { recursive: true });
    link(installed, Object.keys(JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8')).dependencies));
    link(project, ['@fastify/multipart', 'chai', 'mocha', 'supertest', 'typescript']);
    cpSync(join(ROOT, 'test/adapters/nestjs'), join(project.path, 'test'), {
      recursive: true,
      filter: (file) => !file.includes('standard-schema'),
    });

    project.write('tsconfig.json', {
      compilerOptions: { ...DECORATORS, target: 'ES2022', module: 'nodenext', noCheck: true, types: [] },
      include: ['test'],
    });
    await project.node('node_modules/typescript/bin/tsc');
    expect(await project.node('-p', "require('@nestjs/core/package.json').version")).to.match(/^11\./);
    const printed = await project.node(
      'node_modules/mocha/bin/mocha.js',
      '--timeout=60000',
      'test/*.test.js',
    );
    expect(Number(/(\d+) passing/.exec(printed)?.[1])).to.be.above(100);
  });
});

/** demarc comes first, so that it is what loads Nest. */
const appOn = (
  adapter: string,
  from: string,
): string => `import { Valid, Validate, useDemarc } from 'demarc/nestjs';
import { Controller, Get, Injectable, Module, Post } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { ${adapter} } from '@nestjs/${from}';
import { Field } from 'demarc';

class Note { @Field() text!: string; }

@Injectable()
class Notes { add(note: Note) { return note; } }

@Controller('notes')
class NotesController {
  constructor(private readonly notes: Notes) {}
  @Post() @Validate({ body: Note, responses: { 201: Note } })
  create(@Valid('body') note: Note) { return this.notes.add(note); }
  @Get() old() {}
}

@Module({ controllers: [NotesController], providers: [Notes] })
class App {
  configure(consumer: any) { consumer.apply((_request: unknown, _response: unknown, next: () => void) => next()).forRoutes(NotesController); }
}

export async function bare() {
  return (await NestFactory.create(App, new ${adapter}())).setGlobalPrefix('api');
}

export async function createApp() {
  const app = await bare();
  await useDemarc(app, { openapi: { info: { title: 'Notes', version: '1' } } });
  return app;
}`;

for (const [type, adapter, from] of [
  ['commonjs', 'ExpressAdapter', 'platform-express'],
  ['module', 'FastifyAdapter', 'platform-fastify'],
] as const) {
  describe(`the command, on a Nest 12 app with ${adapter}, ${type}`, function () {
    this.timeout(120_000);
    let project: UserProject;
    before(() => {
      project = new UserProject(type, DECORATORS);
      symlinkSync(join(ROOT, 'node_modules/@nestjs'), project.path('node_modules/@nestjs'), 'junction');
      project.write('app.ts', appOn(adapter, from));
    });
    after(() => project.remove());

    it('prints the document', () => {
      const { stdout, stderr, status } = project.demarc('openapi', 'app.ts');
      expect(status, stderr).to.equal(0);
      expect(JSON.parse(stdout).paths['/api/notes']).to.have.keys('post');
    });

    it('reports the exposure of compiled code, with the routes that have not moved', () => {
      expect(project.tsc().stdout).to.equal('');
      const { stdout, stderr, status } = project.demarc('exposure', 'app.js');
      expect(status, stderr).to.equal(0);
      expect([...new Set(stdout.match(/[A-Z]+ \/[^\s`]*/g))]).to.have.members([
        'POST /api/notes',
        'GET /api/notes',
      ]);
      expect(project.demarc('exposure', 'app.js', '--export', 'bare').stderr).to.include(
        'without useDemarc(app)',
      );
    });
  });
}
