import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { symlinkSync } from 'node:fs';
import path from 'node:path';
import { expect } from 'chai';
import request from 'supertest';
import { examples, ROOT } from '../manual/pages.js';
import { UserProject } from './user-project.js';

const TELL_PORT = `const { Server } = require('node:net');
const { listen } = Server.prototype;
Server.prototype.listen = function (...args) {
  this.once('listening', () => process.send(this.address().port));
  return listen.apply(this, args);
};
process.on('disconnect', () => process.exit());`;

const email = 'ada@example.com';
const password = 'long enough';

describe("the migration guide's Nest app", function () {
  this.timeout(240_000);
  let project: UserProject;

  before(() => {
    project = new UserProject('commonjs', { experimentalDecorators: true, emitDecoratorMetadata: true });
    for (const name of ['@nestjs', 'class-validator'])
      symlinkSync(path.join(ROOT, 'node_modules', name), project.path(`node_modules/${name}`), 'junction');
    const apps = examples().filter(
      ({ page, code }) => page === 'docs/guides/migrating.md' && code.includes('.listen('),
    );
    expect(apps).to.have.length(2);
    project.write('first.ts', apps[0]!.code);
    project.write('last.ts', apps[1]!.code);
    project.write('tell-port.cjs', TELL_PORT);
    expect(project.tsc().stdout).to.equal('');
  });

  after(() => project.remove());

  async function running(file: string, use: (client: request.Agent) => Promise<void>): Promise<void> {
    const child = spawn(process.execPath, ['--require', './tell-port.cjs', file], {
      cwd: project.folder,
      env: { ...process.env, PORT: '0' },
      stdio: ['ignore', 'ignore', 'inherit', 'ipc'],
    });
    const exit = once(child, 'exit');
    try {
      const [port] = await Promise.race([once(child, 'message'), exit.then(() => [])]);
      expect(port, `the port of ${file}`).to.be.a('number');
      await use(request(`http://127.0.0.1:${port}`));
    } finally {
      child.kill();
      await exit;
    }
  }

  async function expectTheSameApi(client: request.Agent): Promise<void> {
    await client.post('/users').send({ email, password, id: 7 }).expect(201, { id: 1, email });
    await client.post('/users').send({ email, password: 'short' }).expect(400);
    await client.patch('/users/me').send({ password, id: 7 }).expect(200, { id: 1, email });
    await client.patch('/users/me').send({ email: 'ada' }).expect(400);
  }

  it('has one form of failure and one document while only one route has moved', () =>
    running('first.js', async (client) => {
      await expectTheSameApi(client);
      const failure = { statusCode: 400, message: ['email must be an email'], error: 'Bad Request' };
      await client.post('/users').send({ email: 'ada', password }).expect(400, failure);
      await client.patch('/users/me').send({ email: 'ada' }).expect(400, failure);

      const { paths, components } = (await client.get('/docs-json')).body;
      const fieldsOf = ({ content }: any) =>
        components.schemas[content['application/json'].schema.$ref.split('/').at(-1)].properties;
      const { requestBody, responses } = paths['/users'].post;
      expect(fieldsOf(requestBody).email).to.eql({ type: 'string', format: 'email', example: email });
      expect(fieldsOf(responses[201])).to.have.all.keys('id', 'email');
      expect(fieldsOf(responses[400])).to.have.all.keys('statusCode', 'message', 'error');
      expect(fieldsOf(paths['/users/me'].patch.requestBody)).to.have.all.keys('email', 'password');
    }));

  it('serves the same API once all has moved', () => running('last.js', expectTheSameApi));
});
