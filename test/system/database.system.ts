import { expect } from 'chai';
import { Client } from 'pg';
import request from 'supertest';
import { DatabaseServer } from './database-server.js';
import { startDemo, type DemoProcess } from './demo-process.js';

const signUp = (url: string, email: string, more = {}) =>
  request(url)
    .post('/users')
    .send({ email, password: 'correct horse', dateOfBirth: '1990-12-10', ...more });

describe('Two demo processes on one Postgres', function () {
  this.timeout(120_000);
  let postgres: DatabaseServer;
  const demos: DemoProcess[] = [];
  let urls: string[];

  async function query(database: string, sql: string): Promise<unknown[]> {
    const client = new Client(postgres.urlOf(database));
    await client.connect();
    return (await client.query(sql).finally(() => client.end())).rows;
  }

  before('start together on an empty database', async () => {
    postgres = await DatabaseServer.create();
    await query('postgres', 'CREATE DATABASE directory');
    const env = {
      DATABASE_URL: postgres.urlOf('postgres'),
      DIRECTORY_DATABASE_URL: postgres.urlOf('directory'),
    };
    const starts = await Promise.allSettled([1, 2].map(async () => demos.push(await startDemo(env))));
    for (const start of starts) if (start.status === 'rejected') throw start.reason;
    urls = demos.flatMap(({ express, fastify }) => [express, fastify]);
  });

  after(async () => {
    await Promise.all(demos.map((demo) => demo.stop('SIGKILL')));
    postgres?.remove();
  });

  it('let exactly one of 50 racing sign-ups through', async () => {
    const racers = Array.from({ length: 50 }, (_, index) => signUp(urls[index % 4]!, 'race@example.com'));
    const answers = await Promise.all(racers);
    expect(answers.map(({ status }) => status).sort()).to.deep.equal([201, ...Array(49).fill(409)]);

    const late = await signUp(urls[0]!, 'race@example.com');
    for (const { status, body } of answers) if (status === 409) expect(body).to.deep.equal(late.body);
    expect(await query('postgres', 'SELECT email FROM users')).to.deep.equal([{ email: 'race@example.com' }]);
  });

  it('ask the second database about countries', async () => {
    await signUp(urls[0]!, 'kiwi@example.com', { country: 'NZ' }).expect(400);
    await query('directory', "INSERT INTO countries VALUES ('NZ')");
    await signUp(urls[0]!, 'kiwi@example.com', { country: 'NZ' }).expect(201);
  });

  it('answer 500 while the database is down, and recover with it', async () => {
    const problem = { type: 'about:blank', title: 'Internal Server Error', status: 500 };
    postgres.stop();
    for (const url of urls) {
      await signUp(url, 'outage@example.com').expect(500, problem);
      await request(url).get('/photos').expect(500, problem);
      // An invalid request needs no database.
      await signUp(url, 'not an email').expect(400);
    }
    postgres.start();
    for (const [index, url] of urls.entries()) await signUp(url, `back${index}@example.com`).expect(201);
  });

  it('stop cleanly on a signal', async () => {
    expect(await Promise.all([demos[0]!.stop('SIGTERM'), demos[1]!.stop('SIGINT')])).to.deep.equal([0, 0]);
  });
});

describe('The demo with no database server', function () {
  this.timeout(120_000);

  it('serves both frameworks from one PGlite, prints a curl line and an admin that work, and stops cleanly', async () => {
    const demo = await startDemo();
    try {
      const [, url = '', json] =
        /^curl -i (\S+) -H 'content-type: application\/json' -d '(.*)'$/m.exec(demo.output()) ?? [];
      expect(url).to.equal(`${demo.express}/users`);
      await request(url).post('').type('json').send(json).expect(201);
      await signUp(demo.fastify, 'ada@example.com').expect(409);

      const [, email, password] = /The admin is (\S+), with the password (\S+)/.exec(demo.output()) ?? [];
      const { token } = (await request(demo.express).post('/login').send({ email, password }).expect(200))
        .body;
      await request(demo.fastify)
        .get('/users?email=ada@example.com')
        .auth(token, { type: 'bearer' })
        .expect(200, /"email":"ada@/);
    } finally {
      expect(await demo.stop()).to.equal(0);
    }
  });

  it('names a port that is no number, and exits', async () => {
    const failure = await startDemo({ EXPRESS_PORT: 'eighty' }).catch((error) => error);
    expect(failure.message).to.match(/exited with 1:\nThe demo failed: EXPRESS_PORT must be an integer/);
  });
});
