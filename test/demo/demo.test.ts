import { once } from 'node:events';
import type { Server } from 'node:http';
import { expect } from 'chai';
import { SignJWT, UnsecuredJWT } from 'jose';
import request from 'supertest';
import { getSchema } from 'demarc';
import { connect, type Database } from '../../demo/database/connect.js';
import { createExpressApp } from '../../demo/express-app.js';
import { createFastifyApp } from '../../demo/fastify-app.js';
import { User } from '../../demo/models/user.js';
import { servicesOf, type Services } from '../../demo/services.js';
import { startPGlite } from '../catalog/database/pglite.js';

const NOBODY = '00000000-0000-4000-8000-000000000000';
const ADA = { email: 'ada@example.com', password: 'correct horse', dateOfBirth: '1990-12-10' };
const ADA_PUBLIC = { dateOfBirth: '1990-12-10', country: null };
const ADA_SELF = { ...ADA_PUBLIC, email: 'ada@example.com', role: 'member' };
const SECRET = 'a secret for the tokens of these tests';

const servers: Record<string, (services: Services) => Promise<Server>> = {
  async Express(services) {
    const server = createExpressApp(services).listen(0, '127.0.0.1');
    await once(server, 'listening');
    return server;
  },
  async Fastify(services) {
    const app = await createFastifyApp(services);
    await app.listen({ port: 0, host: '127.0.0.1' });
    return app.server;
  },
};

/** The status, then each issue. */
const outcome = ({ status, body }: request.Response) => [
  status,
  ...(body.errors ?? []).map((issue: any) => `${issue.in}${issue.pointer} ${issue.code}`),
];

describe('The demo', () => {
  let database: Database;
  let services: Services;

  before(async function () {
    this.timeout(90_000);
    await startPGlite();
    database = await connect();
    services = servicesOf(database, SECRET);
  });

  beforeEach(() => database.main.query('DELETE FROM tags; DELETE FROM photos; DELETE FROM users'));

  it('gives User a shape for each group', () => {
    const shapes = (['query', 'auth', 'create', 'edit', 'public', 'self', 'admin'] as const).map((group) => {
      const { properties, required } = getSchema(User, group) as any;
      return Object.keys(properties).map((key) => (required.includes(key) ? key : `${key}?`));
    });
    expect(shapes).to.deep.equal([
      ['id?', 'email?', 'dateOfBirth?'],
      ['email', 'password'],
      ['email', 'password', 'dateOfBirth', 'country?'],
      ['email?', 'password?', 'dateOfBirth?', 'country?'],
      ['id', 'dateOfBirth', 'country?'],
      ['id', 'email', 'dateOfBirth', 'country?', 'role'],
      ['role?'],
    ]);
  });

  it('stores a salted hash, and not the password', async () => {
    const { accounts } = services;
    await accounts.signUp(ADA);
    await accounts.signUp({ ...ADA, email: 'bob@example.com' });
    const rows = await database.main.query('SELECT * FROM users');
    expect(JSON.stringify(rows)).not.to.contain(ADA.password);
    expect(rows[0].passwordHash).to.match(/^[0-9a-f]{32}:[0-9a-f]{128}$/);
    expect(rows[0].passwordHash).not.to.equal(rows[1].passwordHash);
  });

  for (const [framework, start] of Object.entries(servers)) {
    describe(`on ${framework}`, () => {
      let server: Server;
      before(async () => (server = await start(services)));
      after((done) => void server.close(done));

      let credentials: Record<string, string>;
      beforeEach(() => (credentials = {}));
      const useToken = (token: string) => (credentials = { authorization: `Bearer ${token}` });
      const actAs = async (id: string) => useToken(await services.tokens.issue({ id } as User));
      const actAsAdmin = async () => {
        await services.accounts.setAdmin('root@example.com', 'root of all');
        const login = await post('/login', { email: 'root@example.com', password: 'root of all' }).expect(
          200,
        );
        useToken(login.body.token);
      };

      const get = (path: string) => request(server).get(path).set(credentials);
      const post = (path: string, body: object) => request(server).post(path).set(credentials).send(body);
      const patch = (path: string, body: object) => request(server).patch(path).set(credentials).send(body);
      /** What follows is sent in the new user's name. */
      const signUp = async (email = ADA.email): Promise<string> => {
        const { id } = (await post('/users', { ...ADA, email }).expect(201)).body;
        await actAs(id);
        return id;
      };
      const upload = (ownerId: string, title: string, filename = 'photo.png') =>
        request(server)
          .post('/photos')
          .set(credentials)
          .field({ ownerId, title })
          .attach('image', Buffer.from('pixels'), filename);
      const addPhoto = async (ownerId: string, title: string): Promise<string> =>
        (await upload(ownerId, title).expect(201)).body.id;

      it("answers sign-up, log-in, search and edit with the user's own fields, and no hash", async () => {
        const { body } = await post('/users', { ...ADA, email: ' Ada@Example.com ' }).expect(201);
        const ada = { id: body.id, ...ADA_SELF };
        await signUp('bob@example.com');
        expect(body).to.deep.equal(ada);
        const login = await post('/login', { email: ADA.email, password: ADA.password }).expect(200);
        expect(login.body).to.deep.equal({ token: login.body.token, user: ada });
        useToken(login.body.token);
        await get(`/users?id=${ada.id}`).expect(200, [ada]);
        await patch(`/users/${ada.id}`, {}).expect(200, ada);
        await patch(`/users/${ada.id}`, { password: 'battery staple' }).expect(200, ada);
        await post('/login', { email: ADA.email, password: 'battery staple' }).expect(200);
      });

      it('shows an email only to that user and to an admin', async () => {
        const [ada] = [await signUp(), await signUp('bob@example.com')];
        const emails = async () => (await get('/users').expect(200)).body.map(({ email }: any) => email);
        expect(await emails()).to.deep.equal([undefined, 'bob@example.com']);
        await get('/users?email=ada@example.com').expect(403);
        credentials = {};
        await get(`/users?id=${ada}`).expect(200, [{ id: ada, ...ADA_PUBLIC }]);
        await get('/users?email=ada@example.com').expect(403);
        await actAsAdmin();
        expect(await emails()).to.deep.equal([ADA.email, 'bob@example.com', 'root@example.com']);
        await get('/users?email=ADA@example.com').expect(200, [{ id: ada, ...ADA_SELF }]);
      });

      it('lets only an admin write a role', async () => {
        const unknownRole = [400, 'body/role additionalProperties'];
        expect(outcome(await post('/users', { ...ADA, role: 'admin' }))).to.deep.equal(unknownRole);
        const ada = await signUp();
        expect(outcome(await patch(`/users/${ada}`, { role: 'admin' }))).to.deep.equal(unknownRole);
        await actAsAdmin();
        await patch(`/users/${ada}`, { role: 'admin' }).expect(200, { id: ada, ...ADA_SELF, role: 'admin' });
      });

      it('lets only an owner or an admin edit', async () => {
        const ada = await signUp();
        const sea = await addPhoto(ada, 'Sea');
        const edits = async () => {
          const responses = [
            await patch(`/users/${ada}`, { country: 'GB' }),
            await patch(`/photos/${sea}`, { title: 'Mine' }),
            await post(`/photos/${sea}/tags`, { name: 'mine' }),
            await upload(ada, 'Sky'),
          ];
          return responses.map(({ status, body }) => body.code ?? status);
        };
        await signUp('bob@example.com');
        expect(await edits()).to.deep.equal(['forbidden', 'notOwner', 'notOwner', 'notOwner']);
        expect((await patch(`/photos/${sea}`, {})).body.data).to.deep.equal({ ownerId: ada });
        // A 409 here, and none for Ada's own email, would tell Bob which email is hers.
        await patch(`/users/${ada}`, { email: 'bob@example.com' }).expect(403);
        credentials = {};
        expect(await edits()).to.deep.equal(Array(4).fill('unauthorized'));
        await actAsAdmin();
        expect(await edits()).to.deep.equal([200, 200, 201, 201]);
      });

      it('answers 401 to a token that is garbled, unsigned, forged, expired or for nobody', async () => {
        const ada = await signUp();
        const signed = (sub: string, secret: string, expiry = '1h') =>
          new SignJWT({ sub })
            .setProtectedHeader({ alg: 'HS256' })
            .setExpirationTime(expiry)
            .sign(Buffer.from(secret));
        for (const token of [
          'a.b.c',
          new UnsecuredJWT({ sub: ada }).encode(),
          await signed(ada, 'another secret'),
          await signed(ada, SECRET, '1h ago'),
          await signed(NOBODY, SECRET),
        ]) {
          useToken(token);
          await get('/users').expect(401).expect('WWW-Authenticate', 'Bearer error="invalid_token"');
        }
        useToken(await signed(ada, SECRET));
        await get('/users').expect(200);
      });

      it('lists what is wrong with a sign-up', async () => {
        const answer = await post('/users', {
          ...ADA,
          password: 'short',
          dateOfBirth: '0000-01-01',
          passwordHash: 'x',
        });
        expect(outcome(answer)).to.have.members([
          400,
          'body/password minLength',
          'body/dateOfBirth pattern',
          'body/passwordHash additionalProperties',
        ]);
      });

      it('answers a wrong password and an unknown email alike', async () => {
        await signUp();
        const { body } = await post('/login', { email: ADA.email, password: 'wrong horse' }).expect(401);
        await post('/login', { email: 'eve@example.com', password: ADA.password }).expect(401, body);
      });

      it('gives the losers of a race the same 409 as the rule gives', async () => {
        const answers = await Promise.all([1, 2, 3, 4].map(() => post('/users', ADA)));
        const late = await post('/users', ADA);
        expect(outcome(late)).to.deep.equal([409, 'body/email unique']);
        const losers = answers.filter(({ status }) => status !== 201);
        expect(losers.map(({ body }) => body)).to.deep.equal([late.body, late.body, late.body]);
      });

      it("lets a user keep an email on edit, but not take another's", async () => {
        const [ada, bob] = [await signUp(), await signUp('bob@example.com')];
        await actAsAdmin();
        expect(outcome(await patch(`/users/${ada}`, { email: ADA.email }))).to.deep.equal([200]);
        expect(outcome(await patch(`/users/${bob}`, { email: ADA.email }))).to.deep.equal([
          409,
          'body/email unique',
        ]);
      });

      it('answers 404 for a path that names no row', async () => {
        await actAsAdmin();
        expect(outcome(await patch(`/users/${NOBODY}`, {}))).to.deep.equal([404, 'params/userId exists']);
        expect(outcome(await post(`/photos/${NOBODY}/tags`, { name: 'sea' }))).to.deep.equal([
          404,
          'params/photoId exists',
        ]);
        expect(outcome(await patch('/users/7', { email: ADA.email }))).to.deep.equal([
          400,
          'params/userId format',
        ]);
      });

      it('looks a country up on the second connection', async () => {
        expect(outcome(await post('/users', { ...ADA, country: 'zz' }))).to.deep.equal([
          400,
          'body/country exists',
        ]);
        expect((await post('/users', { ...ADA, country: 'gb' })).body.country).to.equal('GB');
      });

      it('takes a photo, and refuses another type of file or an unknown owner', async () => {
        const ownerId = await signUp();
        const { id, uploadedAt, ...rest } = (await upload(ownerId, ' Se\0a ').expect(201)).body;
        expect(rest).to.deep.equal({ ownerId, title: 'Sea', mediaType: 'image/png', tags: [] });
        expect(uploadedAt).to.match(/^\d{4}-.*Z$/);
        const [{ bytes }] = await database.main.query('SELECT bytes FROM photos WHERE id = $1', [id]);
        expect(Buffer.from(bytes).toString()).to.equal('pixels');
        expect(outcome(await upload(ownerId, 'Notes', 'notes.txt'))).to.deep.equal([
          400,
          'body/image fileType',
        ]);
        expect(outcome(await upload(NOBODY, 'Sky'))).to.deep.equal([400, 'body/ownerId exists']);
      });

      it('keeps an owner and a title unique together, even when an edit sends only one', async () => {
        const [ada, bob] = [await signUp(), await signUp('bob@example.com')];
        await actAsAdmin();
        await addPhoto(ada, 'Sea');
        const [sky, bobs] = [await addPhoto(ada, 'Sky'), await addPhoto(bob, 'Sea')];
        expect(outcome(await upload(ada, 'Sea'))).to.deep.equal([409, 'body/title unique']);
        expect(outcome(await patch(`/photos/${sky}`, { title: 'Sea' }))).to.deep.equal([
          409,
          'body/title unique',
        ]);
        expect(outcome(await patch(`/photos/${bobs}`, { ownerId: ada }))).to.deep.equal([
          409,
          'body/ownerId unique',
        ]);
        expect((await patch(`/photos/${bobs}`, { title: 'Sky' })).body.title).to.equal('Sky');
      });

      it('keeps a tag unique within its photo', async () => {
        const ada = await signUp();
        const [sea, sky] = [await addPhoto(ada, 'Sea'), await addPhoto(ada, 'Sky')];
        await post(`/photos/${sea}/tags`, { name: 'Blue' }).expect(201, { name: 'blue' });
        await post(`/photos/${sky}/tags`, { name: 'blue' }).expect(201);
        expect(outcome(await post(`/photos/${sea}/tags`, { name: ' BLUE' }))).to.deep.equal([
          409,
          'body/name unique',
        ]);
      });

      it('pages and filters the photos', async () => {
        const [ada, bob] = [await signUp(), await signUp('bob@example.com')];
        await actAsAdmin();
        const sea = await addPhoto(ada, 'Sea');
        await addPhoto(ada, 'Sky');
        await addPhoto(bob, 'Hill');
        for (const name of ['blue', 'wet']) await post(`/photos/${sea}/tags`, { name }).expect(201);
        const list = async (query: string) => {
          const { items, total } = (await get(`/photos?${query}`).expect(200)).body;
          return [total, ...items.map(({ title }: any) => title)];
        };
        expect(await list('')).to.deep.equal([3, 'Hill', 'Sky', 'Sea']);
        expect(await list('page=2&size=2')).to.deep.equal([3, 'Sea']);
        expect(await list(`ownerId=${ada}&size=1`)).to.deep.equal([2, 'Sky']);
        expect(await list('tag=Blue')).to.deep.equal([1, 'Sea']);
        expect((await get('/photos?tag=blue')).body.items[0].tags).to.have.deep.members([
          { name: 'blue' },
          { name: 'wet' },
        ]);
        expect(outcome(await get('/photos?size=1000'))).to.deep.equal([400, 'query/size maximum']);
      });

      it('sends a photo back under its title', async () => {
        const id = await addPhoto(await signUp(), 'The "sea"');
        const { body, headers } = await get(`/photos/${id}/image`).expect(200);
        expect([String(body), headers['content-type'], headers['content-disposition']]).to.deep.equal([
          'pixels',
          'image/png',
          'attachment; filename="The \\"sea\\".png"',
        ]);
        await get(`/photos/${NOBODY}/image`).expect(404);
      });

      it('exports each photo once, over several batches, and without its bytes', async () => {
        await database.main.query(
          `INSERT INTO photos ("ownerId", title, bytes, "mediaType")
           SELECT $1, n::text, 'pixels', 'image/png' FROM generate_series(1, 501) n`,
          [await signUp()],
        );
        const text = await (await fetch(get('/photos/export').url)).text();
        const photos = text
          .trimEnd()
          .split('\n')
          .map((line) => JSON.parse(line));
        expect([photos.length, new Set(photos.map(({ id }) => id)).size]).to.deep.equal([501, 501]);
        expect(photos[0]).to.have.all.keys('id', 'ownerId', 'title', 'mediaType', 'uploadedAt', 'tags');
      });

      it("words an issue in the caller's language", async () => {
        await signUp();
        const messages = [];
        for (const language of ['de', 'es', 'fr']) {
          const answer = await post('/users', ADA)
            .set('Accept-Language', language)
            .expect('Content-Language', language);
          messages.push(answer.body.errors[0].message);
        }
        expect(messages).to.deep.equal([
          'email ist bereits vergeben',
          'El campo email tiene un valor que ya está en uso',
          'Le champ email a une valeur déjà utilisée',
        ]);
      });

      it('documents every route, and no hash', async () => {
        const { body, text } = await get('/openapi.json').expect(200);
        expect(body.paths).to.have.all.keys(
          '/users',
          '/login',
          '/users/{userId}',
          '/photos',
          '/photos/feed',
          '/photos/export',
          '/photos/{photoId}',
          '/photos/{photoId}/image',
          '/photos/{photoId}/tags',
        );
        expect(text).not.to.contain('passwordHash');
      });
    });
  }
});
