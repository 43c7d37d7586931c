import type { INestApplication } from '@nestjs/common';
import { expect } from 'chai';
import request from 'supertest';
import { connect } from '../../demo/database/connect.js';
import { createNestApp } from '../../demo/nest/app.js';
import { servicesOf } from '../../demo/services.js';
import { startPGlite } from '../catalog/database/pglite.js';

const LOGIN = { email: 'ada@example.com', password: 'correct horse' };
const ADA = { ...LOGIN, dateOfBirth: '1990-12-10' };

describe('The demo on Nest', () => {
  let app: INestApplication;
  let client: ReturnType<typeof request>;

  before(async function () {
    this.timeout(90_000);
    await startPGlite();
    const database = await connect();
    await database.main.query('DELETE FROM tags; DELETE FROM photos; DELETE FROM users');
    app = await createNestApp(servicesOf(database, 'a secret for the tokens of these tests'));
    await app.listen(0, '127.0.0.1');
    client = request(await app.getUrl());
  });

  after(() => app.close());

  it('signs up, logs in and edits, and shows each caller its own view', async () => {
    const { body } = await client.post('/api/users').send(ADA).expect(201);
    const shown = { id: body.data.id, dateOfBirth: '1990-12-10', country: null };
    expect(body).to.deep.equal({ data: { ...shown, email: ADA.email, role: 'member' } });
    const again = await client.post('/api/users').send(ADA);
    expect(again.body.errors.map(({ code }: any) => code)).to.deep.equal(['unique']);
    await client.get('/api/users').expect(200, { data: [shown] });

    await client
      .post('/api/login')
      .send({ ...LOGIN, password: 'wrong horse' })
      .expect(401, /wrongLogin/);
    const { token } = (await client.post('/api/login').send(LOGIN).expect(200)).body.data;
    const edit = () => client.patch(`/api/users/${shown.id}`);
    await edit().send({}).expect(401);
    await edit().auth(token, { type: 'bearer' }).send({ role: 'admin' }).expect(400);
    const edited = await edit().auth(token, { type: 'bearer' }).send({ dateOfBirth: '1991-01-01' });
    expect(edited.body).to.deep.equal({ data: { ...body.data, dateOfBirth: '1991-01-01' } });
  });

  it('documents the envelope', async () => {
    const { paths } = (await client.get('/openapi.json')).body;
    expect(
      paths['/api/users'].post.responses[201].content['application/json'].schema.properties,
    ).to.deep.equal({
      data: { $ref: '#/components/schemas/UserSelf' },
    });
  });
});
