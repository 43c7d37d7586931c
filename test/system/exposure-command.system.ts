import { expect } from 'chai';
import { UserProject } from './user-project.js';

const models = (groups: string) => `import { Field, view } from 'demarc';
class User {
  @Field({ type: 'integer' }, { requiredIn: ['public'] }) id!: number;
  @Field({ type: 'string' }, { requiredIn: [${groups}] }) email!: string;
}
export const spec = { responses: { 200: view(User, 'public').array() }, hidden: true };
`;
const APPS = {
  Express: `import express from 'express';
import { route } from 'demarc/express';
import { spec } from './models.js';
export const app = express().get('/users', route(spec, () => []));`,
  Fastify: `import fastify from 'fastify';
import { route } from 'demarc/fastify';
import { spec } from './models.js';
export const app = fastify().register(async (scope) => void scope.get('/users', route(spec, () => [])));`,
};

describe('demarc exposure', function () {
  this.timeout(120_000);
  let project: UserProject;
  afterEach(() => project.remove());

  for (const [framework, type] of [
    ['Express', 'commonjs'],
    ['Fastify', 'module'],
  ] as const) {
    it(`fails with one plain line when a field becomes public: ${framework}, ${type}`, () => {
      project = new UserProject(type);
      project.write('app.ts', APPS[framework]);
      project.write('models.ts', models("'self'"));
      const run = (...args: string[]) =>
        project.demarc('exposure', 'app.ts', '--out', 'exposure.md', ...args);
      expect(run()).to.include({ status: 0, stderr: 'Wrote exposure.md.\n' });
      const committed = `\ufeff${project.read('exposure.md').replaceAll('\n', '\r\n')}`;
      project.write('exposure.md', committed);
      expect(run('--check').status).to.equal(0);

      project.write('models.ts', models("'self', 'public'"));
      const { status, stderr } = run('--check');
      expect([status, ...stderr.split('\n').slice(1)]).to.deep.equal([
        1,
        'Wider:',
        '  User.email is now sent by GET /users, to anyone',
        '',
      ]);
      expect(project.read('exposure.md')).to.equal(committed);
    });
  }

  it('prints the report without --out, and leaves a file that it did not write', () => {
    project = new UserProject('commonjs');
    project.write('app.ts', APPS.Express);
    project.write('models.ts', models("'self'"));
    expect(project.demarc('exposure', 'app.ts').stdout).to.contain('- sent by `GET /users`, to anyone\n');
    project.write('README.md', '# Mine');
    expect(project.demarc('exposure', 'app.ts', '--out', 'README.md').status).to.equal(1);
    expect(project.read('README.md')).to.equal('# Mine');
    expect(project.demarc('exposure', 'app.ts', '--check').status).to.equal(2);
  });
});
